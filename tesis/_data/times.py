"""The ways in which a column can be read as dates, or as a part of them. Its values decide.

A header serves only where the values cannot tell: a column 1, 1, 2, 2 may be months or shops.
"""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise

from tesis._data.dates import ROMAN, Date, read_date, unmarked
from tesis._data.grid import SAMPLE, carried_down, commonest
from tesis._data.numbers import plain_number
from tesis._data.table import Column

_QUARTER_NAMES = ("quarter", "qtr", "trimestre", "trim")
_PART_NAMES = ("month", "mes", *_QUARTER_NAMES)
TIME_NAMES = (
    *_PART_NAMES, "year", "yr", "ano", "anio", "anno", "agno", "date", "fecha", "time", "tiempo",
    "t", "timestamp", "datetime", "period", "periodo", "periodos", "day", "dia", "week", "semana",
    "hora",
)  # fmt: skip
_ROW_NAMES = ("rownames", "row", "fila", "id", "unnamed:0")
_GROUPED_YEAR = re.compile(r"1\W[6-9][0-9]{2}|2\W[01][0-9]{2}")  # A spreadsheet's 2,019.
_COUNTER_NAMES = ("", "index", "indice", "i", "n", "no", "no.", "num", "obs", "#")


@dataclass
class Reading:
    """A column read as dates, with None for each cell that is not one."""

    column: Column
    cells: Sequence[str]
    dates: list[Date | None]

    @cached_property
    def parts(self) -> list[str]:
        """The parts of a date that the column gives, the coarsest first."""
        known = list(filter(None, self.dates))
        return [part for j, part in enumerate(Date._fields) if any(each[j] for each in known)]


def read_times(column: Column) -> list[Reading]:
    """Return each reading of a column. The calendar takes the one that is most regular."""
    cells = column.cells
    if column.kind == "date":
        ways = _written_dates(cells)
    elif column.kind == "number":
        if all(map(_year, filter(None, _sample(column)))):  # It may stand only where it changes.
            cells = carried_down(cells)
        ways = [
            [None if x is None else spelling(x) for x in numbers_in(cells)]
            for spelling in _numeric_spellings(column)
        ]
    elif _is_roman(cells):
        ways = [[_part_of_year(0, ROMAN.get(unmarked(cell).lower(), 0), 4) for cell in cells]]
    else:
        ways = []
    return [Reading(column, cells, dates) for dates in ways]


def numbers_in(cells: Sequence[str]) -> list[float | None]:
    if all(_GROUPED_YEAR.fullmatch(cell) for cell in cells if cell):
        cells = [cell[:1] + cell[2:] for cell in cells]
    return [plain_number(cell if cell.isdigit() else unmarked(cell)) for cell in cells]


def counts(column: Column) -> bool:
    """Tell whether a column counts up or down by one, as 1, 2, 3 or 1, 1, 2, 2, 3, 3 does."""
    numbers = _sample(column)
    repeats = next((i for i, x in enumerate(numbers) if x != numbers[0]), 1)
    steps = [b - a for a, b in pairwise(numbers[::repeats])]
    return max(steps.count(1), steps.count(-1)) > 0.6 * len(steps) and repeats <= len(numbers) / 2


def holds_time(column: Column) -> bool:
    return counts(column) or bool(_numeric_spellings(column))


def is_named_for_time(column: Column) -> bool:
    return column.word in TIME_NAMES


def numbers_the_rows(column: Column) -> bool:
    """Tell whether a column holds row numbers. Unnamed ones may be those of a larger table."""
    first = min(_sample(column), default=math.inf)
    counted = counts(column) and first < (2 if column.header else 1600)
    return column.word in _ROW_NAMES or (column.word in _COUNTER_NAMES and counted)


def _sample(column: Column) -> list[float]:
    return [x for x in numbers_in(column.cells[:SAMPLE]) if x is not None]


def _is_roman(cells: Sequence[str]) -> bool:
    """A lone I is no date, but a column that runs from I to IV, and no further, holds quarters."""
    labels = {unmarked(cell).lower() for cell in cells[:SAMPLE]}
    return labels >= set(ROMAN) and "v" not in labels


def _usual_step(numbers: Sequence[float], cycle: int = 0) -> float:
    """Return the step that most changes in a column make, or 0 if there is none."""
    steps = [(b - a) % cycle if cycle else b - a for a, b in pairwise(numbers) if a != b]
    step = commonest(steps, 0)
    return step if steps.count(step) >= 0.6 * len(steps) else 0


