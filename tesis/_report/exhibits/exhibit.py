"""An exhibit on a terminal: as it was published, with our digits under those that differ."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.text import Text

import golden
from tesis._report.characters import legible
from tesis._report.console import GAP, out, say
from tesis._report.exhibits import wording
from tesis._report.exhibits.digits import pair
from tesis._report.tables.headings import laid_out
from tesis._reproduce.compare import Comparison

_MARKS = {"differs": "^", "corrected": "~", "input": "~"}
_STYLES = {"differs": "bold red", "corrected": "bold yellow", "input": "bold yellow"}
_OURS = "ours  "
_MARGIN = " " * len(_OURS)
_UNPRINTED = "<- not printed"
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
    text = body(comparison)
    if exhibit.caption and legible(exhibit.caption) not in text.plain:
        say(exhibit.caption, indent=len(_MARGIN))
        say()
    out.print(text)
    say()
    say(wording.score(comparison), "bold")
    if any(map(pair, comparison.cells)):
        say(_LEGEND)
    for number, entry in enumerate(notes.entries, 1):
        say()
        say(notes.summary(entry), label=f"[{number}] ")
        if entry:
            say(entry.evidence, indent=len(f"[{number}] "))
    if comparison.fitted:
        say()
        say(wording.FITTED)
    for entry in comparison.fitted:
        say(f"{entry.summary} ({entry.id})", label="  - ")


def body(comparison: Comparison) -> Text:
    """The published lines, with our digits under those that differ."""
    return Text("\n").join(_lines(comparison, wording.Notes(comparison)))


def _lines(comparison: Comparison, notes: wording.Notes) -> Iterator[Text]:
    exhibit = comparison.exhibit
    count = max(map(len, exhibit.lines + exhibit.headings))
    align = ">" * count if exhibit.kind == "table" else "<"
    lines = [line + ((),) * (count - len(line)) for line in exhibit.lines]
    rows = [[_field(field, comparison) for field in line] for line in lines]
    texts = [[field.published for field in row] for row in rows]
    columns, headings = laid_out(align, exhibit.headings, texts, out.width - len(_MARGIN))
    yield from (Text(_MARGIN + text, "bold") for text in headings)
    remarks = _remarks(comparison, notes)
    for index, (pieces, row) in enumerate(zip(lines, rows, strict=True)):
        published, marks, ours = (columns.line(texts) for texts in zip(*row, strict=True))
        yield Text.assemble(_MARGIN if published else "", published, remarks.get(index, ""))
        cells = (piece for field in pieces for piece in field if isinstance(piece, golden.Cell))
        verdicts = filter(None, (comparison.by_where.get(cell.where) for cell in cells))
        numbers = dict.fromkeys(f"[{notes.number(each)}]" for each in verdicts if pair(each))
        if numbers:
            yield Text.assemble(_MARGIN, marks)
            yield Text.assemble((_OURS, "dim"), ours, GAP, ("".join(numbers), "dim"))


def _remarks(comparison: Comparison, notes: wording.Notes) -> dict[int, Text]:
    """What follows each line of a printout whose words we do not print as they stand."""
    remarks = {}
    for caption in comparison.exhibit.captions:
        if caption.line in notes.lines:
            remark = Text(GAP)
            if caption in comparison.unprinted:
                remark.append(_UNPRINTED, _STYLES["differs"]).append(" ")
            elif caption.status == "added":
                remark.append(f"{_UNPRINTED} ", "dim")
            number = notes.entries.index(notes.lines[caption.line]) + 1
            remarks[caption.line] = remark.append(f"[{number}]", "dim")
    return remarks


def _field(pieces: Sequence[str | golden.Cell], comparison: Comparison) -> _Field:
    field = _Field(Text(), Text(), Text())
    for piece in pieces:
        verdict = None if isinstance(piece, str) else comparison.by_where.get(piece.where)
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
