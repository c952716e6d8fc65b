"""A whole diff: its two sides, the runs between them, the verdict, and whether that is luck."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import legacy
from legacy._runner.minimum import examine
from tesis._diff.causes import REFERENCE, Cause, Change, changes, in_a_table
from tesis._diff.nearby import extra_run, nearby_starts
from tesis._diff.verdict import (
    X_ACCURACY,
    Verdict,
    judge,
    reaches,
    same_answer,
    same_value,
    x_distance,
)
from tesis._runs import MODERN, Outcome, Task, run_legacy, run_modern
from tesis._runs.descent import check_modern, descend
from tesis._runs.functions import model_of
from tesis._runs.legacy import check_legacy

# Under constraints FLEXI's path is chaotic, and a few starts would often agree by chance.
_STARTS, _STARTS_UNDER_CONSTRAINTS = 4, 8
_SAME_VALLEY = 0.02  # of the distance between the two sides


@dataclass(frozen=True)
class Diff:
    """`same` of the `starts` nearby give the same verdict. `stable` is None if none was tried."""

    causes: Sequence[Cause]
    verdict: Verdict
    two_minima: bool = False
    starts: int = 0
    same: int = 0
    stable: bool | None = None
    always_apart: bool = False  # From none of the starts do the two sides reach the same answer.

    @property
    def left(self) -> Outcome:
        return self.causes[0].outcome

    @property
    def right(self) -> Outcome:
        return self.causes[-1].outcome

    @property
    def as_well(self) -> list[str]:
        """The other bugs whose fix alone reaches the answer."""
        return [
            name
            for name, run, *_ in self.causes
            if name in self.left.task.bugs
            and self.verdict.main_cause not in (None, name, "arithmetic")
            and reaches(run, self.left, self.right)
        ]


def compared(task: Task, machine: str | None = None, against: str = MODERN) -> Diff:
    """The original on `machine` and `against`, which is modern or another machine."""
    own = check_legacy(task, machine).machine
    if against == MODERN:
        check_legacy(task, REFERENCE)
        check_modern(task)
    else:
        against = check_legacy(task, against).machine
    left, right = _sides(task, own, against)
    found = judged(left, right, list(changes(left, right)))
    if found.verdict.cause:
        with extra_run(task):
            found = replace(found, two_minima=_two_minima(left, right))
    if "deck" in task.arguments:  # Its starts are on its cards.
        return found
    problem = left.problem
    count = _STARTS_UNDER_CONSTRAINTS if problem.equalities or problem.inequalities else _STARTS
    verdicts = []
    for start in nearby_starts(right.problem, count):
        with extra_run(task):
            pair = _sides(task.changed(start=start), own, against)
            verdicts.append(judge(*pair, changes(*pair)))
    same = sum(map(found.verdict.agrees_with, verdicts))
    return replace(
        found,
        starts=len(verdicts),
        same=same,
        stable=same == len(verdicts) if verdicts else None,
        always_apart=all(each.finding != "same" for each in (found.verdict, *verdicts)),
    )


def judged(left: Outcome, right: Outcome, tried: Sequence[Change]) -> Diff:
    return Diff(in_a_table(left, tried), judge(left, right, tried))


def _sides(task: Task, machine: str, against: str) -> tuple[Outcome, Outcome]:
    left = run_legacy(task, machine)
    if against == MODERN:
        return left, run_modern(task)
    return left, left if against == machine else run_legacy(task, against)


def _two_minima(left: Outcome, right: Outcome) -> bool:
    apart = x_distance(left, right)
    return apart > 10 * X_ACCURACY and all(_at_a_minimum(run, apart) for run in (left, right))


def _at_a_minimum(run: Outcome, apart: float) -> bool:
    """By the derivatives or, where those cannot tell, if modern does not move away from there."""
    problem, kind = run.problem, run.task.kind
    if kind == "fit":
        return examine(replace(problem, model=model_of(problem)), run.x).minimum
    if run.machine == MODERN:
        return run.converged
    if kind == "objective" and examine(problem, run.x).minimum:
        return True
    if not run.converged:
        return False
    if problem.equalities or problem.inequalities:
        try:
            return legacy.donolo.kuhn_tucker(problem, run.x).sufficient
        except legacy.InputError:
            return False
    again = descend(run.task.changed(budget=None, step=None), replace(problem, start=run.x))
    stays = same_answer(run, again) or x_distance(run, again) <= _SAME_VALLEY * apart
    return again.converged and stays and same_value(run, again)