def _written_dates(cells: Sequence[str]) -> list[list[Date | None]]:
    ways = [_whole_years([read_date(cell) for cell in cells])]
    if any(read_date(cell) != read_date(cell, True) for cell in cells[:SAMPLE]):
        ways.append(_whole_years([read_date(cell, True) for cell in cells]))
    # 2020/01 to 2020/04 may number quarters, and 2020/01 and 2020/02 semesters.
    most = max((each.month for each in ways[0] if each), default=0)
    if most in (2, 4) and re.fullmatch(r"[0-9]+\W[0-9]+", unmarked(cells[0])):
        ways.append([each and _part_of_year(each.year, each.month, most) for each in ways[0]])
    return ways


def _whole_years(dates: list[Date | None]) -> list[Date | None]:
    """Carry a year down to the months that lack one, and keep a series of 68, 69 in one century."""
    years = {each.year for each in dates if each}
    if {2068, 1969} <= years:
        first = max(year for year in years if year - 1 not in years)
        dates = [d._replace(year=d.year - 100) if d and d.year >= first else d for d in dates]
    if 0 in years and len(years) > 1:
        pairs = zip(dates, carried_down(d.year if d else 0 for d in dates), strict=True)
        dates = [d._replace(year=year) if d and year else None for d, year in pairs]
    return dates


Spelling = Callable[[float], Date | None]


def _year(x: float) -> Date | None:
    return Date(int(x)) if 1600 <= x < 2200 and x.is_integer() else None


def _part_of_year(year: int, part: float, parts: int) -> Date | None:
    whole = round(part)
    if abs(part - whole) > 1e-6 or not 1 <= whole <= parts or (year and not 1600 <= year < 2200):
        return None
    return Date(year, 12 // parts * (whole - 1) + 1)


def _joined(x: float, scale: int, parts: int) -> Date | None:
    """Read the digits of a year and of its month or quarter, as in 194901."""
    return _part_of_year(int(x // scale), x % scale, parts) if x > 1600 else None


def _with_day(x: float) -> Date | None:
    month = _joined(x // 100, 100, 12)
    return month._replace(day=int(x % 100)) if month and 1 <= x % 100 <= 31 else None


def _decimal_year(x: float) -> Date | None:
    year, month = divmod(int(12 * x + 0.07), 12)  # 0.07 allows for rounding, as in 1949.08.
    return Date(year, month + 1) if 1600 <= x < 2200 else None


def _serial(x: float) -> Date | None:
    day = date(1899, 12, 30) + timedelta(x) if 10_000 < x < 80_000 else None
    return Date(day.year, day.month, day.day) if day else None


_WHOLE_DATES: tuple[Spelling, ...] = (
    lambda x: _joined(x, 100, 12),  # 194901
    lambda x: _joined(100 * x, 100, 12),  # 1949.01
    lambda x: _joined(x, 100, 4),  # 194904, a quarter
    lambda x: _joined(x, 10, 4),  # 19494
    lambda x: _joined(10 * x, 10, 4),  # 1949.4
    _with_day,  # 19490131
    _decimal_year,  # 1949.25
    _serial,  # 17929, as a spreadsheet counts days
)


def _numeric_spellings(column: Column) -> list[Spelling]:
    """Return the spellings under which a column of numbers advances as dates do."""
    numbers = _sample(column)
    if not numbers:
        return []

    def advances(ticks: Sequence[float], *steps: int) -> bool:
        """Most rows are one such step apart or, if they were shuffled, all are once sorted."""
        gaps = {b - a for a, b in pairwise(sorted(ticks))}
        return abs(_usual_step(ticks)) in steps or (len(ticks) > 4 and gaps in [{s} for s in steps])

    # A year; a month or a quarter; a day of the month; or else a whole date.
    low, high, distinct = min(numbers), max(numbers), set(numbers)
    if all(map(_year, numbers)):
        return [_year] if low == high or advances(numbers, 1) or is_named_for_time(column) else []
    if distinct <= set(range(1, 13)):
        parts = 4 if high == 4 or (high < 4 and column.word in _QUARTER_NAMES) else 12
        steps = [b - a for a, b in pairwise(numbers)]
        in_turn = _usual_step(numbers, parts) in (1, 3, parts - 1, parts - 3)
        in_blocks = 0 in steps and not min(steps) < 0 < max(steps)  # 1, 1, 2, 2, and never again.
        if column.word in _PART_NAMES or (high > 3 and in_turn and (high == 12 or not in_blocks)):
            return [lambda x: _part_of_year(0, x, parts)]
    if distinct <= set(range(1, 32)):
        return [lambda x: Date(day=int(x))] if high >= 28 and counts(column) else []
    found = []
    for spelling in _WHOLE_DATES:
        dates = list(filter(None, map(spelling, numbers)))
        months = [12 * each.year + each.month for each in dates]
        one_a_month = spelling is _with_day or len(set(months)) > 0.9 * len(distinct)
        if one_a_month and advances(months, 1, 2, 3, 4, 6, 12) and len(dates) > 0.9 * len(numbers):
            found.append(spelling)
    return found
