"""The report of a diff: the verdict, the two results, and the table of causes."""

import math
from collections.abc import Iterator, Sequence

from tesis._catalog import RESTATED
from tesis._diff import Cause, Diff, Parting, agreement, parting, same_answer, unmended
from tesis._diff.agreement import ALL_DIGITS, APART
from tesis._report.document import Document, Paragraph, Section
from tesis._report.runs.findings import Findings
from tesis._report.runs.frames import every_run
from tesis._report.runs.verdict import verdict
from tesis._report.runs.words import (
    digits_to_tell,
    ending,
    heading,
    number,
    point,
    value_name,
    variable,
)
from tesis._report.tables import Field, Table, marked
from tesis._runs import MODERN, Outcome


def diff_document(diff: Diff, left: Findings, right: Findings, notes: Sequence[str]) -> Document:
    a, b, causes = left.outcome, right.outcome, diff.causes
    opening = verdict(diff)
    if b.machine == MODERN:
        why: list[Section] = [list(_causes(causes))]
    else:
        why = [list(_parting(a, b))]
    return Document(
        [
            [Paragraph(opening, bold=True)],
            [*heading(a, f"{a.label} against {b.label}", brief=True), _results(left, right)],
            *why,
            _forecasts(left, right),
            [*_remarks(left, right), *(Paragraph(note) for note in notes if note not in opening)],
        ]
    )


def for_a_paper(diff: Diff, notes: Sequence[str]) -> Table:
    """Every run of a diff, with the verdict and the notes below."""
    left, right = diff.left, diff.right
    rows = [
        [name, *(number(v, 7) for v in (*run.x, run.shown(run.f))), f"{run.calls:,}", _stop(run)]
        for name, run in every_run(diff.causes)
    ]
    headings = ["cause", *left.names, value_name(left), "true calls", "stop"]
    (title,) = heading(left, f"{left.label} against {right.label}", brief=True)
    opening = verdict(diff)
    key = ["* Did not converge."] * any(row[-1].endswith("*") for row in rows)
    below = [opening, *(note for note in notes if note not in opening), *key]
    return Table("<" + ">" * (len(left.x) + 2) + "<", [headings], rows, title.text, below)


def _results(left: Findings, right: Findings) -> Table:
    a, b = left.outcome, right.outcome
    shared, errors = agreement(a, b), right.standard_errors
    values = [
        (name, variable(a, i, errors), variable(b, i, errors), shared.x[i])
        for i, name in enumerate(a.names)
    ]
    values.append((value_name(a), number(a.shown(a.f)), number(b.shown(b.f)), shared.f))
    rows: list[Sequence[str | Field]] = [
        (name, marked(u, v), marked(v, u), "all" if count == ALL_DIGITS else f"{count:.1f}")
        for name, u, v, count in values
    ]
    if left.standard_errors and errors:
        both = zip(a.names, left.standard_errors, errors, strict=True)
        rows += [(f"standard error of {n}", number(u, 6), number(v, 6), "") for n, u, v in both]
    if left.violation is not None and right.violation is not None:
        misses = number(left.violation, 3), number(right.violation, 3)
        rows.append(("constraint violation", *misses, ""))
    rows.append(("iterations", f"{a.iterations:,}", f"{b.iterations:,}", ""))
    calls = f"{b.calls - b.check_calls:,} + {b.check_calls:,}" if b.check_calls else f"{b.calls:,}"
    rows.append(("true calls" + " + final check" * bool(b.check_calls), f"{a.calls:,}", calls, ""))
    return Table("<>>>", [("", a.label, b.label, "digits agreeing")], rows)


