"""A run's function at any point, and tabulated round its path.

The command's plots and the site's maps both take their windows and contour levels from here.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

import legacy
from tesis._runs.functions import Array, formula, has_branch, residuals
from tesis._runs.outcome import Outcome, Point
from tesis._runs.route import route
from tesis._runs.series import model_fixes, smoothed

Window = tuple[tuple[float, float], ...]  # the range of each axis

_MARGIN, _LEAST_MARGIN = 0.15, 0.04  # shares of a range
_MAGNIFICATION = 10
_LEVELS = np.linspace(0.1, 0.97, 13) ** 2.5  # the share of the plot that lies below each contour
_LEAST_REACTOR = (95.0, 850.0)  # The model means nothing below the cooling water's 94 °F.
_MOST_RESIDUALS = 50_000_000  # in a whole surface
_FARTHEST = 1e100


@dataclass(frozen=True)
class Surface:
    """`f[j, i]` is the value at (x[i], y[j]), NaN where there is none.

    x and y are the first two variables; any others stay as in `through`. Each of
    `equalities` is 0, and each of `inequalities` not negative, where that constraint holds.
    """

    through: Point
    x: Array
    y: Array
    f: Array
    equalities: tuple[Array, ...]
    inequalities: tuple[Array, ...]


def function(outcome: Outcome) -> Callable[[Sequence[Any]], Array]:
    """The f that this run minimised. The variables may be arrays, which are broadcast."""
    task, problem = outcome.task, outcome.problem
    if task.kind == "objective":
        return formula(problem.objective)
    if task.kind == "reactor":
        from modern._reactor_model import profit

        branch = has_branch(problem)
        return _pointwise(lambda x: -profit(x[0], x[1], branch_200=branch))
    if task.kind == "series" and outcome.run is not None:
        return partial(_her_deviations, outcome)
    if task.kind == "series":
        return _pointwise(lambda w: smoothed(problem, np.clip(w, 0, 1)).deviation)
    errors = residuals(problem)
    return _pointwise(lambda b: np.square(errors(b)).sum())


def inequalities(outcome: Outcome) -> list[Callable[[Sequence[Any]], Array]]:
    """Functions like `function`, each of which is negative where a constraint fails."""
    if outcome.task.kind == "reactor":
        from modern._reactor_model import heat_load

        return [_pointwise(lambda point: heat_load(*point))]
    return list(map(formula, outcome.problem.inequalities))


def surface(outcomes: Sequence[Outcome], size: int = 80, window: Window | None = None) -> Surface:
    """A size by size grid over a window, by default round the paths, in two or more variables.

    It is a slice of the last run's function, through that run's end.
    """
    last = outcomes[-1]
    problem = last.problem
    size = min(size, max(math.isqrt(_MOST_RESIDUALS // max(len(problem.y), 1)), 10))
    x, y = (np.linspace(*ends, size) for ends in window or [extent(outcomes, i) for i in (0, 1)])
    through = last.x if np.isfinite(last.x).all() else problem.start
    grid: list[Any] = [*np.meshgrid(x, y), *through[2:]]
    equalities = [without_jumps(formula(part)(grid)) for part in problem.equalities]
    f = function(last)(grid)
    f[~np.isfinite(f)] = np.nan
    return Surface(through, x, y, f, tuple(equalities), tuple(g(grid) for g in inequalities(last)))


def levels(f: Array) -> Array:
    """The values at which to draw contours. They are closer together near the minimum."""
    finite = f[np.isfinite(f)]
    return np.unique(np.quantile(finite, _LEVELS, method="nearest")) if finite.size else finite


def extent(
    outcomes: Sequence[Outcome], axis: int, frame: tuple[float, float] | None = None
) -> tuple[float, float]:
    """A range of one variable that holds every path and simplex, with a margin.

    It holds the `frame` too, and is that frame if no path comes near its ends.
    """
    points = [x for run in outcomes for x in route(run)]
    points += [x for run in outcomes for visit in run.path for x in visit.vertices]
    values = [x[axis] for x in points]
    kind = outcomes[0].task.kind
    if kind == "series":
        return padded([0.0, 1.0, *values, *(frame or ())], 0)
    low, high = padded(values, _MARGIN)
    if high - low < 1e-6 * abs(high):  # The runs hardly moved.
        low, high = padded([high], _MARGIN)
    if frame:
        least, most = padded(values, 0)
        room = _LEAST_MARGIN * (max(frame[1], most) - min(frame[0], least))
        if frame[0] + room <= least and most <= frame[1] - room:
            return frame
        low, high = min(low, least - 2 * room, frame[0]), max(high, most + 2 * room, frame[1])
    if kind == "reactor":
        low = max(low, min(_LEAST_REACTOR[axis], min(values) - _LEAST_MARGIN * (high - low)))
    return low, high


def padded(values: Sequence[float] | Array, margin: float) -> tuple[float, float]:
    """A range that holds the ordinary values, with a margin that is a share of its length."""
    ordinary = [float(value) for value in values if abs(value) < _FARTHEST] or [0.0]
    low, high = min(ordinary), max(ordinary)
    span = high - low if high - low > 1e-14 * abs(high) else max(abs(high), 1.0)
    return low - margin * span, high + margin * span


def close_up(whole: Window, end: Point) -> Window:
    """Near the end of a run. Its centre is rounded, so runs that end close together share it."""
    window = []
    for (low, high), value in zip(whole, end, strict=False):
        half = (high - low) / _MAGNIFICATION / 2
        centre = round(3 * np.clip(np.nan_to_num(value), low, high) / half) * half / 3
        centre = min(max(centre, low + half), high - half)
        window.append((centre - half, centre + half))
    return tuple(window)


def following(whole: Window, points: Sequence[Point], last: Window) -> Window:
    """A window of the same shape as `whole`, in which the points are easy to see.

    It is the `last` one for as long as that holds them and they fill a fair part of it.
    """
    box = np.array([padded(values, 0) for values in np.transpose(points)[:2]])
    before, sides = np.array(last), np.diff(whole)
    holds = (before[:, 0] < box[:, 0]).all() and (box[:, 1] < before[:, 1]).all()
    if holds and (np.diff(box) / np.diff(before)).max() > 0.25:
        return last
    half = max(0.8 * (np.diff(box) / sides).max(), 1e-9) * sides
    return tuple(map(tuple, (box.mean(axis=1, keepdims=True) + half * [-1, 1]).tolist()))


def without_jumps(values: Array) -> Array:
    """NaN beside each jump across zero, as integer(x) makes at every half: it is no root."""
    kept = values.copy()
    for old, new in ((values, kept), (values.T, kept.T)):
        with np.errstate(all="ignore"):
            rise = np.diff(old, axis=0)
            beside = np.pad(rise, ((1, 1), (0, 0)), mode="reflect")
            jump = (old[:-1] * old[1:] < 0) & (rise * beside[:-2] < 0) & (rise * beside[2:] < 0)
        new[:-1][jump] = new[1:][jump] = np.nan
    return kept


def _her_deviations(outcome: Outcome, weights: Sequence[Any]) -> Array:
    problem, grid = outcome.problem, np.stack(np.broadcast_arrays(*weights), axis=-1)
    return legacy.bures.deviations(
        grid.reshape(-1, 3),
        problem.y,
        period=problem.period,
        m=problem.warm_up,
        machine=outcome.machine,
        fix=model_fixes(outcome),
    ).reshape(grid.shape[:-1])


def _pointwise(f: Callable[[Array], float]) -> Callable[[Sequence[Any]], Array]:
    def over(variables: Sequence[Any]) -> Array:
        with np.errstate(all="ignore"):
            return np.apply_along_axis(f, 0, np.array(np.broadcast_arrays(*variables), float))

    return over
