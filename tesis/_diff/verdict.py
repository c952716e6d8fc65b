"""Whether two runs reach the same answer and, if not, which change does most to explain that.

There is one rule, for every program and problem. Each run has a distance from the right side's
answer. A change is credited with the distance that it removes, beyond what the earlier changes had
removed already. The main cause is the change with the most credit.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from tesis._diff.causes import Cause
from tesis._runs import Outcome

# The old programs stop when about three digits have settled, so a smaller change means nothing.
X_ACCURACY, F_ACCURACY = 5e-3, 1e-3
_AS_GOOD = 0.99  # of the best credit


class Credit(NamedTuple):
    name: str  # of a cause
    outcome: Outcome  # the run that earned it
    distance: float


def same_answer(a: Outcome, b: Outcome) -> bool:
    """Whether two runs end within their accuracy of each other, in every variable and in f."""
    return _x_distance(a, b) <= X_ACCURACY and same_value(a, b)


def same_value(a: Outcome, b: Outcome) -> bool:
    """Near a minimum of 0, f has no digits to compare, and is measured against its whole fall.

    There f changes with the square of the distance, and so the square of X_ACCURACY applies.
    """
    if not (math.isfinite(a.f) and math.isfinite(b.f)):
        return math.isfinite(a.f) == math.isfinite(b.f)
    fall = abs(_first_value(a) - a.f)
    return abs(a.f - b.f) <= max(F_ACCURACY * max(abs(a.f), abs(b.f)), X_ACCURACY**2 * fall)


def main_causes(causes: Sequence[Cause]) -> list[Credit]:
    """The main cause, and then any that does as much. There is none if the answers are the same.

    Among equals the tolerances come first, since they change no statement of the program.
    """
    if same_answer(causes[0].outcome, causes[-1].outcome):
        return []
    credits = _credits(causes)
    most = max(credit.distance for credit in credits)
    if not most > 0:  # The right side failed, or nothing but the last step comes nearer to it.
        return [Credit(causes[-1].name, causes[-1].outcome, 0.0)]
    best = {credit.name: credit for credit in credits if credit.distance >= _AS_GOOD * most}
    return sorted(best.values(), key=lambda credit: credit.name != "tolerances")


def _credits(causes: Sequence[Cause]) -> list[Credit]:
    left, right = causes[0].outcome, causes[-1].outcome
    by_point = same_value(left, right) or not math.isfinite(right.f)

    def distance(run: Outcome) -> float:
        if same_answer(run, right):
            return 0.0
        if by_point:
            return _x_distance(run, right)
        # A run that failed is as far away as the start.
        return abs((run.f if math.isfinite(run.f) else _first_value(right)) - right.f)

    nearest = distance(left)
    unchanged = min(nearest, distance(causes[1].outcome))  # the listing as it is, in binary64
    credits = []
    for cause in causes[1:]:
        # Each bug is mended alone, so all are measured from the same run.
        before = unchanged if cause.name in left.task.bugs else nearest
        credits.append(Credit(cause.name, cause.outcome, before - distance(cause.outcome)))
        nearest = min(nearest, distance(cause.outcome))
        if cause.alone:
            credits.append(Credit(cause.name, cause.alone, unchanged - distance(cause.alone)))
    return credits


def _x_distance(a: Outcome, b: Outcome) -> float:
    """The largest relative difference. Near 0 it is relative to the start, or to 1 if less."""
    return max(
        abs(u - v) / max(abs(u), abs(v), min(abs(start) or 1.0, 1.0))
        for u, v, start in zip(a.x, b.x, a.problem.start, strict=True)
    )


def _first_value(run: Outcome) -> float:
    return next((visit.f for visit in run.path if math.isfinite(visit.f)), run.f)
