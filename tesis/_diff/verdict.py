"""Whether two runs reach the same answer and, if not, which change explains that.

There is one rule, for every program and problem. The changes are tried from the least to the
greatest. The main cause is the first whose run reaches the right side's answer. If no change to
the listing does, it is the first that comes near. A run that failed earns neither.
"""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple

from tesis._diff.causes import Change
from tesis._diff.nearby import extra_run
from tesis._runs import MODERN, Outcome, Task, run_modern

# The old programs stop when about three digits have settled, so a smaller change means nothing.
X_ACCURACY, F_ACCURACY = 5e-3, 1e-3
_NEAR = 0.5  # Values within a factor of two are near.
_VANISHED = 1e-6  # of the gap between the sides, at a minimum of 0
_APART = 0.1  # Points further from each other than this are not in one valley.
_GAP_LEFT = 0.1  # the share of the two sides' difference in f that a cause may leave
_STILL_GOING = "budget", "iteration-limit", "endless-loop"  # Such a run may be at the answer.
_GENERAL = "donolo/flexi"  # Its rewrite takes any objective and constraints, and runs off quickly.
_POSE = "objective", "equalities", "inequalities"
# In units of f at the start and at a minimum: how low f must go to show by itself that it has no
# floor, and how low once modern has seen the point run away.
_BOTTOMLESS, _DEEP = 1e20, 1e3

Finding = Literal[
    "same", "reaches", "nears", "rewrite", "infeasible", "unbounded", "levels off", "unanswered"
]


class Verdict(NamedTuple):
    """`cause` is the main one. `finding` says how it earned its name, or why there is none.

    With "rewrite", no change to the listing reaches the answer or comes near. With "levels off",
    the point runs away and f does not. With "unanswered", modern did not converge, and so there is
    no answer to reach.
    """

    finding: Finding
    cause: Change | None = None

    @property
    def main_cause(self) -> str | None:
        return self.cause.name if self.cause else None

    def agrees_with(self, other: "Verdict") -> bool:
        return (self.main_cause or self.finding) == (other.main_cause or other.finding)


def judge(left: Outcome, right: Outcome, changes: Iterable[Change]) -> Verdict:
    """No more of the `changes` are asked for than the verdict needs."""
    if hopeless := _no_minimum(left, right):
        return Verdict(hopeless)
    if same_answer(left, right):
        return Verdict("same")
    if right.machine == MODERN and not right.converged:
        return Verdict("unanswered")
    tried = []
    for change in changes:
        if change.outcome.machine != MODERN and reaches(change.outcome, left, right):
            return Verdict("reaches", change)
        tried.append(change)
    for change in tried[:-1]:
        run = change.outcome
        if run.machine == MODERN:
            # The reactor's rewrite without its constraint can only stall at the constraint's edge.
            # It is the cause if it does more than the constraint then adds.
            if abs(run.f - right.f) <= abs(run.f - left.f):
                return Verdict("rewrite", change)
        elif run.converged and _within(_NEAR, run, left, right) and not _strays(run, left, right):
            return Verdict("nears", change)
    return Verdict("rewrite", tried[-1])


def reaches(run: Outcome, left: Outcome, right: Outcome) -> bool:
    """Whether a run ends at the right side's point or, having converged, with its value."""
    if not run.converged:
        return run.stop in _STILL_GOING and same_answer(run, right)
    if same_answer(run, right) or _within(F_ACCURACY, run, left, right):
        return True
    # A minimum of 0 has no digits to agree in, and may be a whole curve of points.
    gap, fall = abs(left.f - right.f), abs(right.first_value - right.f)
    vanished = abs(run.f - right.f) <= _VANISHED * gap and gap > _VANISHED * fall
    return vanished and same_value(run, right) and not _stays(run, left, right)


def same_answer(a: Outcome, b: Outcome) -> bool:
    """Whether two runs end within their accuracy of each other, in every variable and in f.

    The data may leave a fit's parameters loose, so there a close sum of squares allows them more.
    """
    if a.task.kind == "fit" and math.isclose(a.f, b.f, rel_tol=F_ACCURACY / 10):
        return x_distance(a, b) <= 10 * X_ACCURACY
    return x_distance(a, b) <= X_ACCURACY and same_value(a, b)


def same_value(a: Outcome, b: Outcome) -> bool:
    """Near a minimum of 0, f has no digits to compare, and is measured against its whole fall.

    There f changes with the square of the distance, and so the square of X_ACCURACY applies. A wild
    start makes the fall of a fit meaningless, so it counts only as far as the size of the data.
    """
    if not (math.isfinite(a.f) and math.isfinite(b.f)):
        return math.isfinite(a.f) == math.isfinite(b.f)
    if math.isclose(a.f, b.f, rel_tol=F_ACCURACY):
        return True
    fall = abs(b.first_value - a.f)
    if a.task.kind == "fit":
        sigma = a.problem.sigma or [1.0] * len(a.problem.y)
        fall = min(fall, sum(y / s * y / s for y, s in zip(a.problem.y, sigma, strict=True)))
    return abs(a.f - b.f) <= X_ACCURACY**2 * fall


def x_distance(a: Outcome, b: Outcome) -> float:
    """The largest relative difference. Near 0 it is relative to the start, or to 1 if less."""
    return max(
        abs(u - v) / max(abs(u), abs(v), min(abs(start) or 1.0, 1.0))
        for u, v, start in zip(a.x, b.x, a.problem.start, strict=True)
    )


def _within(accuracy: float, run: Outcome, left: Outcome, right: Outcome) -> bool:
    """Whether a run has the right side's value, where the left side clearly has not."""
    if same_value(left, right) or not math.isclose(run.f, right.f, rel_tol=accuracy):
        return False
    gap = abs((left.f if math.isfinite(left.f) else right.first_value) - right.f)
    return abs(run.f - right.f) <= _GAP_LEFT * gap and not _stays(run, left, right)


def _stays(run: Outcome, left: Outcome, right: Outcome) -> bool:
    """Whether a run has only polished the left side's minimum, which is as low as the other."""
    polished = x_distance(run, left) <= X_ACCURACY and left.task.kind != "series"
    return polished and x_distance(left, right) > _APART


def _strays(run: Outcome, left: Outcome, right: Outcome) -> bool:
    """Whether a run ends much further from the right side's point than the left side did."""
    apart = max(math.dist(left.x, right.x), _APART * math.hypot(*right.x))
    return math.dist(run.x, right.x) > 2 * apart


def _no_minimum(left: Outcome, right: Outcome) -> Finding | None:
    """Modern is the judge of this. An original can only overflow, or give up."""
    task = left.task
    if "objective" not in task.arguments:
        return None
    modern = right
    if right.stop not in ("converged", "infeasible", "unbounded") or right.machine != MODERN:
        if left.converged and right.converged and same_answer(left, right):
            return None
        posed = {name: task.arguments[name] for name in _POSE if name in task.arguments}
        with extra_run(task):
            modern = run_modern(
                Task(_GENERAL, posed | {"start": left.problem.start, "budget": 5000})
            )
    if modern.machine != MODERN:
        return None
    if modern.stop == "infeasible" and not left.converged:
        return "infeasible"
    size = max(abs(modern.first_value), abs(modern.f) * modern.converged, 1.0)
    if any(run.f < -_BOTTOMLESS * size for run in (left, right)):
        return "unbounded"
    if modern.stop == "unbounded":
        return "unbounded" if modern.f < -_DEEP * size else "levels off"
    return None
