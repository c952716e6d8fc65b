"""Reading the user's own data: CSV, TSV, plain columns and xlsx, as people really save them.

Bytes (`_source`) become a grid of cells (`_split`, `_workbook`), in which `_layout` finds the
table and `_columns` the columns meant; `_numbers` reads those, and `_order` checks a series'
dates. Each step stops at what it cannot settle, and adds to `notes` what it inferred or left out.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from tesis._data.columns import choose_series, choose_xy
from tesis._data.grid import SAMPLE
from tesis._data.layout import find_table
from tesis._data.numbers import looks_grouped, parse, shown_mark
from tesis._data.order import runs_backwards
from tesis._data.source import ZIP, decode, read_bytes
from tesis._data.split import split_text
from tesis._data.table import Table
from tesis._data.workbook import read_workbook
from tesis._errors import InputError

__all__ = ["Column", "name_of", "read_series", "read_text", "read_xy"]


@dataclass(frozen=True)
class Column:
    """Finite values, the file's 1-based row of each, and sentences for standard error."""

    name: str
    values: tuple[float, ...]
    rows: tuple[int, ...]
    notes: tuple[str, ...]


def read_xy(
    source: str,
    x: str | None = None,
    y: str | None = None,
    *,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> tuple[Column, Column]:
    """Read the two columns of a fit. Notes on the whole file go with x, and are not repeated."""
    with _reading(source) as notes:
        table = _read_table(source, decimal, encoding, sheet, True, notes)
        first, second = choose_xy(table, x, y, notes)
        return (
            _column(source, table, first, decimal, notes),
            _column(source, table, second, decimal, []),
        )


def read_series(
    source: str,
    column: str | None = None,
    *,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Column:
    """Read a time series, oldest value first."""
    with _reading(source) as notes:
        table = _read_table(source, decimal, encoding, sheet, column == "2", notes)
        j = choose_series(table, column, notes)
        series = _column(source, table, j, decimal, notes)
        order = -1 if runs_backwards(table, j, notes) else 1
        return Column(
            series.name, series.values[::order], series.rows[::order], _signed(source, notes)
        )


def read_text(source: str, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The text of a file, or of standard input for "-", with plain line ends; and the notes."""
    with _reading(source) as notes:
        return decode(read_bytes(source), encoding, notes), _signed(source, notes)


def name_of(source: str) -> str:
    return "standard input" if source == "-" else source


def _signed(source: str, sentences: list[str]) -> tuple[str, ...]:
    return tuple(f"{name_of(source)}: {sentence}" for sentence in sentences)


@contextmanager
def _reading(source: str) -> Iterator[list[str]]:
    """Provide a list for notes, and put the file's name before any error."""
    try:
        yield []
    except InputError as error:
        raise InputError(*_signed(source, [str(error)])) from None


def _read_table(
    source: str,
    decimal: str | None,
    encoding: str | None,
    sheet: str | None,
    several: bool,
    notes: list[str],
) -> Table:
    if decimal not in (None, "point", "comma"):
        raise InputError(f"--decimal takes point or comma, not {decimal!r}.")
    data = read_bytes(source)
    if data.startswith(ZIP):
        return find_table(read_workbook(data, sheet, notes), notes)
    text = decode(data, encoding, notes)
    if sheet is not None:
        raise InputError("this is text, which has no sheets; leave out --sheet.")
    return find_table(split_text(text, decimal, several, notes), notes)


def _column(source: str, table: Table, j: int, decimal: str | None, notes: list[str]) -> Column:
    cells = table.cells(j)
    if table.kinds[j] == "date":
        raise InputError(
            f"{table.where(j, 0)}: {cells[0]!r} is a date; choose a column of numbers."
        )

    def elsewhere() -> str | None:
        shown = shown_mark(cell for row in table.rows[:SAMPLE] for cell in row)
        clean_csv = table.delimiter == "," and not any("," in cell for cell in cells)
        return shown or ("point" if clean_csv and not looks_grouped(cells) else None)

    values = parse(cells, decimal, elsewhere, partial(table.where, j), notes)
    if len(values) > 4 and values[-1] and math.isclose(values[-1], sum(values[:-1])):
        notes.append(
            f"{table.where(j, -1)}: the last value is the sum of the others; "
            "if it is a total, remove the row."
        )
    return Column(table.names[j], values, tuple(table.numbers), _signed(source, notes))
