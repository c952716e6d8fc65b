"""A sheet that has no marks, for a terminal or as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

from rich.text import Text

from tesis._report.characters import legible
from tesis._report.console import out, say
from tesis._report.exhibits.headings import flattened, laid_out
from tesis._report.exhibits.sheet import Sheet


def show(sheet: Sheet) -> None:
    rows = [[Text(legible(text)) for text in row] for row in _texts(sheet)]
    align = sheet.align.replace("l", "<").replace("r", ">")
    columns, headings = laid_out(align, sheet.headings, rows, out.width)
    lines = [*(Text(line, "bold") for line in headings), *map(columns.line, rows)]
    show_text(sheet, Text("\n").join(lines))


def show_text(sheet: Sheet, text: Text) -> None:
    """The text, between the sheet's title and its notes."""
    say(sheet.title, "bold")
    say()
    out.print(text)
    if sheet.notes:
        say()
    for note in sheet.notes:
        say(note)


def as_csv(sheet: Sheet) -> str:
    """One row of headings and the table. The title and the notes would spoil it as data."""
    headings = [flattened(sheet.headings, len(sheet.align))] if sheet.headings else []
    return rows_as_csv([*headings, *_texts(sheet)])


def rows_as_csv(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().rstrip("\n")


def _texts(sheet: Sheet) -> Sequence[Sequence[str]]:
    return [["".join(piece.text for piece in field) for field in row] for row in sheet.rows]
