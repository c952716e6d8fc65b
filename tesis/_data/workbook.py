"""The cells of one sheet of an xlsx, xls or ods workbook.

python-calamine reads the values. It does not report what is hidden, errors, per cent formats or
uncalculated formulas, and it builds a sheet whole, however large. So each sheet is surveyed first:
through its XML, or by xlrd.
"""

import io
import re
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from tesis._data.grid import MAX_COLUMNS, SAMPLE, Grid, Row, check_size, kind
from tesis._data.memory import cell_of
from tesis._data.numbers import UNCALCULATED, is_number
from tesis._data.source import MAX_BYTES, XLS, ZIP
from tesis._data.table import Table, find, listing, name_rows
from tesis._errors import InputError
from tesis._words import fold, quote

_MAX_CELLS = 10_000_000
_CONTENTS = re.compile("ind(ex|ice)|conte(nt|nid|ud)|sumario|not[ae]s|read ?me|metada|info")
_PER_CENT = re.compile(r'[^"]*("[^"]*"[^"]*)*(?<!\\)%')  # A number format, with no literal %.


@dataclass
class _Survey:
    """What a sheet shows beyond its values. Rows and columns count from 1."""

    hidden: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    per_cent: set[int] = field(default_factory=set)  # Columns.
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # Column, top, bottom.
    width: int = 0

    def holds_a_value(self, row: int, column: int) -> None:
        check_size(row, column)
        self.width = max(self.width, column)
        if row * self.width > _MAX_CELLS:
            raise InputError(f"row {row} is over the limit of {_MAX_CELLS:,} cells; save as CSV.")


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, XLS))


