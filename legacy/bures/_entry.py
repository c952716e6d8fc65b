"""Checks the arguments, punches the cards and runs Bures's programs."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from legacy.bures import _fletcher_powell, _friedman_savage, _table
from legacy.bures._bugs import BUGS
from legacy.bures._sales import SALES
from legacy.fortran._errors import InputError
from legacy.fortran._problem import Problem, dimension, fix_bits, real, vector, whole
from legacy.fortran._run import BUDGET, MOST_BUDGET, Run, execute
from legacy.fortran._trace import Point

FIXES = {"fletcher_powell": tuple(BUGS), "friedman_savage": tuple(BUGS)}


class Forecast(NamedTuple):
    """One-step forecasts of the series (NaN for its first M values), and of what comes after."""

    fitted: Point
    ahead: Point


def fletcher_powell(
    series: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    period: int = 12,
    m: int | None = None,
    e: float = 0.001,
    delta: float = 0.0001,
    ee: float = 0.00000005,
    machine: str = "ibm1620",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Appendix 1, by default on her sales from (0.2, 0.2, 0.2), as her printout has it.

    The first `m` values give the initial estimates and are not forecast: three periods, or two if
    the series is shorter than four. `e` is the relative gain that ends the run, `delta` the step
    of the differences, and `ee` the shortest multiple of a direction to try.
    """
    problem = _problem(series, (0.2, 0.2, 0.2) if start is None else start, period, m, 30)
    limits = [real(n, v, positive=True) for n, v in (("e", e), ("delta", delta), ("ee", ee))]
    cards = [*np.eye(3).flat, *limits, *_series_cards(problem), *problem.start]
    name, main = "bures/fletcher-powell", _fletcher_powell.main
    return execute(
        name, main, cards, problem, machine=machine, budget=budget, fixes=fix_bits(fix, BUGS)
    )


def friedman_savage(
    series: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    period: int = 12,
    m: int | None = None,
    e: float = 0.001,
    step: float = 0.1,
    machine: str = "ibm1620",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Appendix 2, by default on her sales from (0.2, 0.4, 0.6), as her printout has it.

    `step` is AINC. Its sign is the only direction that the program tries. `m` and `e` are as in
    `fletcher_powell`.
    """
    problem = _problem(series, (0.2, 0.4, 0.6) if start is None else start, period, m, 12)
    if not 0 < abs(real("step", step)) <= 1:
        raise InputError(f"step must be from -1 to 1, and not 0; it is {step}")
    cards = [real("e", e, positive=True), *_series_cards(problem), step, *problem.start]
    name, main = "bures/friedman-savage", _friedman_savage.main
    return execute(
        name, main, cards, problem, machine=machine, budget=budget, fixes=fix_bits(fix, BUGS)
    )


def deviations(
    weights: ArrayLike,
    series: Sequence[float] | None = None,
    *,
    period: int = 12,
    m: int | None = None,
    machine: str = "ibm1620",
    fix: str | Iterable[str] = (),
) -> NDArray[np.float64]:
    """Her objective at each row of three weights, as in Table 2; NaN where the machine stops."""
    problem, fixes = _problem(series, (0, 0, 0), period, m, 30), fix_bits(fix, BUGS)
    try:
        rows = np.array(weights, dtype=float, ndmin=2)
    except (TypeError, ValueError):
        rows = np.empty(0)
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

    The listings forecast one step and print none of it. Further steps extend the trend, and take
    their seasonal factor as the run did: one place too far, unless that bug was mended.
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
    cards = np.concatenate([_series_cards(problem), [len(rows)], rows.ravel(), [horizon]])
    return execute(
        "bures/table", _table.main, cards, problem, machine=machine, budget=len(rows), fixes=fixes
    )


def _series_cards(problem: Problem) -> list[float]:
    return [len(problem.y), problem.warm_up, problem.period, *problem.y]


def _problem(series: object, start: object, period: object, m: object, factors: int) -> Problem:
    V = tuple(map(float, SALES)) if series is None else vector("the series", series)
    L = whole("period", period, 2)
    dimension("observations", len(V), 99, "V(99)")
    dimension("seasons in a period", L, factors, f"FT({factors})")
    M = (3 if len(V) >= 4 * L else 2) * L if m is None else whole("m", m)
    if M % L or M < 2 * L:
        raise InputError(f"m must be two or more whole periods of {L}, not {M}")
    dimension("periods in its first part", M // L, 30, "VTAS(30)")
    if len(V) < M + 2:
        raise InputError(
            f"the series has {len(V)} values, but needs {M + 2}: "
            f"{M} for the initial estimates and 2 to forecast"
        )
    for i, value in enumerate(V, 1):
        if value < 0:
            raise InputError(
                f"value {i} of the series is {value:g}; a multiplicative model takes none below 0"
            )
    point = vector("the start", start, 3)
    if not all(0 <= weight <= 1 for weight in point):
        raise InputError(
            f"the start is three weights from 0 to 1, not {', '.join(map(str, point))}"
        )
    name = "sales" if series is None else None
    return Problem(point, name, y=V, period=L, warm_up=M, lower=(0.0,) * 3, upper=(1.0,) * 3)
