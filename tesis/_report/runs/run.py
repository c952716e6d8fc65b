"""The report of one run: what the line printer printed, and then the result."""

import math

from tesis._report.document import Document, Paragraph
from tesis._report.runs.findings import Findings
from tesis._report.runs.words import ending, heading, number, value_name, variable
from tesis._report.tables import Table
from tesis._runs import Outcome


def run_document(found: Findings) -> Document:
    outcome = found.outcome
    mended = f", with {', '.join(outcome.mended)} mended" if outcome.mended else ""
    head = heading(outcome, f"on {outcome.machine}{mended}" if outcome.run else "modern")
    head += [Paragraph(ending(outcome), "Stop     "), Paragraph(_work(outcome), "Work     ")]
    if outcome.run:
        way = "compiled by numba" if outcome.compiled else "in Python's interpreter"
        head.insert(-2, Paragraph(way, "Ran      "))
    steps = [(f"+{h}", number(value, 7)) for h, value in enumerate(found.forecast or (), 1)]
    forecast = [Table(">>", [("step", "forecast")], steps)] if steps else []
    notes = [[Paragraph(str(note))] for note in (found.kuhn_tucker, *found.notes) if note]
    printout = outcome.run.printout if outcome.run else ""
    return Document([head, [_values(found)], forecast, *notes], printout)


def _work(outcome: Outcome) -> str:
    work = f"iterations {outcome.iterations:,}; true calls {outcome.calls:,}"
    if outcome.evaluations != outcome.calls:
        return f"{work} ({outcome.evaluations:,} by the program's count)"
    if outcome.check_calls:
        return f"{work} ({outcome.check_calls:,} of them to check the answer)"
    return work


def _values(found: Findings) -> Table:
    outcome, errors = found.outcome, found.standard_errors
    rows = [[name, variable(outcome, i, errors)] for i, name in enumerate(outcome.names)]
    rows.append([value_name(outcome), number(outcome.shown(outcome.f))])
    if found.violation is not None:
        rows.append(["constraint violation", number(found.violation, 3)])
    failed = "start" if math.isnan(outcome.f) and not outcome.iterations else "last good point"
    headings = ["", "result" if outcome.converged else failed]
    if errors is not None:
        headings.append("standard error")
        for row, error in zip(rows, [*(number(error, 6) for error in errors), ""], strict=True):
            row.append(error)
    return Table("<>>"[: len(headings)], [headings], rows)
