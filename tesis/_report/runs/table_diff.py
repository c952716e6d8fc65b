"""The report of a table's diff: a summary, and a row for each published run."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import golden
from tesis._diff import mismatch
from tesis._diff.table import Row, TableDiff
from tesis._message import Message, counted, joined
from tesis._report.exhibits import wording
from tesis._report.tables import Table
from tesis._reproduce.compare import plain
from tesis._runs import MODERN, Outcome

_CAUSES = {
    "arithmetic": Message("the arithmetic"),
    "bugs": Message("the bugs together"),
    "tolerances": Message("the tolerances"),
    "algorithm": Message("the algorithm"),
    "problem": Message("the statement of the problem"),
}
_MANY_DIGITS = 6  # Below this we show one more digit than the author, who may have cut his short.
_TINY = Decimal("0.001")  # A smaller number is shown with an exponent.
_NOTHING = "-"
_OF_A_SIDE = "f", "calls", "check_calls", "converged"


class Group(NamedTuple):
    """The rows of one table as it is shown. Exhibits of a single run share a table."""

    title: str
    labels: Sequence[str]
    rows: Sequence[Row]
    is_grid: bool = False
    is_mixed: bool = False  # Its rows may pose different problems.


def groups(tables: Sequence[TableDiff]) -> Iterator[Group]:
    singles = [table for table in tables if len(table.rows) == 1 and len(tables) > 1]
    if singles:
        work = golden.work(singles[0].exhibit.work)
        title = f"The runs that are published one by one. {work.author} ({work.year})"
        names = [table.exhibit.id.partition("/")[2] for table in singles]
        yield Group(title, names, [table.rows[0] for table in singles], is_mixed=True)
    for table in tables:
        if len(table.rows) > 1 or not singles:
            title = f"{table.exhibit.title}. {wording.source(table.exhibit)}"
            yield Group(title, [row.label for row in table.rows], table.rows, table.is_grid)


def summary(rows: Sequence[Row], is_grid: bool = False) -> Message:
    """How many rows end elsewhere, and why."""
    verdicts = [row.diff.verdict for row in rows]
    differing = [row for row in rows if row.diff.verdict.finding != "same"]
    right = rows[0].diff.right.machine
    other = Message("modern") if right == MODERN else Message("the run on {machine}", machine=right)
    counts = {"count": len(differing), "total": len(rows), "other": other}
    if is_grid:
        opening = Message("{count} of the {total} values differ from those of {other}.", **counts)
    elif len(rows) == 1 and differing:
        opening = Message("The published run ends elsewhere than {other}.", other=other)
    elif len(rows) == 1:
        opening = Message("The published run reaches the same answer as {other}.", other=other)
    elif differing:
        opening = counted(
            "{count} of the {total} runs ends elsewhere than {other}.",
            "{count} of the {total} runs end elsewhere than {other}.",
            len(differing),
            total=len(rows),
            other=other,
        )
    else:
        opening = Message("Each of the {total} runs reaches the same answer as {other}.", **counts)
    sentences = [opening]
    causes = Counter(filter(None, (verdict.main_cause for verdict in verdicts)))
    if list(causes.values()) == [len(differing)]:
        (cause,) = causes
        sentences.append(Message("The main cause is {shares}.", shares=_CAUSES.get(cause, cause)))
    elif causes:
        shares = (
            Message("{cause} in {count}", cause=_CAUSES.get(cause, cause), count=count)
            for cause, count in causes.most_common()
        )
        sentences.append(Message("The main cause is {shares}.", shares=joined(shares, ", ")))
    if lucky := sum(row.diff.stable is False for row in rows):
        sentences.append(
            counted(
                "In {count} run the verdict changes when the start moves by 0.1%.",
                "In {count} runs the verdict changes when the start moves by 0.1%.",
                lucky,
            )
        )
    if unmatched := sum(not row.reproduced for row in rows):
        sentences.append(
            counted(
                "In {count} row, marked †, our run does not match all that was published.",
                "In {count} rows, marked †, our run does not match all that was published.",
                unmatched,
            )
        )
    return joined(sentences)


def overall(tables: Sequence[TableDiff]) -> Message:
    """A grid's values are not runs, and so are counted only where the grid stands alone."""
    rows = [row for table in tables if not table.is_grid for row in table.rows]
    return summary(rows) if rows else summary(tables[0].rows, is_grid=True)


def shown(group: Group, with_summary: bool) -> Table:
    """For a terminal or a paper."""
    left, right = group.rows[0].diff.left, group.rows[0].diff.right
    with_counts = any(row.published.evaluations is not None for row in group.rows)
    sides = ("original", MODERN) if right.machine == MODERN else (left.machine, right.machine)
    columns = [("", "run"), ("published", "result"), ("", "count")][: 2 + with_counts]
    for side in sides:
        columns += [(side, "result"), ("", "calls")][: 2 - group.is_grid]
    rows = []
    for label, row in zip(group.labels, group.rows, strict=True):
        fields = [label + " †" * (not row.reproduced), published(row)]
        fields += [plain(row.published.evaluations) or _NOTHING] * with_counts
        for run in (row.diff.left, row.diff.right):
            fields += [result(run, row), f"{run.calls:,}"][: 2 - group.is_grid]
        rows.append([*fields, cause(row)])
    upper, lower = zip(*columns, strict=True)
    headings = [(*upper, "main"), (*lower, "cause")]
    notes = [summary(group.rows, group.is_grid)] * with_summary + key(group)
    return Table("<" + ">" * (len(columns) - 1) + "<", headings, rows, group.title, notes)


