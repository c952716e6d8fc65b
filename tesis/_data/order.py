"""Checking that the rows of a series follow one another in time."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import accumulate, pairwise
from typing import NamedTuple

from tesis._data.columns import is_named_for_values, plain_numbers, roles
from tesis._data.dates import Date, read_date
from tesis._data.grid import SAMPLE, commonest, kind
from tesis._data.table import Table
from tesis._errors import InputError
from tesis._words import quote

_CENTURY = 1200  # In months. Steps are taken modulo this, so that Jan-00 follows Dec-99.
_COMPACT = re.compile(r"([12][0-9]{3})[.,]?(0[1-9]|1[0-2])([0-3][0-9])?")


class _Clock(NamedTuple):
    """The steps from row to row. On a calendar they are months, and a longer one is a gap."""

    steps: Sequence[float]
    calendar: bool

    def usual(self) -> float:
        return commonest(sorted(filter(None, self.steps), key=abs), 0)

    def faults(self) -> list[int]:
        usual = self.usual()
        return [i for i, step in enumerate(self.steps, 1) if step != usual]


def runs_backwards(table: Table, series: int, notes: list[str]) -> bool:
    """Tell whether the newest row is first; refuse dates out of order, repeated or missing."""
    role = roles(table)
    columns: dict[str, int] = {}
    for k, name in enumerate(role):
        if k != series and (name == "date" or not is_named_for_values(table, k)):
            columns.setdefault(name, k)
    ranked = ("date", "time", "month", "quarter", "year", "index")
    ticking = (columns[name] for name in ranked if name in columns)
    j = next((j for j in ticking if len(set(table.cells(j, SAMPLE))) > 1), None)
    if j is None:
        for k in (k for k, name in enumerate(role) if name == "text"):
            labels = table.cells(k, SAMPLE)
            if len(set(labels)) > 1 and all(re.search("[0-9]", label) for label in labels):
                notes.append(_unchecked(table, k))
        return False
    cells = table.cells(j)
    years = []
    if columns.get("year", j) != j:  # A year is often written only where it changes.
        written = table.cells(columns["year"])
        carried: Iterator[str] = accumulate(written, lambda above, cell: cell or above)
        years = plain_numbers(list(carried))

    clocks = _clocks(cells, role[j], years)
    clock = min(clocks, key=lambda each: (len(each.faults()), not each.calendar), default=None)
    if clock is None:
        for i in (0, len(cells) - 1):
            if kind(cells[i]) != table.kinds[j] and (cells[i] or all(cells[1:-1])):
                raise InputError(
                    f"{table.where(j, i)}: {quote(cells[i])} is unlike the rest of its column; "
                    "correct it or, if the row is a title or a total, remove the row."
                )
        notes.append(_unchecked(table, j))
        return False

    usual, faults = clock.usual(), clock.faults()
    if role[j] == "year" and abs(usual) == 12 and clock.steps.count(0) >= len(cells) / 3:
        faults = [i for i in faults if clock.steps[i - 1]]  # Several rows to each year.

    def pair(i: int) -> str:
        return f"{table.where(j, i)}: {quote(cells[i])} follows {quote(cells[i - 1])}"

    for i in faults:
        if clock.calendar and clock.steps[i - 1] * usual <= 0:
            raise InputError(f"{pair(i)}; sort the rows by date, and keep one row for each.")
    if faults and clock.calendar:
        raise InputError(
            f"{pair(faults[0])}, but the usual step in months is {abs(usual):g}; "
            "add the missing rows, or remove the dates to take the rows as they stand."
        )
    if faults:
        notes.append(f"{pair(faults[0])}, an unusual step; the rows were taken as evenly spaced.")
    if role[j] == "index" or max(clock.steps) > 0 or not usual:
        return False
    notes.append(f"{table.label(j)} runs from newest to oldest, so the rows were reversed.")
    return True


def _unchecked(table: Table, j: int) -> str:
    return (
        f"the order of the rows was not checked: {table.label(j)} is not all dates. "
        "The first row was taken as the oldest."
    )


def _clocks(cells: list[str], role: str, years: list[float]) -> Iterator[_Clock]:
    """Yield each way in which the column can be read as times."""
    if role == "date":
        with suppress(ValueError, TypeError):  # Long series have ISO dates: read those quickly.
            moments = list(map(datetime.fromisoformat, cells))
            if abs(moments[1] - moments[0]) < timedelta(days=28):
                yield _Clock([(b - a).total_seconds() for a, b in pairwise(moments)], False)
                return
        differ = any(read_date(cell, 0) != read_date(cell, 1) for cell in cells[:SAMPLE])
        for reading in range(1 + differ):
            dates = [date for cell in cells if (date := read_date(cell, reading))]
            if len(dates) == len(cells):
                yield from _date_clocks(dates, years)
        return
    values = plain_numbers(cells)
    if not values or not all(abs(value) < 1e15 for value in values):
        return
    if all(map(_COMPACT.fullmatch, cells)):
        parts = (match.groups("0") for match in map(_COMPACT.fullmatch, cells) if match)
        yield from _date_clocks([Date(int(y), int(m), int(d), 0) for y, m, d in parts], [])
    elif role in ("month", "quarter") and max(values) <= 12:
        size = 3 if role == "quarter" else 1
        yield from _date_clocks([Date(0, size * int(value), 0, 0) for value in values], years)
        return
    if role != "index" and min(values) >= 1600 and max(values) < 2200:
        months = [12 * value for value in values]
        if all(abs(month - round(month)) < 0.07 for month in months):
            yield _Clock([round(b) - round(a) for a, b in pairwise(months)], True)
            return
    if role == "time" and min(values) > 10_000 and max(values) < 80_000:
        days = (datetime(1899, 12, 30) + timedelta(value) for value in values)
        yield from _date_clocks([Date(day.year, day.month, day.day, 0) for day in days], [])
    yield _Clock([round(b - a, 6) for a, b in pairwise(values)], False)


def _date_clocks(dates: list[Date], years: list[float]) -> Iterator[_Clock]:
    if all(1600 <= year < 2200 for year in years):
        dates = [d._replace(year=int(y)) for d, y in zip(dates, years, strict=False)] or dates
    cycle = _CENTURY if all(date.year for date in dates) else 12
    months = [12 * date.year + date.month for date in dates]
    steps = [(b - a + cycle // 2 - 1) % cycle - cycle // 2 + 1 for a, b in pairwise(months)]
    days = {date.day for date in dates}
    if days == {0} or ((len(days) == 1 or min(days) >= 28) and steps.count(0) <= len(steps) / 3):
        yield _Clock(steps, True)
        return
    with suppress(ValueError):
        moments = [
            datetime(date.year or 2001, date.month, date.day or 1) + timedelta(0, date.seconds)
            for date in dates
        ]
        yield _Clock([(b - a).total_seconds() for a, b in pairwise(moments)], False)
