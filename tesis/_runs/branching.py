"""Branch and bound (Land and Doig, 1960), for variables confined to separate values.

Each allowed value is a local minimum, so no descent leaves it. Drop the equalities that confine,
and solve. If a variable then lies between two allowed values, solve again on each side of that gap.
A part whose answer is no lower than the best allowed point so far is given up. Each of these
answers is local, so the result is proved best only if the rest of the problem is convex.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import legacy
from tesis._runs.functions import formula
from tesis._runs.outcome import Outcome, Point
from tesis._runs.roots import Roots

_MOST_PARTS = 200
_GAIN = 1e-7  # of f, which rounding cannot explain


class Search(NamedTuple):
    best: Outcome | None  # a run that ended at an allowed point, below the first run's
    obstacle: str | None  # why some allowed points were not ruled out


def confined(problem: legacy.Problem) -> list[Roots]:
    """The equalities that leave one variable a choice of separate values."""
    lone = [Roots(h) for h in map(formula, problem.equalities) if len(h.variables) == 1]
    lone.sort(key=lambda h: h.index)
    return [h for h in lone if operator.lt(*h.extent(problem.start[h.index]))]


def branch_and_bound(
    first: Outcome, choices: list[Roots], solve: Callable[[legacy.Problem], Outcome]
) -> Search:
    best, bar = None, first.f - _GAIN * abs(first.f) if first.converged else math.inf
    parts, obstacle = [(-math.inf, _relaxed(first.problem, choices))], None
    for _ in range(_MOST_PARTS):
        parts = [(floor, part) for floor, part in parts if floor < bar]
        if not parts:
            break
        part = parts.pop()[1]
        run = solve(part)
        if run.stop == "budget":
            return Search(best, "the budget ran out")
        if not (run.converged or run.stop == "infeasible"):
            obstacle = f"a run without the equalities ended as '{run.stop}'"
        if not (run.converged and run.f < bar):
            continue
        sides = _split(replace(part, start=run.x), choices)
        if sides is None:
            best, bar = run, run.f - _GAIN * abs(run.f)
        else:
            parts += [(run.f, side) for side in sides]
    if any(floor < bar for floor, _ in parts):
        obstacle = f"it stops after {_MOST_PARTS} runs"
    return Search(best, obstacle)


def _relaxed(problem: legacy.Problem, choices: list[Roots]) -> legacy.Problem:
    """With bounds in place of the equalities that confine."""
    n, dropped = len(problem.start), {h.equality for h in choices}
    relaxed = replace(
        problem,
        equalities=tuple(h for h in problem.equalities if formula(h) not in dropped),
        lower=problem.lower or (-math.inf,) * n,
        upper=problem.upper or (math.inf,) * n,
    )
    for h in choices:
        relaxed = _within(relaxed, h.index, *h.extent(problem.start[h.index])) or relaxed
    return relaxed


def _split(part: legacy.Problem, choices: list[Roots]) -> list[legacy.Problem] | None:
    """The sides of the first gap in which the start lies, the nearer last. None if in no gap."""
    for h in choices:
        value = part.start[h.index]
        below, above = h.around(value)
        if below < above:
            ends = [(-math.inf, below), (above, math.inf)]
            if value - below < above - value:
                ends.reverse()
            return [side for end in ends if (side := _within(part, h.index, *end))]
    return None


def _within(part: legacy.Problem, j: int, low: float, high: float) -> legacy.Problem | None:
    """The part with variable j between two more bounds, or None if that leaves nothing."""
    low, high = max(low, part.lower[j]), min(high, part.upper[j])
    if low == math.inf or high == -math.inf:
        return None
    if math.isclose(low, high, rel_tol=1e-12):  # Two scans may round the same root differently.
        low = high
    elif low > high:
        return None

    def changed(values: Point, value: float) -> Point:
        return (*values[:j], value, *values[j + 1 :])

    start = changed(part.start, min(max(part.start[j], low), high))
    return replace(
        part, start=start, lower=changed(part.lower, low), upper=changed(part.upper, high)
    )
