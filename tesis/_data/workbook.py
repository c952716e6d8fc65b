"""The cells of one sheet of an xlsx workbook."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from tesis._data.grid import MAX_COLUMNS, MAX_ROWS, SAMPLE, Grid
from tesis._data.names import find, listing
from tesis._data.numbers import UNCOMPUTED, Stored, is_number
from tesis._data.source import MAX_BYTES
from tesis._errors import InputError
from tesis._words import quote

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


def read_workbook(data: bytes, sheet: str | None, notes: list[str]) -> Grid:
    """Read the sheet named or, by default, the first visible one that has rows of numbers."""
    try:
        with warnings.catch_warnings(action="ignore"):  # Of styles and extensions left unread.
            return _read(data, sheet, notes)
    except InputError:
        raise
    except Exception as error:  # A damaged part raises whatever its own parser raises.
        raise InputError(
            f"this is not a readable xlsx workbook ({quote(str(error))}); "
            "save it again as .xlsx or CSV."
        ) from None


def _read(data: bytes, sheet: str | None, notes: list[str]) -> Grid:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MAX_BYTES:
            raise InputError(
                f"it unpacks to over the limit of {MAX_BYTES // 10**6} MB; save the sheet as CSV."
            )
        has_formulas = any(_FORMULA.search(archive.read(part)) for part in parts)

    sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    if sheet is not None:
        chosen = sheets[find(sheet, [each.title for each in sheets], "sheet", "--sheet")]
    else:
        visible = [each for each in sheets if each.sheet_state == "visible"] or sheets
        chosen = next(filter(_has_numbers, visible), visible[0])
        if others := [quote(each.title) for each in visible if each is not chosen]:
            notes.append(
                f"sheet {quote(chosen.title)} was read; --sheet chooses another: {listing(others)}."
            )
    formulas = None
    if has_formulas:
        formulas = _rows(load_workbook(io.BytesIO(data), read_only=True)[chosen.title])

    grid = Grid([], [])
    for number, cells in enumerate(_rows(chosen), 1):
        row = [_text(cell.value) for cell in cells]
        for j, cell in enumerate(next(formulas) if formulas else ()):
            if cell.data_type == "f" and not row[j] and cells[j].data_type != "str":
                row[j] = UNCOMPUTED
        if number > MAX_ROWS or any(row[MAX_COLUMNS:]):
            raise InputError(
                f"row {number} passes the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns; "
                "keep only what you need."
            )
        if any(row):
            while not row[-1]:
                row.pop()
            grid.rows.append(tuple(row))
            grid.numbers.append(number)
    width = max(map(len, grid.rows), default=0)
    if width * len(grid.rows) > MAX_BYTES:
        raise InputError(f"its table spans over {MAX_BYTES:,} cells; keep only what you need.")
    grid.rows = [row + ("",) * (width - len(row)) for row in grid.rows]
    return grid


def _rows(sheet: Any) -> Any:
    sheet.reset_dimensions()  # Some writers declare too few rows, which would hide the rest.
    return sheet.iter_rows()


def _has_numbers(sheet: Any) -> bool:
    rows = (row for _, row in zip(range(SAMPLE), _rows(sheet), strict=False))
    return sum(any(is_number(_text(cell.value)) for cell in row) for row in rows) >= 2


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(value)
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value).strip()
