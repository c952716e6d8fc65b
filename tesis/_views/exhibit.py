"""An exhibit on a terminal: as it was published, with our digits under those that differ."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.text import Text

import golden
from tesis._compare import Comparison
from tesis._console import GAP, Columns, out, say
from tesis._streams import legible
from tesis._views import wording
from tesis._views.digits import pair
from tesis._views.headings import spans

_MARKS = {"differs": "^", "corrected": "~", "input": "~"}
_STYLES = {"differs": "bold red", "corrected": "bold yellow", "input": "bold yellow"}
_OURS = "ours  "
_MARGIN = " " * len(_OURS)
_LEGEND = "^ marks a digit that differs, and ~ one that the ledger corrects; ours stands below."


class _Field(NamedTuple):
    """Three texts of one width, to be printed one above the other."""

    published: Text
    marks: Text
    ours: Text


def show(comparison: Comparison) -> None:
    exhibit, notes = comparison.exhibit, wording.Notes(comparison)
    say(f"{exhibit.id}: {exhibit.title}", "bold")
    say(wording.source(exhibit))
    say()
    if exhibit.caption and exhibit.kind == "table":
        say(exhibit.caption, indent=len(_MARGIN))
    out.print(Text("\n").join(_lines(comparison, notes)))
    say()
    say(wording.score(comparison), "bold")
    if notes.entries:
        say(_LEGEND)
    for number, entry in enumerate(notes.entries, 1):
        say()
        say(notes.summary(entry), label=f"[{number}] ")
        if entry:
            say(entry.evidence, indent=len(f"[{number}] "))
    if exhibit.fitted:
        say()
        say(wording.FITTED)
    for entry in exhibit.fitted:
        say(f"{entry.summary} ({entry.id})", label="  - ")


def _lines(comparison: Comparison, notes: wording.Notes) -> Iterator[Text]:
    exhibit = comparison.exhibit
    count = max(map(len, exhibit.lines + exhibit.headings))
    lines = [line + ((),) * (count - len(line)) for line in exhibit.lines]
    rows = [[_field(field, comparison) for field in line] for line in lines]
    widths = [max(field.published.cell_len for field in each) for each in zip(*rows, strict=True)]
    headings = [
        [(legible(text), span) for text, span in line] for line in spans(exhibit.headings, count)
    ]
    for line in headings:
        _widen(widths, line)
    for line in headings:
        yield from (Text(_MARGIN + text, "bold") for text in _heading(line, widths))
    columns = Columns(">" * count if exhibit.kind == "table" else "<", widths)
    for pieces, row in zip(lines, rows, strict=True):
        published, marks, ours = (columns.line(texts) for texts in zip(*row, strict=True))
        yield Text(_MARGIN if published else "") + published
        cells = (piece for field in pieces for piece in field if isinstance(piece, golden.Cell))
        verdicts = [comparison.by_where[cell.where] for cell in cells]
        numbers = dict.fromkeys(f"[{notes.number(each)}]" for each in verdicts if pair(each))
        if numbers:
            yield Text.assemble(_MARGIN, marks)
            yield Text.assemble((_OURS, "dim"), ours, GAP, ("".join(numbers), "dim"))


def _field(pieces: Sequence[str | golden.Cell], comparison: Comparison) -> _Field:
    field = _Field(Text(), Text(), Text())
    for piece in pieces:
        verdict = None if isinstance(piece, str) else comparison.by_where[piece.where]
        if verdict and (both := pair(verdict)):
            for theirs, ours, differs in zip(
                both.published, both.ours, both.differing, strict=True
            ):
                style = _STYLES[verdict.status] if differs else None
                field.published.append(legible(theirs), style)
                field.marks.append(_MARKS[verdict.status] if differs else " ", style)
                field.ours.append(legible(ours), style)
        else:
            field.published.append(legible(piece if isinstance(piece, str) else piece.scanned))
            for below in (field.marks, field.ours):
                below.pad_right(field.published.cell_len - below.cell_len)
    return field


def _room(widths: Sequence[int], span: range) -> int:
    return sum(widths[column] for column in span) + len(GAP) * (len(span) - 1)


def _widen(widths: list[int], heading: Sequence[tuple[str, range]]) -> None:
    """Make room for each title's longest word, evenly over the columns that it spans."""
    for text, span in heading:
        while _room(widths, span) < max(map(len, text.split()), default=0):
            widths[min(span, key=widths.__getitem__)] += 1


def _heading(heading: Sequence[tuple[str, range]], widths: Sequence[int]) -> Iterator[str]:
    titles = []
    for text, span in heading:
        room = _room(widths, span)
        wrapped = textwrap.wrap(text, max(room, 1), break_on_hyphens=False)
        titles.append((room, [w.center(room) if len(span) > 1 else w.rjust(room) for w in wrapped]))
    for row in range(-max(len(lines) for _, lines in titles), 0):
        line = (lines[row] if len(lines) >= -row else " " * room for room, lines in titles)
        yield GAP.join(line).rstrip()
