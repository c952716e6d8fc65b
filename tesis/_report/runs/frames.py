"""Runs as pandas tables."""

from collections.abc import Sequence
from typing import Any

from tesis._diff import Cause
from tesis._report.tables import Table, frame
from tesis._runs import Outcome


def iterates_frame(outcome: Outcome) -> Any:
    rows = [(*visit.x, visit.f, visit.calls) for visit in outcome.path]
    return _frame(rows, outcome.names, ["f", "calls"], 0).rename_axis("iterate")


def causes_frame(causes: Sequence[Cause]) -> Any:
    rows = [
        (name, *run.x, run.f, run.machine, run.calls, run.converged, run.stop)
        for name, run, *_ in causes
    ]
    ours = ["cause", "f", "machine", "calls", "converged", "stop"]
    return _frame(rows, causes[0].outcome.names, ours, 1)


def _frame(rows: Sequence[Sequence[Any]], names: Sequence[str], ours: list[str], at: int) -> Any:
    """The variables' columns stand at place `at` among ours. One with a name of ours gets a _."""
    variables = list(names)
    for i, name in enumerate(names):
        while name in ours and variables[i] in (*ours, *names):
            variables[i] += "_"
    return frame(Table.of_data([*ours[:at], *variables, *ours[at:]], rows))
