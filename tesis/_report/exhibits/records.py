"""Comparisons for other programs to read: JSON and CSV."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from tesis._report.exhibits import wording
from tesis._reproduce.compare import Comparison, Verdict, plain


def as_json(comparisons: Sequence[Comparison]) -> dict[str, Any]:
    exhibits = [
        {
            "id": each.exhibit.id,
            "machine": each.machine,
            "fitted": [entry.id for entry in each.exhibit.fitted],
            "cells": [_cell(verdict) for verdict in each.cells],
        }
        for each in comparisons
    ]
    return {"exhibits": exhibits}


def cells_as_csv(comparisons: Sequence[Comparison]) -> str:
    return _csv(
        {"exhibit": each["id"], "machine": each["machine"]}
        | cell
        | {"fitted": " ".join(each["fitted"])}
        for each in as_json(comparisons)["exhibits"]
        for cell in each["cells"]
    )


def scores_as_csv(comparisons: Sequence[Comparison]) -> str:
    """Without the totals, which a sum over a column would count twice."""
    keys = [heading.lower() for heading in wording.SCORE_HEADINGS]
    return _csv(
        dict(zip(keys, score.fields, strict=True), fitted=" ".join(e.id for e in score.fitted))
        for score in wording.scores(comparisons)
        if not score.is_total
    )


def _cell(verdict: Verdict) -> dict[str, str | None]:
    return {
        "where": verdict.where,
        "scanned": verdict.scanned,
        "expected": plain(verdict.expected),
        "computed": plain(verdict.computed),
        "status": verdict.status,
        "ledger": verdict.entry.id if verdict.entry else None,
    }


def _csv(records: Iterable[dict[str, Any]]) -> str:
    rows, text = list(records), io.StringIO()
    writer = csv.DictWriter(text, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().rstrip("\n")