def published(row: Row) -> str:
    """The value if the work gives one, and otherwise the point."""
    given = row.published
    if given.f and abs(given.f) < _TINY:
        return _like(float(given.f), given.f)
    return plain(given.f) or ", ".join(f"{plain(value)}" for value in given.x) or _NOTHING


def result(run: Outcome, row: Row) -> str:
    """A run's result in the form of the published one."""
    given = row.published
    if given.f is None and given.x:
        like = [*given.x, *given.x[-1:] * len(run.x)]
        text = ", ".join(map(_like, run.x, like))
    else:
        text = _like(-run.f if run.task.kind == "reactor" else run.f, given.f)
    return text + "*" * (not run.converged)


def cause(row: Row) -> str:
    verdict = row.diff.verdict
    name = verdict.main_cause or ("none" if verdict.finding == "same" else "no answer")
    return name + " ?" * (row.diff.stable is False)


def key(group: Group) -> list[str]:
    """What the columns and the marks of a table mean."""
    rows, left = group.rows, group.rows[0].diff.left
    meanings = {
        "series": Message("A result is the standard deviation of the forecast errors."),
        "fit": Message("A result is the sum of squares."),
        "reactor": Message("A result is the profit, which is maximised."),
        "objective": Message(
            "A result is the value of f or, where the work gives none, the point."
        ),
    }
    notes = [meanings[left.task.kind]]
    if any(row.published.evaluations is not None for row in rows):
        notes.append(Message("The published count is the program's own count of its evaluations."))
    if not group.is_grid:
        notes.append(Message("Calls are all the true calls of the function."))
    if any(row.diff.right.check_calls for row in rows):
        notes.append(Message("Modern's include those that check its answer."))
    marks = []
    if not all(row.reproduced for row in rows):
        marks.append(
            Message(
                "† We do not reproduce this row whole on {machine}.",
                machine=left.machine,
            )
        )
    if any(published(row) == _NOTHING for row in rows):
        marks.append(Message("A dash stands where the work gives no result."))
    if not all(run.converged for row in rows for run in (row.diff.left, row.diff.right)):
        marks.append(Message("* Did not converge."))
    if any(row.diff.stable is False for row in rows):
        marks.append(Message("? The verdict changes when the start moves by 0.1%."))
    if left.task.record.reconstructed:
        marks.append(Message("The original is a fitted reconstruction."))
    unequal = mismatch(left, rows[0].diff.right)
    return list(filter(None, [joined(notes), joined(marks), unequal]))


def as_data(tables: Sequence[TableDiff]) -> Table:
    """Every row with its numbers in full. As in the JSON, f is the value minimised."""
    size = max(len(row.diff.left.x) for table in tables for row in table.rows)
    point = [f"x{i}" for i in range(1, size + 1)]
    columns = ["exhibit", "label", "reproduced"]
    columns += [f"published_{name}" for name in (*point, "f", "iterations", "evaluations")]
    for side in ("left", "right"):
        columns += [f"{side}_{name}" for name in ("machine", *point, *_OF_A_SIDE)]

    def padded(x: Sequence[float] | None) -> list[float | None]:
        return [*(x or ()), *[None] * (size - len(x or ()))]

    rows = []
    for table in tables:
        for row in table.rows:
            x, *rest = published_record(row).values()
            values = [table.exhibit.id, row.label, row.reproduced, *padded(x), *rest]
            for run in (row.diff.left, row.diff.right):
                values += [run.machine, *padded(run.x), *(getattr(run, k) for k in _OF_A_SIDE)]
            rows.append([*values, row.diff.verdict.main_cause, row.diff.stable])
    return Table.of_data([*columns, "main_cause", "stable"], rows)


def published_record(row: Row) -> dict[str, Any]:
    x, f, iterations, evaluations = row.published
    sign = -1 if row.diff.left.task.kind == "reactor" else 1
    return {
        "x": list(map(float, x)) or None,
        "f": None if f is None else sign * float(f),
        "iterations": None if iterations is None else int(iterations),
        "evaluations": None if evaluations is None else int(evaluations),
    }


def _like(value: float, published: Decimal | None) -> str:
    if not math.isfinite(value):
        return "none"
    if published is None or abs(value) >= 1e9 or 0 < abs(published) < _TINY:
        return f"{value + 0.0:.7g}"
    _, digits, exponent = published.as_tuple()
    places = max(-int(exponent), 0) + (len(digits) < _MANY_DIGITS)
    return f"{value:z.{places}f}"
