"""Winters' exponentially weighted forecasts (1960): the function that Bures minimised.

A series y has a level S, a trend A and a factor F for each of the L seasons. The forecast of the
next value is (S + A) F. Each new value then corrects all three, by a weight in [0, 1] for each:

    S ← level y/F + (1 - level)(S + A)
    F ← seasonal y/S + (1 - seasonal) F              with the new S
    A ← trend (S - the old S) + (1 - trend) A

The first cycles give the starting values. The weights are those that make the one-step errors
over the rest of the series smallest.

Since the thesis: three slips of the listing are mended. It forecast with the next month's factor,
misplaced a parenthesis in the starting factors, and took 6 for the middle of 12 months. Its search
ended at a different point from each start (Table 1); here a grid over the whole cube comes first,
and `fletcher` descends from each of the grid's lowest hollows.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import count, reals
from ._minimize import minimize
from ._result import Array

# Closer near 0, where a weight's memory, 1/weight, changes fastest.
GRID = np.array([0.002, 0.02, 0.06, 0.13, 0.25, 0.4, 0.6, 0.8, 0.98])
CUBE = np.stack(np.meshgrid(GRID, GRID, GRID, indexing="ij"), axis=-1).reshape(-1, 3)
DESCENTS = 4


class Weights(NamedTuple):
    """The three weights, in Bures's order."""

    level: float
    seasonal: float
    trend: float


@dataclass(frozen=True, eq=False)
class WintersFit:
    """A smoothed series.

    `fitted[t]` is the forecast of value t from those before it. `deviation` is Bures's measure of
    the errors after the first `warmup` values: sqrt(sum of squares / (their number - 1)).
    `level`, `trend` and `factors` are the final state; `factors[0]` is for the next value.
    """

    weights: Weights
    deviation: float
    period: int
    warmup: int
    level: float
    trend: float
    factors: Array = field(repr=False)
    fitted: Array = field(repr=False)

    def forecast(self, h: int) -> Array:
        """The next h values."""
        ahead = np.arange(count(h, "h", 0))
        return (self.level + (ahead + 1) * self.trend) * self.factors[ahead % self.period]


def winters(series: ArrayLike, period: int, *, weights: ArrayLike | None = None) -> WintersFit:
    """Smooth a positive series of at least two cycles of `period` values.

    `weights`, as (level, seasonal, trend), are used as they are, with no search.
    """
    L = count(period, "period", 2)
    y = _read_series(series, L)
    given = None if weights is None else _read_weights(weights)
    from ._recursion import smooth

    unit = math.ldexp(0.5, math.frexp(y.max())[1])  # Exact, and keeps the squares in range.
    y /= unit
    cycles = min(3, y.size // L // 2)
    start, warmup, nowhere = _starting_state(y, L, max(cycles, 2)), cycles * L, np.empty(0)
    w = _search(lambda W: smooth(y, start, W, warmup, nowhere)[0]) if given is None else given
    fitted = np.empty(y.size)
    squares, end = smooth(y, start, w[None], warmup, fitted)
    return WintersFit(
        weights=Weights(*w.tolist()),
        deviation=unit * math.sqrt(squares[0] / (y.size - warmup - 1)),
        period=L,
        warmup=warmup,
        level=unit * float(end[0]),
        trend=unit * float(end[1]),
        factors=end[2:][(y.size + np.arange(L)) % L],
        fitted=unit * fitted,
    )


def _starting_state(y: Array, L: int, cycles: int) -> Array:
    """S, A and the factors: Bures's equations 52 to 56."""
    table = y[: cycles * L].reshape(cycles, L)
    V = table.sum(axis=1, keepdims=True) / L
    A = (V[-1, 0] - V[0, 0]) / ((cycles - 1) * L)
    line = V + (np.arange(L) - (L - 1) / 2) * A
    # So steep a trend that its line reaches zero would give infinite or negative factors.
    F = (table / (line if line.min() > 0 else V)).sum(axis=0)
    return np.concatenate([[V[0, 0], A], F * (L / F.sum())])


def _search(squares: Callable[[Array], Array]) -> Array:
    """The best weights, given the sums of squares of any rows of weights."""
    values = squares(CUBE).reshape(3 * GRID.shape)
    padded = np.pad(values, 1, constant_values=np.inf)
    hollow = np.ones(values.shape, bool)
    for axis in range(3):
        for shift in (1, -1):
            hollow &= values <= np.roll(padded, shift, axis)[1:-1, 1:-1, 1:-1]
    starts = CUBE[hollow.ravel()][np.argsort(values[hollow], kind="stable")[:DESCENTS]]
    runs = [
        minimize(lambda w: squares(w[None])[0], w, bounds=[(0, 1)] * 3, tol=1e-5) for w in starts
    ]
    return np.asarray(min(runs, key=lambda run: run.fun).x)


def _read_series(series: Any, L: int) -> Array:
    y = reals(series, "series")
    if np.ma.isMaskedArray(series):
        y[np.ma.getmaskarray(series)] = np.nan
    if y.ndim != 1:
        raise ValueError(f"series must be one column of numbers, not of shape {y.shape}")
    if y.size < 2 * L:
        raise ValueError(
            f"series is too short: it has {y.size} values, and two full cycles need {2 * L}"
        )
    if not 0 < y.min() <= y.max() < np.inf:
        t = int(np.argmin((y > 0) & (y < np.inf)))
        if np.isnan(y[t]):
            raise ValueError(f"series[{t}] is missing (NaN); fill the gap, or start after it")
        cause = "infinite" if np.isinf(y[t]) else "zero" if y[t] == 0 else f"negative ({y[t]:g})"
        raise ValueError(f"series[{t}] is {cause}; seasonal factors need finite, positive values")
    return y


def _read_weights(weights: Any) -> Array:
    w = reals(weights, "weights")
    if w.shape != (3,) or not 0 <= w.min() <= w.max() <= 1:
        raise ValueError(f"weights must be (level, seasonal, trend), each in [0, 1], not {w}")
    return w
