"""Which columns a table's titles stand over, and how they are set on a terminal."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rich.text import Text

from tesis._report.characters import legible
from tesis._report.console import GAP, Columns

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


def flattened(headings: Sequence[Sequence[str]], columns: int) -> list[str]:
    """One title for each column, for a format that has a single line of them."""
    lines = spans(headings, columns)
    return [
        " ".join(text for line in lines for text, span in line if text and column in span)
        for column in range(columns)
    ]


def laid_out(
    align: str, headings: Sequence[Sequence[str]], rows: Sequence[Sequence[Text]], room: int
) -> tuple[Columns, list[str]]:
    """The columns of a table on a terminal, and its lines of titles."""
    titles = [[(legible(t), span) for t, span in line] for line in spans(headings, len(align))]
    fitted = Columns.fitting(align, rows)
    # A table that the terminal would fold has its titles wrapped, and then is set tighter.
    for whole, gap in ((len(titles) == 1, GAP), (False, GAP), (False, " ")):
        columns = _widened(replace(fitted, gap=gap), titles, whole)
        if columns.width <= room:
            break
    return columns, [text for line in titles for text in _drawn(line, columns)]


def _widened(columns: Columns, headings: Sequence[Heading], whole: bool) -> Columns:
    """With room for each title, or its longest word, made evenly over the columns that it spans."""
    widths = list(columns.widths)
    columns = replace(columns, widths=widths)
    for heading in reversed(headings):
        for text, span in heading:
            needed = len(text) if whole else max(map(len, text.split()), default=0)
            while _room(columns, span) < needed:
                widths[min(span, key=widths.__getitem__)] += 1
    return columns


def _drawn(heading: Heading, columns: Columns) -> Iterator[str]:
    """The titles, wrapped to their columns, with a rule under each that spans several."""
    titles, rules = [], []
    for text, span in heading:
        room = _room(columns, span)
        wrapped = textwrap.wrap(text, max(room, 1), break_on_hyphens=False)
        side = "^" if len(span) > 1 else columns.align[span[0]]
        titles.append((room, [f"{line:{side}{room}}" for line in wrapped]))
        rules.append(("-" if text and len(span) > 1 else " ") * room)
    for row in range(-max(len(lines) for _, lines in titles), 0):
        line = (lines[row] if len(lines) >= -row else " " * room for room, lines in titles)
        yield columns.gap.join(line).rstrip()
    if rule := columns.gap.join(rules).rstrip():
        yield rule


def _room(columns: Columns, span: range) -> int:
    return replace(columns, widths=columns.widths[span.start : span.stop]).width
