"""The values of a series, oldest first, whichever way they run in the table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tesis._data.calendar import find_calendar
from tesis._data.dates import ROMAN, read_date, unmarked
from tesis._data.grid import carried_down, kind
from tesis._data.numbers import is_missing
from tesis._data.order import put_in_order
from tesis._data.summaries import note_unlabelled_summary
from tesis._data.table import Column, Table, Values, new_column
from tesis._data.times import holds_time, is_named_for_time, numbers_the_rows, read_times
from tesis._words import quote

_NAMES_OF_VALUES = ("value", "values", "valor", "valores", "obs_value", "y")


@dataclass(frozen=True)
class Series(Values):
    period: int | None  # What the dates show: 12 for months, 4 for quarters. None if nothing.
    notes: tuple[str, ...]


def series_of(table: Table, wanted: str | int | None, period: int | None) -> Series:
    notes: list[str] = []
    across = _columns_across(table) if wanted is None else []
    if across:
        column, others = _unfold(table, across)
    else:
        column = _choose(table) if wanted is None else table.find(wanted, "--column")
        others = [other for other in table.columns if other is not column]

    calendar = find_calendar(others, notes)
    order: Sequence[int] = range(len(column.cells))
    shown = None
    if calendar:
        order, shown = put_in_order(calendar, others, period, notes)
    if across or (calendar and "year" in calendar.readings[0].parts):
        order = _without_empty_ends(table, column, order, bool(across))
    found = table.read(column.take(order), notes)
    note_unlabelled_summary(found, notes)

    first, last = (
        f"{found.values[i]:.10g}" + (f" ({calendar.date(order[i])})" if calendar else "")
        for i in (0, -1)
    )
    read = f"read {_values(order)} in {column.label}, from {first} to {last}."
    dating = {each.number for each in calendar.columns} if calendar else set()
    used = [column, *across, *(each for each in table.columns if each.number in dating)]
    return Series(found.name, found.values, found.place, shown, table.report(read, used, notes))


def _values(rows: Sequence[int]) -> str:
    return f"{len(rows):,} value{'s' * (len(rows) > 1)}"


def _choose(table: Table) -> Column:
    """Return the only column that can be the series."""
    if len(table.columns) == 1 and not is_named_for_time(table.columns[0]):
        return table.columns[0]
    numeric = [c for c in table.columns if c.kind == "number" and not c.is_index]
    possible = [c for c in numeric if not is_named_for_time(c)]
    if any(c.header for c in table.columns):
        possible = [c for c in possible if not numbers_the_rows(c)]
    # A series can happen to look like years or a count. Then it is the last such column.
    options = [c for c in possible if not holds_time(c)] or possible[-1:]
    options = [c for c in options if c.word in _NAMES_OF_VALUES] or options
    if len(options) != 1:
        doubt = "several columns could be the series" if options else "no column holds plain values"
        raise table.ask(f"{doubt}.", "--column")
    return options[0]


def _columns_across(table: Table) -> list[Column]:
    """Return the columns over which a series runs across the page, if it does."""
    columns = [c for c in table.columns if c.kind in ("number", "missing") and not c.is_index]
    dates = [read_date(c.cells[0]) for c in table.columns if c.kind == "date"]
    if any(date and date.year and date.month for date in dates):
        return []  # Each row has a whole date, so headers such as T1 and T2 are mere names.
    if len(columns) == 13 and not any(c.header for c in columns) and _holds_years(columns[0]):
        table.notes.append("each row was taken as a year and its months, January to December.")
        for month, column in enumerate(columns[1:], 1):
            column.header = str(month)
    dated = [c for c in columns if _is_date_or_number(unmarked(c.header))]
    for reading in read_times(new_column("", 0, [c.header for c in dated], str)):
        if len(dated) >= (2 if "year" in reading.parts else 4):
            return dated
    return columns if len(table.columns[0].cells) == 1 and len(columns) > 3 else []


def _holds_years(column: Column) -> bool:
    return len(column.cells) > 1 and any(each.parts == ["year"] for each in read_times(column))


def _is_date_or_number(header: str) -> bool:
    return kind(header) in ("date", "number") or header.lower() in ROMAN


def _unfold(table: Table, across: list[Column]) -> tuple[Column, list[Column]]:
    """List the cells of a wide table row by row. Return them, and the columns that label them.

    The headers become a column of dates, so that the calendar treats this table as any other.
    """
    height, width = len(across[0].cells), len(across)
    rows = [i for i in range(height) for _ in across]

    def place(k: int) -> str:
        return across[k % width].place(k // width)

    def unfolded(cells: list[str], label: str) -> Column:
        return replace(new_column("", 0, cells, str, label), place=place)

    groups = carried_down(column.alias for column in across)
    labels = [column.take(rows) for column in table.columns if column not in across]
    labels.append(unfolded([column.header for column in across] * height, "the header"))
    labels.append(unfolded(groups * height, "the upper header"))
    cells = [column.cells[i] for i in range(height) for column in across]
    values = unfolded(cells, f"{across[0].label} to {across[-1].label}")
    return replace(values, header="value", kind="number"), labels


def _without_empty_ends(
    table: Table, column: Column, order: Sequence[int], wide: bool
) -> Sequence[int]:
    """A table's dates may begin before its first value, and go on after the last one published."""
    cells = [column.cells[i] for i in order]
    errors = () if wide else ("!", "?")  # #DIV/0! is a fault, and no unpublished value.
    blank = (is_missing(cell) or cell in ("x", "X") for cell in cells)  # x: it was withheld
    filled = [k for k, empty in enumerate(blank) if not empty or cells[k].endswith(errors)]
    first, end = (filled[0], filled[-1] + 1) if filled else (0, len(order))
    for where, empty in ("start", order[:first]), ("end", order[end:]):
        if empty:
            cell = f"{column.place(empty[0])}: {quote(column.cells[empty[0]])}"
            table.left_out.append(f"{_values(empty)} missing at the {where} (from {cell})")
    return order[first:end]
