"""Which columns a table's titles stand over, and how they are set on a terminal."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tesis._report.console import Columns

Heading = Sequence[tuple[str, range]]


def spans(headings: Sequence[Sequence[str]], columns: int) -> list[Heading]:
    """Above the last line of headings, a title also covers the blank fields to its right."""
    lines: list[Heading] = []
    for number, fields in enumerate(headings, 1):
        texts = [*fields, *[""] * (columns - len(fields))]
        starts = [i for i, text in enumerate(texts) if text or i == 0 or number == len(headings)]
        ends = [*starts[1:], columns]
        lines.append([(texts[a], range(a, b)) for a, b in zip(starts, ends, strict=True)])
    return lines


def widened(columns: Columns, headings: Sequence[Heading]) -> Columns:
    """With room for each title's longest word, made evenly over the columns that it spans."""
    widths = list(columns.widths)
    columns = replace(columns, widths=widths)
    for heading in reversed(headings):
        for text, span in heading:
            while _room(columns, span) < max(map(len, text.split()), default=0):
                widths[min(span, key=widths.__getitem__)] += 1
    return columns


def drawn(heading: Heading, columns: Columns) -> Iterator[str]:
    """The titles, wrapped to their columns, with a rule under each that spans several."""
    titles, rules = [], []
    for text, span in heading:
        room = _room(columns, span)
        wrapped = textwrap.wrap(text, max(room, 1), break_on_hyphens=False)
        titles.append((room, [w.center(room) if len(span) > 1 else w.rjust(room) for w in wrapped]))
        rules.append(("-" if text and len(span) > 1 else " ") * room)
    for row in range(-max(len(lines) for _, lines in titles), 0):
        line = (lines[row] if len(lines) >= -row else " " * room for room, lines in titles)
        yield columns.gap.join(line).rstrip()
    if rule := columns.gap.join(rules).rstrip():
        yield rule


def _room(columns: Columns, span: range) -> int:
    return replace(columns, widths=columns.widths[span.start : span.stop]).width
