"""Reading the user's own data: text files, workbooks, pandas objects, mappings and arrays.

    source, split   the bytes of a text file, and its cells
    workbook        the cells of a sheet
    layout          the table among those cells, without titles, totals and footnotes
    memory          the table of a Python object
    series, fit     the columns that are meant, as numbers
    times, calendar the date of each value of a series
    order           the check of those dates: order, gaps, stacked series, the period

A step raises `InputError` at what it cannot settle. What it infers or leaves out goes into notes,
which are returned and never printed. docs/data-files.md has the rules.
"""

import io
import os
from typing import Any

from tesis._data.fit import Fit, read_fit
from tesis._data.layout import find_table
from tesis._data.memory import table_in_memory
from tesis._data.series import Series, series_of
from tesis._data.source import about, decode, name_of, read_bytes
from tesis._data.split import split_text
from tesis._data.table import Table, Values
from tesis._data.workbook import is_workbook, read_workbook
from tesis._errors import InputError
from tesis._message import Message

__all__ = [
    "Fit", "Series", "Table", "Values",
    "name_of", "read_fit", "read_series", "read_table", "read_text",
]  # fmt: skip


def read_table(
    source: Any,
    *,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    several_columns: bool = True,
    too_long: str = "",
) -> Table:
    """Read a path, "-" for standard input, a `StringIO`, or data in memory, for `read_fit`.

    `several_columns` says that one column would not do, so that a line `1,25` is two numbers.
    `too_long`, if given, is the refusal for a table of thousands of rows.
    """
    table = Table(name_of(source), decimal, too_long)
    with about(table.source, table.hints):
        if decimal not in (None, "point", "comma"):
            raise InputError(
                Message(
                    "{field} takes point or comma, not {text!r}.", field="--decimal", text=decimal
                )
            )
        data = read_bytes(source) if isinstance(source, str | os.PathLike) else None
        if typed := isinstance(source, io.StringIO):
            data, encoding = source.getvalue().encode(errors="replace"), "utf-8"
        if data is not None and not typed and is_workbook(data):
            find_table(read_workbook(data, sheet, table), table)
        elif sheet is not None:
            raise InputError("this is not a workbook, so it has no sheets; leave out --sheet.")
        elif data is not None:
            text = decode(data, encoding, table.notes)
            find_table(split_text(text, several_columns, table), table)
        else:
            table.columns = table_in_memory(source, table)
    return table


def read_series(
    source: Any, column: str | int | None = None, *, period: int | None = None, **form: Any
) -> Series:
    """Read a series, oldest value first. `period` is the user's, and `form` is for `read_table`."""
    table = read_table(source, several_columns=str(column) == "2", **form)
    with about(table.source, table.hints):
        return series_of(table, column, period)


def read_text(
    source: str | os.PathLike[str], encoding: str | None = None
) -> tuple[str, tuple[str, ...]]:
    """Return the text of a file or of standard input, with plain line ends, and the notes."""
    name = name_of(source)
    notes: list[str] = []
    with about(name):
        text = decode(read_bytes(source), encoding, notes)
    return text, tuple(f"{name}: {note}" for note in notes)
