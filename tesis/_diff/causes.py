"""Why two runs differ, shown by changing one thing at a time."""

from typing import NamedTuple

import golden
from tesis._runs.descent import check_modern
from tesis._runs.legacy import check_legacy, run_legacy
from tesis._runs.modern import run_modern
from tesis._runs.outcome import MODERN, Outcome
from tesis._runs.task import Task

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
            "algorithm": f"The modern rewrite: {self.outcome.task.method}.",
        }.get(self.name) or ledger[self.name]


def causes(task: Task, machine: str | None = None, against: str = MODERN) -> list[Cause]:
    """From the original on `machine` to `against`, which is modern or another machine."""
    own = check_legacy(task, machine).machine
    other = check_legacy(task, REFERENCE if against == MODERN else against).machine
    if against == MODERN:
        check_modern(task)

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
