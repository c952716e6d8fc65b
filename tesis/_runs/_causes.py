"""Why two runs differ, shown by changing one thing at a time."""

from typing import NamedTuple

import golden
from tesis._runs._legacy import check_legacy, run_legacy
from tesis._runs._modern import check_modern, run_modern
from tesis._runs._outcome import MODERN, Outcome
from tesis._runs._series import smoothed
from tesis._runs._task import Task

REFERENCE = "ieee64"


class Cause(NamedTuple):
    """One real run. It differs from the run `before` in the one thing that `name` says.

    `name` is original, arithmetic, a bug's ledger id, bugs (all of them), or algorithm.
    """

    name: str
    outcome: Outcome
    before: Outcome | None = None

    @property
    def summary(self) -> str:
        ledger = {entry.id: entry.summary for entry in golden.ledger(self.outcome.task.work)}
        return {
            "original": f"The program as it was, on {self.outcome.machine}.",
            "arithmetic": f"The same statements on {self.outcome.machine}.",
            "bugs": "All the author's bugs mended together.",
            "algorithm": f"Modern's {self.outcome.task.method}.",
        }.get(self.name) or ledger[self.name]


def causes(task: Task, machine: str | None = None, against: str = MODERN) -> list[Cause]:
    """From the original on `machine` to `against`, which is modern or another machine."""
    own = check_legacy(task, machine).machine
    if against == MODERN:
        check_modern(task)
    other = check_legacy(task, REFERENCE if against == MODERN else against).machine

    original = run_legacy(task, own)
    ported = original if other == own else run_legacy(task, other)
    found = [Cause("original", original), Cause("arithmetic", ported, original)]
    if against != MODERN:
        return found
    found += [Cause(bug, run_legacy(task, other, [bug]), ported) for bug in task.bugs]
    if task.bugs:
        mended = found[-1].outcome if len(task.bugs) == 1 else run_legacy(task, other, ["all"])
        found.append(Cause("bugs", mended, ported))
    return [*found, Cause("algorithm", run_modern(task), found[-1].outcome)]


def mismatch(left: Outcome, right: Outcome) -> str | None:
    """Say so if a legacy run, and another run of the same task, minimise different functions."""
    if right.machine != MODERN:
        return None
    if left.task.kind == "series":
        return _series_mismatch(left, right)
    if left.task.kind == "reactor":
        return (
            "The two sides solve different problems. The profit is the same formula, but the "
            "listing searches without constraints and puts a false value where the heat load QP "
            "is negative. Modern keeps to the constraint QP >= 0, by flexible tolerance, and the "
            "best design lies on that edge."
        )
    return None


def _series_mismatch(left: Outcome, right: Outcome) -> str | None:
    hers, ours = left.problem.warm_up, smoothed(right.problem, right.problem.start).warmup
    reasons = []
    if left.mended != left.task.bugs:
        reasons.append("The listing has three slips in Winters' model, and modern has none.")
    if hers != ours:
        reasons.append(
            f"The listing scores its forecasts after the first {hers} values, and modern after "
            f"the first {ours}."
        )
    if not reasons:
        return None
    return " ".join(
        [
            "The two sides minimise different functions, so the same weights give different "
            "deviations.",
            *reasons,
        ]
    )
