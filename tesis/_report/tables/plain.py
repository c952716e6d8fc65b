"""A table as plain text, for a terminal or as CSV."""

import csv
import io
from collections.abc import Iterable

from rich.text import Text

from tesis._report.characters import legible
from tesis._report.console import out, say
from tesis._report.tables.headings import flattened, laid_out
from tesis._report.tables.model import Table


def show(table: Table, text: Text | None = None) -> None:
    """The title, the rows and the notes. `text` takes the place of the rows."""
    if table.title:
        say(table.title, "bold")
        say()
    out.print(text or _lines(table))
    if table.notes:
        say()
    for note in table.notes:
        say(note)


def as_csv(table: Table) -> str:
    """One row of headings and the table. The title and the notes would spoil it as data."""
    headings: Iterable[list[str]] = [flattened(table.headings, len(table.align))]
    text = io.StringIO()
    rows = [*(headings if table.headings else []), *table.texts]
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().rstrip("\n")


def _lines(table: Table) -> Text:
    rows = [[Text(legible(text)) for text in row] for row in table.texts]
    columns, headings = laid_out(table.align, table.headings, rows, out.width)
    return Text("\n").join([*(Text(line, "bold") for line in headings), *map(columns.line, rows)])
