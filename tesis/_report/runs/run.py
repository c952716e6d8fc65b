"""One run as text: what the line printer printed, and then the result."""

import math

from tesis._report.characters import harmless
from tesis._report.console import out, print_table, say
from tesis._report.runs.findings import Findings
from tesis._report.runs.words import ending, number, print_heading

_RULE = "─" * 72


def print_run(found: Findings) -> None:
    outcome = found.outcome
    if outcome.run is not None and outcome.run.printout:
        print(harmless(outcome.run.printout), end=f"\n\n{_RULE}\n")
    mended = f", with {', '.join(outcome.mended)} mended" if outcome.mended else ""
    print_heading(outcome, f"on {outcome.machine}{mended}" if outcome.run else "modern")
    say(ending(outcome), label="Stop     ")
    counted = f" ({outcome.evaluations:,} by the program's count)"
    say(
        f"iterations {outcome.iterations:,}; true calls {outcome.calls:,}"
        + counted * (outcome.evaluations != outcome.calls),
        label="Work     ",
    )
    out.print()
    _print_values(found)
    if found.forecast:
        out.print()
        steps = [(f"+{h}", number(value, 7)) for h, value in enumerate(found.forecast, 1)]
        print_table(">>", ("step", "forecast"), steps)
    for note in filter(None, [found.kuhn_tucker, *found.notes]):
        out.print()
        say(str(note))


def _print_values(found: Findings) -> None:
    outcome, errors = found.outcome, found.standard_errors
    rows = [[name, number(value)] for name, value in zip(outcome.names, outcome.x, strict=True)]
    rows.append([f"f ({outcome.measure})", number(outcome.f)])
    if found.violation is not None:
        rows.append(["constraint violation", number(found.violation, 3)])
    failed = "start" if math.isnan(outcome.f) and not outcome.iterations else "last good point"
    headings = ["", "result" if outcome.converged else failed]
    if errors is not None:
        headings.append("standard error")
        for row, error in zip(rows, [*(number(error, 6) for error in errors), ""], strict=True):
            row.append(error)
    print_table("<>>"[: len(headings)], headings, rows)
