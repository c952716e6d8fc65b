"""Branch and bound (Land and Doig, 1960), for variables that may take only separate values.

Each allowed value is a local minimum, so no descent leaves it. Instead, let the variables take any
value, and solve that easier problem. If a variable then lies in the gap between two allowed values,
*branch*: split the box of bounds at the gap, and solve again in each part. The answer in a box is a
*bound* on all that lies in it, so a box is dropped if its answer is no lower than the best allowed
point so far.

Each of these answers is only a local minimum. So the result is sure to be the best one only if the
rest of the problem is convex.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from .._numerics.box import Box
from .._numerics.roots import Roots
from .._result import Array, Result, Status

MAX_RUNS = 200
LEAST_GAIN = 1e-7  # A point is better if it lowers f by this share, which rounding cannot do.

Choices: TypeAlias = list[tuple[int, Roots]]  # each variable's index, and its allowed values


class Part(NamedTuple):
    """A box that is still to be searched, from `start`. No point in it is below `bound`."""

    start: Array
    box: Box
    bound: float


def search_choices(
    solve: Callable[[Array, Box], Result], x0: Array, box: Box, choices: Choices, f: float
) -> tuple[Result | None, str | None]:
    """Look for an allowed point below f. `solve(start, box)` minimises with the choices ignored.

    Returns the run that found the lowest such point, if any did; and the reason why a lower one
    may still exist, if the search was not complete.
    """
    whole = Part(x0, box, -math.inf)
    for j, roots in choices:
        whole = _narrowed(whole, j, *roots.extent(x0.item(j))) or whole
    parts, best, obstacle = [whole], None, None
    for _ in range(MAX_RUNS):
        parts = [part for part in parts if _better(part.bound, f)]
        if not parts:
            break
        part = parts.pop()
        run = solve(part.start, part.box)
        if run.status == Status.MAXFEV:
            return best, "the budget ran out"
        if run.status not in (Status.CONVERGED, Status.INFEASIBLE):
            obstacle = f"a run without the equalities ended as {run.status.name}"
        if run.success and _better(run.fun, f):
            branches = _branches(Part(run.x, part.box, run.fun), choices)
            if branches is None:
                best, f = run, run.fun
            else:
                parts += branches
    if any(_better(part.bound, f) for part in parts):
        obstacle = f"it stops after {MAX_RUNS} runs"
    return best, obstacle


def _better(value: float, f: float) -> bool:
    return f == math.inf or value < f - LEAST_GAIN * abs(f)


def _branches(part: Part, choices: Choices) -> list[Part] | None:
    """The two sides of the first gap that the start lies in, or None if it is an allowed point.

    The nearer side comes last, so that it is searched first.
    """
    for j, roots in choices:
        value = part.start.item(j)
        below, above = roots.around(value)
        if below < above:
            sides = [(-math.inf, below), (above, math.inf)]
            if value - below < above - value:
                sides.reverse()
            return [branch for side in sides if (branch := _narrowed(part, j, *side))]
    return None


def _narrowed(part: Part, j: int, low: float, high: float) -> Part | None:
    """The part with variable j also held between low and high, or None if that leaves nothing."""
    low, high = max(low, part.box.limits[j][0]), min(high, part.box.limits[j][1])
    if low == math.inf or high == -math.inf:
        return None
    if math.isclose(low, high, rel_tol=1e-12):  # Two scans may round the same root differently.
        low = high
    elif low > high:
        return None
    lows, highs = part.box.low.copy(), part.box.high.copy()
    lows[j], highs[j] = low, high
    return part._replace(box=Box(lows, highs))
