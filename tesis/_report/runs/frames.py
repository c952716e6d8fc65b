"""Runs as tables of data, for pandas and CSV."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from tesis._diff import Cause
from tesis._report.tables import Table
from tesis._runs import Outcome


def of_iterates(outcome: Outcome) -> Table:
    rows = [(*visit.x, visit.f, visit.calls) for visit in outcome.path]
    return _table(rows, outcome.names, ["f", "calls"], 0)


def of_runs(runs: Iterable[tuple[str, Outcome]], names: Sequence[str]) -> Table:
    rows = [
        (name, *run.x, run.f, run.machine, run.calls, run.converged, run.stop) for name, run in runs
    ]
    return _table(rows, names, ["cause", "f", "machine", "calls", "converged", "stop"], 1)


def every_run(causes: Sequence[Cause]) -> Iterator[tuple[str, Outcome]]:
    """Each run of a diff under its name, with the tolerances alone among the single changes."""
    alone = next((cause.alone for cause in causes if cause.alone), None)
    for name, run, *_ in causes:
        if name == "bugs" and alone:
            yield "tolerances alone", alone
        yield name, run


def _table(rows: Sequence[Sequence[Any]], names: Sequence[str], ours: list[str], at: int) -> Table:
    """The variables' columns stand at place `at` among ours. One with a name of ours gets a _."""
    variables = list(names)
    for i, name in enumerate(names):
        while name in ours and variables[i] in (*ours, *names):
            variables[i] += "_"
    return Table.of_data([*ours[:at], *variables, *ours[at:]], rows)
