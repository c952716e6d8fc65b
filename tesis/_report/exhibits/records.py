"""Comparisons for other programs to read: JSON, CSV and the rows of a pandas table."""

from collections.abc import Sequence
from typing import Any

from tesis._report.exhibits import wording
from tesis._report.tables import Table
from tesis._reproduce.compare import Comparison, Verdict, plain

_ROW_FIELDS = (
    *("exhibit", "machine", "run", "row", "column"),
    *("published", "ours", "status", "scanned", "ledger"),
)
_CELL_KEYS = ("where", "scanned", "expected", "computed", "status", "ledger")


def as_json(comparisons: Sequence[Comparison]) -> dict[str, Any]:
    exhibits = [
        {
            "id": each.exhibit.id,
            "machine": each.machine,
            "runs": each.runs,
            "runs_reproduced": each.runs_reproduced,
            "evidence": each.evidence,
            "fitted": [entry.id for entry in each.fitted],
            "as_listed": each.as_listed,
            "mended": list(each.mended),
            "unprinted": [caption.text for caption in each.unprinted],
            "cells": [dict(zip(_CELL_KEYS, _cell(v), strict=True)) for v in each.cells],
        }
        for each in comparisons
    ]
    return {"exhibits": exhibits}


def for_pandas(comparisons: Sequence[Comparison]) -> Table:
    rows = [
        (
            *(each.exhibit.id, each.machine, v.cell.run, v.cell.row, v.cell.column),
            *(v.expected, v.full, v.status, v.scanned, v.entry.id if v.entry else None),
        )
        for each in comparisons
        for v in each.cells
    ]
    return Table.of_data(_ROW_FIELDS, rows)


def of_cells(comparisons: Sequence[Comparison]) -> Table:
    rows = (
        (each.exhibit.id, each.machine, *_cell(verdict), _fitted(each), each.evidence)
        for each in comparisons
        for verdict in each.cells
    )
    return Table.of_data(("exhibit", "machine", *_CELL_KEYS, "fitted", "evidence"), list(rows))


def of_scores(comparisons: Sequence[Comparison]) -> Table:
    """Without the totals, which a sum over a column would count twice."""
    counts = map(str.lower, wording.SCORE_HEADINGS)
    keys = ("exhibit", "machine", *counts, "fitted", "runs", "runs_reproduced", "evidence")
    rows = (
        (
            *(each.exhibit.id, each.machine, *wording.Score("", [each]).counts),
            *(_fitted(each), each.runs, each.runs_reproduced, each.evidence),
        )
        for each in comparisons
    )
    return Table.of_data(keys, list(rows))


def _fitted(comparison: Comparison) -> str:
    return " ".join(entry.id for entry in comparison.fitted)


def _cell(verdict: Verdict) -> tuple[str | None, ...]:
    """The values of _CELL_KEYS."""
    numbers = plain(verdict.expected), plain(verdict.computed)
    ledger = verdict.entry.id if verdict.entry else None
    return verdict.where, verdict.scanned, *numbers, verdict.status, ledger
