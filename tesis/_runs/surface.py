"""A run's function at any point, and tabulated round its path."""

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

_MARGIN = 0.15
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


def surface(outcomes: Sequence[Outcome], size: int = 80) -> Surface:
    """A size by size grid round the paths of a task in two or more variables.

    It is a slice of the last run's function, through that run's end.
    """
    last = outcomes[-1]
    problem = last.problem
    size = min(size, max(math.isqrt(_MOST_RESIDUALS // max(len(problem.y), 1)), 10))
    x, y = (np.linspace(*extent(outcomes, axis), size) for axis in (0, 1))
    through = last.x if np.isfinite(last.x).all() else problem.start
    grid: list[Any] = [*np.meshgrid(x, y), *through[2:]]
    equalities = [without_jumps(formula(part)(grid)) for part in problem.equalities]
    f = function(last)(grid)
    f[~np.isfinite(f)] = np.nan
    return Surface(through, x, y, f, tuple(equalities), tuple(g(grid) for g in inequalities(last)))


def extent(outcomes: Sequence[Outcome], axis: int) -> tuple[float, float]:
    """A range of one variable that holds every path, with a margin."""
    if outcomes[0].task.kind == "series":
        return 0.0, 1.0
    points = [x for run in outcomes for x in route(run)]
    values = [x[axis] for x in points if abs(x[axis]) < _FARTHEST] or [0.0]
    low, high = min(values), max(values)
    span = high - low if high - low > 1e-6 * abs(high) else max(abs(high), 1.0)
    return low - _MARGIN * span, high + _MARGIN * span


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
