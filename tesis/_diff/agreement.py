"""How far two runs agree: at their ends, and along the way."""

import math
from typing import NamedTuple

from tesis._runs.outcome import Outcome, Point, Visit

ALL_DIGITS = 16.0  # of two equal numbers
APART = 2  # Points that share fewer digits than this are on different paths.
_ZERO = 1e-7


class Agreement(NamedTuple):
    """Significant digits in common, for each variable and for f."""

    x: Point
    f: float

    @property
    def least(self) -> float:
        return min(self.x)


class Parting(NamedTuple):
    """An evaluation's number, from 1, and what each run did there: None if it had ended."""

    evaluation: int
    left: Visit | None
    right: Visit | None


def digits(a: float, b: float, start: float = 1.0) -> float:
    """Minus the logarithm of the relative difference, cut to one decimal, from 0 to 16.

    Zero has no significant digits. So a value that has all but vanished, beside 1 and beside its
    start, is measured against the smaller of those: 1e-9 and 0 agree to nine places.
    """
    if not (math.isfinite(a) and math.isfinite(b)):
        return 0.0
    if a == b:
        return ALL_DIGITS
    size, unit = max(abs(a), abs(b)), abs(start) if 0 < abs(start) < 1 else 1.0
    if min(abs(a), abs(b)) <= _ZERO * unit:
        size = max(size, unit)
    shared = -math.log10(max(abs(a / size - b / size), 10**-ALL_DIGITS))
    return max(math.floor(10 * shared + 1e-6) / 10, 0.0)


def agreement(left: Outcome, right: Outcome) -> Agreement:
    first = next((visit.f for visit in right.path if math.isfinite(visit.f)), 1.0)
    return Agreement(
        tuple(map(digits, left.x, right.x, left.problem.start)), digits(left.f, right.f, first)
    )


def parting(left: Outcome, right: Outcome, shared: float | None = None) -> Parting | None:
    """The first evaluation whose point or value differs in any bit; None if there is none.

    With `shared`, the first whose points have fewer digits than that in common.
    """
    for a, b in zip(left.trials, right.trials, strict=False):
        if shared is None:
            same = a.x == b.x and (a.f == b.f or (math.isnan(a.f) and math.isnan(b.f)))
        else:
            same = min(map(digits, a.x, b.x, left.problem.start)) >= shared
        if not same:
            return Parting(a.calls, a, b)
    both = min(len(left.trials), len(right.trials))
    if left.calls == right.calls or both < min(left.calls, right.calls):
        return None
    return Parting(
        both + 1,
        left.trials[both] if both < len(left.trials) else None,
        right.trials[both] if both < len(right.trials) else None,
    )