def _causes(causes: Sequence[Cause]) -> Iterator[Paragraph | Table]:
    """One table. A single change that leaves the answer as it was is only named, below it."""
    ported, task = causes[1].outcome, causes[0].outcome.task
    singles = {cause.name: cause.outcome for cause in causes if cause.name in task.bugs}
    if alone := next((cause.alone for cause in causes if cause.alone), None):
        singles["tolerances alone"] = alone
    idle = [name for name, run in singles.items() if same_answer(ported, run)]
    steps = [_row(name, run, before) for name, run, before, _ in causes if name not in singles]
    indented = [_row(f"  {name}", run, ported) for name, run in singles.items() if name not in idle]
    rows = [*steps[:2], *indented, *steps[2:]]
    yield Table(
        "<>>><", [("cause", "value" if task.maximize else "f", "change", "calls", "stop")], rows
    )
    key = ["An indented row is the `arithmetic` run with that one change."] * bool(indented)
    key += ["* Did not converge."] * any(row[-1].endswith("*") for row in rows)
    key += [f"No effect on the answer: {', '.join(idle)}."] * bool(idle)
    if left_in := unmended(task):
        key.append(f"Left unmended: {', '.join(entry.id for entry in left_in)}.")
    if key:
        yield Paragraph(" ".join(key))


def _row(name: str, run: Outcome, before: Outcome | None) -> tuple[str, ...]:
    change = ""
    if before is not None and same_answer(before, run):
        change = "none"
    elif before is not None and math.isfinite(shift := run.shown(run.f) - run.shown(before.f)):
        change = f"{shift:+.4g}" if shift else "in x"
    return name, number(run.shown(run.f), 7), change, f"{run.calls:,}", _stop(run)


def _stop(run: Outcome) -> str:
    return run.stop + "*" * (not run.converged)


def _remarks(left: Findings, right: Findings) -> Iterator[Paragraph]:
    """What there is to say against either side. A check that passes needs no mention."""
    width = _width(left.outcome, right.outcome)
    for side in (left, right):
        check, run = side.kuhn_tucker, side.outcome
        remarks = [ending(run)] * (not run.converged)
        remarks += [str(check)] if check and not check.sufficient else []
        remarks += [note for note in side.notes if note not in RESTATED.values()]
        yield from (Paragraph(text, run.label.ljust(width)) for text in remarks)


def _forecasts(left: Findings, right: Findings) -> Section:
    if not (left.forecast and right.forecast):
        return []
    steps = enumerate(zip(left.forecast, right.forecast, strict=True), 1)
    rows = [(f"+{h}", number(a, 7), number(b, 7)) for h, (a, b) in steps]
    labels = left.outcome.label, right.outcome.label
    return [Paragraph("Forecast", bold=True), Table(">>>", [("step", *labels)], rows)]


def _parting(left: Outcome, right: Outcome) -> Iterator[Paragraph]:
    """Where the evaluations of one program on two machines begin to differ."""
    yield Paragraph("Where they part", bold=True)
    first, apart = parting(left, right), parting(left, right, APART)
    keep = f"The points tried keep {APART} digits or more in common"
    if first is None:
        yield Paragraph(f"They never do: all {left.calls:,} evaluations are the same in every bit.")
    elif first.left is None or first.right is None:
        yield from _both(first, "one run goes on alone", left, right)
    else:
        what = "values" if first.left.x == first.right.x else "points"
        yield from _both(first, f"the {what} first differ", left, right)
        if apart is None:
            yield Paragraph(f"{keep} to the end.")
        elif apart.left is None or apart.right is None:
            yield Paragraph(
                f"{keep} until one run ends, after evaluation {apart.evaluation - 1:,}."
            )
        elif apart != first:
            what = f"the paths separate, with fewer than {APART} digits in common"
            yield from _both(apart, what, left, right)


def _both(place: Parting, what: str, left: Outcome, right: Outcome) -> Iterator[Paragraph]:
    yield Paragraph(f"At evaluation {place.evaluation:,} {what}:")
    a, b, digits = place.left, place.right, 8
    if a and b:
        u, v = ((a.f,), (b.f,)) if a.x == b.x else (a.x, b.x)
        digits = digits_to_tell(u, v, least=digits)
    for run, visit in ((left, a), (right, b)):
        text = "had ended"
        if visit:
            text = f"f{point(visit.x, digits)} = {number(run.shown(visit.f), digits)}"
        yield Paragraph(text, f"  {run.label.ljust(_width(left, right))}")


def _width(left: Outcome, right: Outcome) -> int:
    return max(len(left.label), len(right.label)) + 2
