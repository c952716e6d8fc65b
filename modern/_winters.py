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
ended at a different point from each start (Table 1); here a grid over the whole cube comes first.
Finer and finer grids then close in on its lowest local minima, and `fletcher` finishes the best.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._minimize import minimize
from ._problem.arguments import as_vector, count, reals
from ._result import Array

# The grids are even in the square roots of the weights, and so finer near 0. That is where the
# number of past values that a weight averages over, about 1/weight, changes fastest.
SIDE = 11
CUBE = np.array(list(product(np.linspace(0, 1, SIDE), repeat=3)))
NEIGHBOURS = np.array(list(product((0, -1, 1), repeat=3)))
BASINS = 6  # how many of the first grid's local minima are refined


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
    L = count(period, "period", 1)
    y = _read_series(series, L)
    given = None if weights is None else _read_weights(weights)
    from ._numerics.recursion import smooth

    unit = math.ldexp(0.5, math.frexp(y.max())[1])  # a power of 2, to keep the squares in range
    y /= unit
    cycles = min(3, y.size // L // 2)
    start, warmup, no_output = _starting_state(y, L, max(cycles, 2)), cycles * L, np.empty(0)

    def errors(W: Array) -> Array:
        blocks = (W[k : k + 64] for k in range(0, len(W), 64))  # to limit the memory used
        return np.concatenate([smooth(y, start, rows, warmup, no_output)[0] for rows in blocks])

    w, fitted = _search(errors) if given is None else given, np.empty(y.size)
    squares, (S, A, F) = smooth(y, start, w[None], warmup, fitted)
    return WintersFit(
        weights=Weights(*w.tolist()),
        deviation=unit * math.sqrt(squares[0] / max(y.size - warmup - 1, 1)),
        period=L,
        warmup=warmup,
        level=unit * S,
        trend=unit * A,
        factors=F[(y.size + np.arange(L)) % L],
        fitted=unit * fitted,
    )


def _starting_state(y: Array, L: int, cycles: int) -> Array:
    """S, A and the factors: Bures's equations 52 to 56."""
    table = y[: cycles * L].reshape(cycles, L)
    V = table.sum(axis=1, keepdims=True) / L
    A = (V[-1, 0] - V[0, 0]) / ((cycles - 1) * L)
    line = V + (np.arange(L) - (L - 1) / 2) * A
    # If the trend line reaches zero it would give infinite or negative factors, so use the means.
    F = (table / (line if line.min() > 0 else V)).sum(axis=0)
    return np.concatenate([[V[0, 0], A], F * (L / F.sum())])


def _search(squares: Callable[[Array], Array]) -> Array:
    """The best weights, given the sums of squares of any rows of weights."""
    values = squares(CUBE**2)
    cube = values.reshape(SIDE, SIDE, SIDE)
    lowest = cube < np.inf  # On a long series some weights make the recursion blow up.
    for axis in range(3):
        v, low = cube.swapaxes(0, axis), lowest.swapaxes(0, axis)
        low[1:] &= v[1:] <= v[:-1]
        low[:-1] &= v[:-1] <= v[1:]
    # Where a weight has no effect a whole edge ties, and each end may lead to a different minimum.
    order = np.flatnonzero(lowest)[np.argsort(cube[lowest], kind="stable")]
    ties = values[order[:-1]] >= (1 - 1e-9) * values[order[1:]]
    U = CUBE[order[~(np.r_[False, ties] & np.r_[ties, False])][:BASINS]]
    h, rows = np.full(len(U), 0.5 / (SIDE - 1)), np.arange(len(U))
    for _ in range(12):
        near = np.clip(U[:, None] + h[:, None, None] * NEIGHBOURS, 0, 1)
        values = squares(near.reshape(-1, 3) ** 2).reshape(len(U), -1)
        best = values.argmin(axis=1)
        U, h = near[rows, best], np.where(best == 0, h / 2, h)
    w = U[values[rows, best].argmin()] ** 2
    return np.asarray(minimize(lambda w: squares(w[None])[0], w, bounds=[(0, 1)] * 3, tol=1e-5).x)


def _read_series(series: Any, L: int) -> Array:
    y = as_vector(reals(series, "series"))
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
    if y.min() < 1e-250 * y.max():
        raise ValueError(f"series spans too many powers of ten: from {y.min():g} to {y.max():g}")
    return y


def _read_weights(weights: Any) -> Array:
    w = as_vector(reals(weights, "weights"))
    if w.shape != (3,) or not 0 <= w.min() <= w.max() <= 1:
        raise ValueError(f"weights must be (level, seasonal, trend), each in [0, 1], not {w}")
    return w
