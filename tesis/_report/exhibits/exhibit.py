"""An exhibit on a terminal: as it was published, with our digits under those that differ."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.text import Text

import golden
from tesis._report.characters import legible
from tesis._report.console import GAP, Columns, out, say
from tesis._report.exhibits import wording
from tesis._report.exhibits.digits import pair
from tesis._report.exhibits.headings import drawn, spans, widened
from tesis._reproduce.compare import Comparison

_MARKS = {"differs": "^", "corrected": "~", "input": "~"}
_STYLES = {"differs": "bold red", "corrected": "bold yellow", "input": "bold yellow"}
_OURS = "ours  "
_MARGIN = " " * len(_OURS)
_LEGEND = "Under ^ our digit differs. Under ~ the ledger corrects the published one."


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
    body = Text("\n").join(_lines(comparison, notes))
    if exhibit.caption and legible(exhibit.caption) not in body.plain:
        say(exhibit.caption, indent=len(_MARGIN))
        say()
    out.print(body)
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
    align = ">" * count if exhibit.kind == "table" else "<"
    lines = [line + ((),) * (count - len(line)) for line in exhibit.lines]
    rows = [[_field(field, comparison) for field in line] for line in lines]
    widths = [max(field.published.cell_len for field in each) for each in zip(*rows, strict=True)]
    headings = [
        [(legible(text), span) for text, span in line] for line in spans(exhibit.headings, count)
    ]
    for gap in (GAP, " "):  # a table that the terminal would fold is set tighter
        columns = widened(Columns(align, widths, gap), headings)
        if len(_MARGIN) + columns.width <= out.width:
            break
    for line in headings:
        yield from (Text(_MARGIN + text, "bold") for text in drawn(line, columns))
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
