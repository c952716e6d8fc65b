"""Why two runs differ, shown by changing one thing at a time."""

from typing import Any, NamedTuple

import golden
from tesis._runs import MODERN, Outcome, Task, run_legacy, run_modern
from tesis._runs.descent import check_modern
from tesis._runs.legacy import check_legacy

REFERENCE = "ieee64"
# Tight tolerances can keep a slow method going for ever. Such a run gets this many times the calls
# that the program made with its own tolerances, and at least the second number.
_PATIENCE, _LEAST_BUDGET = 3, 10_000


class Cause(NamedTuple):
    """One real run. It differs from the run `before` in the one thing that `name` says.

    The names are, in order: original, arithmetic, each bug's ledger id, bugs (all of them),
    tolerances, algorithm and problem. The tolerances are tightened twice: once with the bugs
    mended, which is `outcome`, and once with the bugs left in, which is `alone`.
    """

    name: str
    outcome: Outcome
    before: Outcome | None = None
    alone: Outcome | None = None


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
        together = found[-1].outcome if len(task.bugs) == 1 else run_legacy(task, other, ["all"])
        found.append(Cause("bugs", together, ported))
    mended = found[-1].outcome
    tight = _tightened(mended)
    found.append(Cause("tolerances", tight, mended, _tightened(ported) if task.bugs else None))
    same_problem = task.changed(constrained=False) if task.restated else task
    found.append(Cause("algorithm", run_modern(same_problem), tight))
    if task.restated:
        found.append(Cause("problem", run_modern(task), found[-1].outcome))
    return found


def tight_settings(outcome: Outcome) -> dict[str, Any]:
    """The catalog's tight tolerances for a run. One that the user set tighter still is kept."""
    task, settings = outcome.task, dict[str, Any]()
    for name, value in task.record.tight.items():
        settings[name] = min(value, task.arguments.get(name, value))
    for name, share in task.record.tight_shares.items():
        values = [share * (abs(start) or 1.0) for start in outcome.problem.start]
        settings[name] = tuple(map(min, values, task.arguments.get(name, values)))
    for name, limit in task.record.tight_limits.items():
        settings[name] = task.arguments.get(name, limit)
    return settings


def unmended(task: Task) -> list[golden.Entry]:
    """The program's bugs that can change a path or a result, and that have no fix."""
    return [
        entry
        for entry in golden.ledger(task.work)
        if task.program in entry.programs and entry.effect == "result" and entry.id not in task.bugs
    ]


def _tightened(loose: Outcome) -> Outcome:
    task = loose.task
    budget = min(task.value("budget"), max(_PATIENCE * loose.calls, _LEAST_BUDGET))
    tight = task.changed(**tight_settings(loose), budget=budget)
    return run_legacy(tight, loose.machine, loose.mended)