def read_workbook(data: bytes, sheet: str | int | None, table: Table) -> Grid:
    """Read the sheet named or, by default, the first visible one that has a table of numbers."""
    try:
        return _read(data, sheet, table)
    except (InputError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:  # Each parser has its own, and Rust's panic is no Exception.
        raise InputError(
            f"this is not a readable workbook ({quote(str(error))}); remove any password, and save "
            "it again as .xlsx or CSV."
        ) from None


def _read(data: bytes, wanted: str | int | None, table: Table) -> Grid:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(ZIP) else None
    if archive and sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
        raise InputError(f"it unpacks to over the limit of {MAX_BYTES // 10**6} MB; save as CSV.")
    is_ods = archive and "content.xml" in archive.namelist()
    surveys = _survey_ods(archive) if archive and is_ods else {}
    if not archive:
        with suppress(Exception):  # xlrd refuses some files that python-calamine reads.
            surveys = _survey_xls(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def load(name: str) -> tuple[Grid, list[str]]:
        survey = _survey_xlsx(archive, name, table) if archive and not is_ods else surveys.get(name)
        return _grid(book.get_sheet_by_name(name), survey)

    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = [each.name for each in sheets]
    if wanted is not None:
        names = [names[find(str(wanted), names, "--sheet")]]
    else:
        names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible] or names
    loaded = {}
    for name in names:
        grid, _ = loaded[name] = load(name)
        if _rows_of_numbers(grid)[1:] and not _lists_contents(name, grid):
            break
    # A sheet of contents gives way only to a longer table.
    name = max(loaded, key=lambda each: max(len(_rows_of_numbers(loaded[each][0])), 1))
    if others := [quote(other) for other in names if other != name]:
        hint = f"sheet {quote(name)} was read; --sheet chooses another: {listing(others)}."
        table.hints.append(hint)
    grid, remarks = loaded[name]
    table.check_length(len(grid.rows))
    table.notes += remarks
    return grid


def _rows_of_numbers(grid: Grid) -> list[Row]:
    return [row for row in grid.rows[:SAMPLE] if any(map(is_number, row))]


def _lists_contents(name: str, grid: Grid) -> bool:
    """Such a sheet has as many descriptions as numbers or, if its name says so, one to a row."""
    rows = _rows_of_numbers(grid)
    words = {cell for row in rows for cell in row if kind(cell) == "text"}
    numbers = sum(is_number(cell) for row in rows for cell in row)
    return len(words) >= (len(rows) if _CONTENTS.search(fold(name)) else numbers)


def _grid(sheet: Any, survey: _Survey | None) -> tuple[Grid, list[str]]:
    """Return the cells of a sheet, and notes on those that are not as they look."""
    notes = [] if survey else ["any hidden or faulty cells of this file cannot be told apart."]
    survey = survey or _Survey()
    rows = [list(map(cell_of, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (i, j), fault in survey.faults.items():
        rows += [[] for _ in range(i - len(rows))]
        rows[i - 1] += [""] * (j - len(rows[i - 1]))
        rows[i - 1][j - 1] = fault

    merged = [(a[1] + 1, a[0] + 1, b[0] + 1) for a, b in sheet.merged_cell_ranges or ()]
    filled = []
    for j, top, bottom in merged + survey.merged:
        for i in range(top + 1, min(bottom, len(rows)) + 1):
            row = rows[i - 1]
            if j <= len(row) and any(row) and any(map(is_number, [*row, rows[top - 1][j - 1]])):
                row[j - 1] = rows[top - 1][j - 1]
                filled.append(i)
    if filled:
        notes.append(f"in {name_rows(filled)}, a merged cell gave its value to each of its rows.")

    grid = Grid()
    width = max((j for row in rows for j, cell in enumerate(row, 1) if cell), default=0)
    for number, row in enumerate(rows, 1):
        grid.add(number, (*row, *[""] * (width - len(row)))[:width])
    if hidden := list(survey.hidden.intersection(grid.numbers)):
        notes.append(f"hidden rows are read like the others: {name_rows(hidden)}.")
    for columns, remark in (
        (survey.hidden_columns, "hidden columns are read like the others"),
        (survey.per_cent, "cells that show per cent were read as fractions, so that 5% is 0.05"),
    ):
        if numbers := [str(j) for j in sorted(columns) if j <= width]:
            notes.append(f"{remark}: column {listing(numbers)}.")
    return grid, notes


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    """The namespaces are dropped: they differ between the editions of a format."""
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _survey_xlsx(archive: zipfile.ZipFile, name: str, table: Table) -> _Survey:
    def entries(part: str) -> list[dict[str, str]]:
        return list(map(_attributes, ElementTree.fromstring(archive.read(part)).iter()))

    book = entries("xl/workbook.xml")
    key = next(each["id"] for each in book if each.get("name") == name and "id" in each)
    target = next(e["Target"] for e in entries("xl/_rels/workbook.xml.rels") if e.get("Id") == key)
    path = target[1:] if target.startswith("/") else f"xl/{target}"

    survey, i = _Survey(), 0
    results, used = {}, set()
    per_cent = _per_cent_styles(archive)
    for _, row in ElementTree.iterparse(archive.open(path)):
        if _tag(row) == "col" and row.get("hidden") in ("1", "true"):
            last = min(int(row.get("max", 0)), MAX_COLUMNS)
            survey.hidden_columns.update(range(int(row.get("min", 1)), last + 1))
        if _tag(row) != "row":
            continue
        i, j = int(row.get("r", i + 1)), 0
        if row.get("hidden") in ("1", "true"):
            survey.hidden.add(i)
        for cell in row:
            j = _column_number(cell.get("r", "")) or j + 1
            inner = {_tag(child): child.text for child in cell}
            if inner:
                survey.holds_a_value(i, j)
                used.add(i)
                if cell.get("s") in per_cent and cell.get("t", "n") == "n":
                    survey.per_cent.add(j)
            if cell.get("t") == "e":
                survey.faults[i, j] = inner.get("v") or "#N/A"
            elif "f" in inner and (cell.get("t") != "str" or inner.get("v")):
                results[i, j] = inner.get("v")
        row.clear()
        table.check_length(len(used))
    # XlsxWriter saves 0 for every formula, and asks the spreadsheet to calculate them on loading.
    postponed = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book)
    placeholders = postponed and set(results.values()) <= {"0", None}
    survey.faults |= {
        at: UNCALCULATED for at, value in results.items() if placeholders or not value
    }
    return survey


def _per_cent_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    root = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {f.get("numFmtId"): f.get("formatCode", "") for f in root.iterfind("{*}numFmts/*")}
    codes |= {"9": "0%", "10": "0.00%"}  # These two are built in.
    styles = (codes.get(each.get("numFmtId"), "") for each in root.iterfind("{*}cellXfs/*"))
    return {str(k) for k, code in enumerate(styles) if _PER_CENT.match(code)}


def _survey_xls(data: bytes) -> dict[str, _Survey]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
    codes = [book.format_map[style.format_key].format_str or "" for style in book.xf_list]
    surveys = {}
    for sheet in book.sheets():
        survey = surveys[sheet.name] = _Survey()
        survey.hidden = {i + 1 for i, row in sheet.rowinfo_map.items() if row.hidden}
        survey.hidden_columns = {j + 1 for j, column in sheet.colinfo_map.items() if column.hidden}
        for i, row in enumerate(sheet.get_rows(), 1):
            for j, cell in enumerate(row, 1):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    survey.faults[i, j] = xlrd.error_text_from_code.get(cell.value, "#N/A")
                elif cell.ctype == xlrd.XL_CELL_NUMBER and _PER_CENT.match(codes[cell.xf_index]):
                    survey.per_cent.add(j)
    return surveys


def _column_number(reference: str) -> int:
    """Return 28 for AB7."""
    letters = re.sub("[^A-Z]", "", reference.upper())
    return sum((ord(letter) - 64) * 26**k for k, letter in enumerate(reversed(letters)))


def _survey_ods(archive: zipfile.ZipFile) -> dict[str, _Survey]:
    surveys, survey, i = {}, _Survey(), 1
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if _tag(element) == "table":
            surveys[_attributes(element).get("name", "")] = survey
            j = 1
            for column in map(_attributes, element.iterfind(".//{*}table-column")):
                first, j = j, min(j + int(column.get("number-columns-repeated", 1)), MAX_COLUMNS)
                if column.get("visibility", "visible") != "visible":
                    survey.hidden_columns.update(range(first, j))
            survey, i = _Survey(), 1
        elif _tag(element) == "table-row":
            row, j = _attributes(element), 1
            height = int(row.get("number-rows-repeated", 1))
            for child in element:
                cell = _attributes(child)
                width = int(cell.get("number-columns-repeated", 1))
                if "value-type" in cell or "formula" in cell:
                    survey.holds_a_value(i + height - 1, j + width - 1)
                    survey.merged.append((j, i, i + int(cell.get("number-rows-spanned", 1)) - 1))
                    if row.get("visibility", "visible") != "visible":
                        survey.hidden.update(range(i, i + height))
                    if cell.get("value-type") == "percentage":
                        survey.per_cent.add(j)
                    elif cell.get("value-type") == "error":
                        survey.faults[i, j] = "#N/A"
                    elif "value-type" not in cell and not len(child):
                        survey.faults[i, j] = UNCALCULATED
                j += width
            i += height
            element.clear()
    return surveys
