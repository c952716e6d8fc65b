"""Checks the arguments, punches the cards and runs Bures's programs."""

from collections.abc import Iterable, Sequence

import numpy as np

from legacy._arguments import fix_bits, real
from legacy._errors import InputError
from legacy._runner.run import BUDGET, Run, execute
from legacy.bures._bugs import IN_FRIEDMAN_SAVAGE, IN_MODEL
from legacy.bures._series import pose, series_cards
from legacy.bures.listing import _fletcher_powell, _friedman_savage


def fletcher_powell(
    series: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    period: int = 12,
    m: int | None = None,
    e: float = 0.001,
    delta: float = 0.0001,
    ee: float = 0.00000005,
    move_tolerance: float = 0.001,
    machine: str = "ibm1620",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Appendix 1, by default on her sales from (0.2, 0.2, 0.2), as her printout has it.

    The first `m` values give the initial estimates and are not forecast: three periods, or two if
    the series is shorter than four. `e` is the relative gain that ends the run, `delta` the step
    of the differences, and `ee` the shortest multiple of a direction to try. The run also ends when
    a step moves the three weights by no more than `move_tolerance` in all.
    """
    problem = pose(series, (0.2, 0.2, 0.2) if start is None else start, period, m, 30)
    limits = [real(n, v, positive=True) for n, v in (("e", e), ("delta", delta), ("ee", ee))]
    cards = [
        real("move_tolerance", move_tolerance, positive=True),
        *np.eye(3).flat,
        *limits,
        *series_cards(problem),
        *problem.start,
    ]
    name, main = "bures/fletcher-powell", _fletcher_powell.main
    return execute(
        name, main, cards, problem, machine=machine, budget=budget, fixes=fix_bits(fix, IN_MODEL)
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
    problem = pose(series, (0.2, 0.4, 0.6) if start is None else start, period, m, 12)
    step = real("step", step)
    if not 0 < abs(step) <= 1:
        raise InputError(f"step must be from -1 to 1, and not 0; it is {step}")
    cards = [real("e", e, positive=True), *series_cards(problem), step, *problem.start]
    name, main = "bures/friedman-savage", _friedman_savage.main
    return execute(
        name,
        main,
        cards,
        problem,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, IN_FRIEDMAN_SAVAGE),
    )
