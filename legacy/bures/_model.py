"""Her smoothing model apart from the searches: its deviations, and its forecasts."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from legacy._arguments import fix_bits, floats, vector, whole
from legacy._errors import InputError
from legacy._runner.problem import Problem
from legacy._runner.run import MOST_BUDGET, Run, execute
from legacy._runner.trace import Point
from legacy.bures._bugs import IN_MODEL
from legacy.bures._series import pose, series_cards
from legacy.bures.reconstructed import _table


class Forecast(NamedTuple):
    """One-step forecasts of the series (NaN for its first M values), and of what comes after."""

    fitted: Point
    ahead: Point


def deviations(
    weights: ArrayLike,
    series: Sequence[float] | None = None,
    *,
    period: int = 12,
    m: int | None = None,
    machine: str = "ibm1620",
    fix: str | Iterable[str] = (),
) -> NDArray[np.float64]:
    """The standard deviation of the forecast errors for each row of three weights, as in Table 2.

    It is NaN where the machine's arithmetic fails, for example by a division by zero.
    """
    problem, fixes = pose(series, (0, 0, 0), period, m, 30), fix_bits(fix, IN_MODEL)
    rows = np.atleast_2d(floats("weights", weights))
    if rows.shape[1:] != (3,) or not np.isfinite(rows).all():
        raise InputError("weights must be rows of three finite numbers")
    found, done = np.full(len(rows), math.nan), 0
    while done < len(rows):
        run = _tabulate(problem, rows[done : done + MOST_BUDGET], 0, machine, fixes)
        found[done : done + run.calls] = run._record.values
        done += run.calls + (not run.converged)
    return found


def forecast(run: Run, horizon: int = 0, weights: Sequence[float] | None = None) -> Forecast:
    """What the model of a run forecasts, with the weights that it found or with others.

    The listings forecast only one step ahead, and do not print the forecasts. Our further steps
    extend the trend. They choose their seasonal factor as the run did: that of the season after,
    unless bures-next-month was mended.
    """
    if not isinstance(run, Run) or not run.program.startswith("bures/"):
        raise InputError("forecast needs a run of one of Bures's programs")
    point = vector("weights", run.x if weights is None else weights, 3)
    horizon = whole("horizon", horizon, 0, 100_000)
    problem = run.problem
    made = _tabulate(problem, np.array([point]), horizon, run.machine, run._fixes)
    if not made.converged:
        raise InputError(f"these weights give no forecast: {made.message}")
    values, n = made.printed[-1].values, len(problem.y)
    return Forecast((math.nan,) * problem.warm_up + values[problem.warm_up : n], values[n:])


def _tabulate(
    problem: Problem, rows: NDArray[np.float64], horizon: int, machine: str, fixes: int
) -> Run:
    cards = np.concatenate([series_cards(problem), [len(rows)], rows.ravel(), [horizon]])
    return execute(
        "bures/table", _table.main, cards, problem, machine=machine, budget=len(rows), fixes=fixes
    )
