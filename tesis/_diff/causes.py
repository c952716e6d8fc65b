"""The runs between two sides of a diff. Each changes one thing."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import golden
from tesis._runs import MODERN, Outcome, Task, run_legacy, run_modern

REFERENCE = "ieee64"
# Tight tolerances can keep a slow method going for ever. Such a run gets this many times the calls
# that the program made with its own tolerances, and at least the second number.
_PATIENCE, _LEAST_BUDGET = 3, 10_000


class Change(NamedTuple):
    """A cause's name, and the run that tries it."""

    name: str
    outcome: Outcome


class Cause(NamedTuple):
    """A row of the table of causes. It differs from the run `before` in one thing, its `name`.

    The names are, in order: original, arithmetic, each bug's ledger id, bugs (all of them),
    tolerances, algorithm and problem. The tolerances are tightened twice: once with the bugs
    mended, which is `outcome`, and once with the bugs left in, which is `alone`.
    """

    name: str
    outcome: Outcome
    before: Outcome | None = None
    alone: Outcome | None = None


def changes(left: Outcome, right: Outcome) -> Iterator[Change]:
    """From the least change to the greatest, which is `right`. Each is run when it is asked for.

    The tolerances come before the bugs, since they change no statement of the program.
    """
    task, bugs = left.task, left.task.bugs_in_reach
    if right.machine != MODERN:
        yield Change("arithmetic", right)
        return
    ported = left if left.machine == REFERENCE else run_legacy(task, REFERENCE)
    yield Change("arithmetic", ported)
    yield Change("tolerances", _tightened(ported))
    for bug in bugs:
        yield Change(bug, mended := run_legacy(task, REFERENCE, [bug]))
    if bugs:
        mended = mended if len(task.bugs) == 1 else run_legacy(task, REFERENCE, ["all"])
        yield Change("bugs", mended)
        yield Change("tolerances", _tightened(mended))
    if task.restated:
        yield Change("algorithm", run_modern(task.changed(constrained=False)))
    yield Change("problem" if task.restated else "algorithm", right)


def in_a_table(left: Outcome, tried: Iterable[Change]) -> list[Cause]:
    """The same runs as they are shown: the single changes, and then one on top of another."""
    tried = list(tried)
    tight = [run for name, run in tried if name == "tolerances"]
    found, ported = [Cause("original", left)], tried[0].outcome
    for name, run in tried:
        if name != "tolerances":
            single = name in (*left.task.bugs, "bugs")
            found.append(Cause(name, run, ported if single else found[-1].outcome))
        elif run is tight[-1]:
            found.append(Cause(name, run, found[-1].outcome, tight[0] if tight[1:] else None))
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
    """The program's bugs that can change this problem's path or result, and that have no fix."""
    return [
        entry
        for entry in golden.ledger(task.work)
        if task.program in entry.programs
        and entry.effect == "result"
        and entry.id not in task.bugs
        and task.in_reach(entry.id)
    ]


def _tightened(loose: Outcome) -> Outcome:
    task = loose.task
    budget = min(task.value("budget"), max(_PATIENCE * loose.calls, _LEAST_BUDGET))
    tight = task.changed(**tight_settings(loose), budget=budget)
    return run_legacy(tight, loose.machine, loose.mended)
