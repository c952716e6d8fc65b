"""The place of each row in the calendar, as a tick: its date in months, days or seconds."""

import operator
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import accumulate, combinations, groupby, pairwise

from tesis._data import times
from tesis._data.dates import MONTHS_BEFORE, Date
from tesis._data.grid import commonest
from tesis._data.table import Column
from tesis._data.times import Reading, is_named_for_time
from tesis._errors import InputError
from tesis._words import fold, quote

_MOST_READINGS = 12  # Of columns that look like times, only the first are combined.


@dataclass
class Calendar:
    readings: Sequence[Reading]  # The columns that together give the date, the coarsest first.
    ticks: Sequence[float]
    unit: str  # month, day, 5-day or 6-day (of the week), second; or count, of a counter.
    inferred: Sequence[int] = ()  # The rows whose dates could not be read.

    @cached_property
    def gaps(self) -> list[float]:
        return [round(b - a, 6) for a, b in pairwise(sorted(set(self.ticks)))]

    @cached_property
    def step(self) -> float:
        return commonest(sorted(self.gaps), 0)

    @property
    def repeats(self) -> bool:
        return len(self.gaps) + 1 < len(self.ticks)

    @property
    def yearly(self) -> bool:
        return (self.unit, self.step) == ("month", 12)

    @property
    def columns(self) -> list[Column]:
        return [reading.column for reading in self.readings]

    def date(self, i: int) -> str:
        written = " ".join(reading.cells[i] for reading in self.readings)
        return f"{self.columns[0].name} = {written}" if self.unit == "count" else written

    def at(self, i: int) -> str:
        return f"{self.columns[-1].place(i)}: {quote(self.date(i))}"


def find_calendar(columns: Sequence[Column], notes: list[str]) -> Calendar | None:
    """Return the calendar with most regular steps that the columns give, alone or together."""
    readings = [reading for column in columns for reading in times.read_times(column)]
    del readings[_MOST_READINGS:]
    # A column with one cell in ten unreadable is still tried, since the others may place those.
    usable = [each for each in readings if each.dates.count(None) <= 1 + len(each.dates) / 10]
    best = max(
        (each for each in map(_calendar, _combinations(usable)) if each and each.gaps),
        key=lambda each: (
            each.gaps.count(each.step),
            len(each.gaps),
            -len(each.inferred),
            each.unit == "month",
        ),
        default=None,
    )
    has_years = best is not None and "year" in best.readings[0].parts
    if best is None or best.repeats or not has_years:
        # A column of dates with a spoilt cell may be the one that would have told the rows apart.
        sound = [each.column for each in readings if None not in each.dates]
        sound += best.columns if best else []
        for reading in sorted(readings, key=lambda each: each.dates.count(None)):
            if reading.column not in sound and reading.dates.count(None) <= len(reading.dates) / 2:
                raise _unlike(reading.column, reading.dates.index(None), "is not a date")
    if best and best.inferred:
        more = len(best.inferred) - 1
        notes.append(
            f"{best.at(best.inferred[0])} is not a date; the row was given the date that is "
            "missing between its neighbours." + f" So were {more} more." * (more > 0)
        )
    best = best or _counter(columns)
    if not has_years:
        _note_doubts([c for c in columns if best is None or c not in best.columns], notes)
    return best


def _combinations(readings: list[Reading]) -> Iterator[Sequence[Reading]]:
    """Yield each set of columns that spells one date: each part once, and none skipped."""
    readings = sorted(readings, key=lambda r: [part not in r.parts for part in Date._fields])
    year_column = any(reading.parts == ["year"] for reading in readings)
    for size in range(1, 5):
        for chosen in combinations(readings, size):
            parts = tuple(part for reading in chosen for part in reading.parts)
            dated = parts == Date._fields[: len(parts)]
            yearless = parts == Date._fields[1 : len(parts) + 1] and not year_column
            if parts and (dated or yearless) and len({each.column for each in chosen}) == size:
                yield chosen


def _calendar(readings: Sequence[Reading]) -> Calendar | None:
    rows = list(zip(*(reading.dates for reading in readings), strict=True))
    known = [i for i, parts in enumerate(rows) if None not in parts]
    if not known or (known[0], known[-1]) != (0, len(rows) - 1):
        return None  # A first or last row with no date may be a title or a total.
    dates, *finer = (list(filter(None, (each.dates[i] for i in known))) for each in readings)
    for parts in finer:
        dates = [Date._make(map(operator.add, a, b)) for a, b in zip(dates, parts, strict=True)]
    yearless = "year" not in readings[0].parts
    if yearless:
        dates = _with_years_counted(dates)
    elif readings[0].parts == ["year"] or MONTHS_BEFORE.search(fold(readings[0].cells[0])):
        dates = _in_calendar_years(dates)
    try:
        calendar = Calendar(readings, *_ticks(dates))
    except ValueError:  # Such as the 31st of February.
        return None
    if yearless and calendar.unit == "month" and len({each.day for each in dates}) > 1:
        return None  # In Dec-19, Jan-20 the numbers are years, and not days.
    return calendar if len(known) == len(rows) else _with_dates_inferred(calendar, known)


def _with_dates_inferred(calendar: Calendar, known: list[int]) -> Calendar | None:
    """`calendar` dates only the `known` rows. Date the rest, if their neighbours leave room."""
    ticks, inferred = [calendar.ticks[0]], list[int]()
    for (i, before), (j, after) in pairwise(zip(known, calendar.ticks, strict=True)):
        if j - i > 1 and not 0 < (j - i) * calendar.step <= abs(after - before):
            return None
        step = calendar.step if after > before else -calendar.step
        ticks += [*(before + k * step for k in range(1, j - i)), after]
        inferred += range(i + 1, j)
    return Calendar(calendar.readings, ticks, calendar.unit, inferred)


def _with_years_counted(dates: list[Date]) -> list[Date]:
    """Give dates that have no year the one that puts each nearest to the date above it."""
    turns = ((a.month - b.month > 5) - (b.month - a.month > 6) for a, b in pairwise(dates))
    years = accumulate(turns, initial=2000)
    return [each._replace(year=year) for each, year in zip(dates, years, strict=True)]


def _in_calendar_years(dates: list[Date]) -> list[Date]:
    """A year's rows may run from July to June, or from Dec-Feb to Nov-Jan."""
    months: dict[int, dict[int, None]] = {}
    for each in dates:
        months.setdefault(each.year, {})[each.month] = None
    fullest = max((list(each) for each in months.values()), key=len)
    for cycle in (fullest, fullest[::-1]):
        if {(b - a) % 12 for a, b in pairwise([*cycle, cycle[0]])} in ({1}, {3}):
            return [d._replace(year=d.year + 1) if d.month < cycle[0] else d for d in dates]
    return dates


def _ticks(dates: list[Date]) -> tuple[Sequence[float], str]:
    """Count the dates in the unit of their usual step, which a few odd rows do not change."""
    months = [12 * each.year + each.month for each in dates]
    usual = {each.day for each in dates}
    different = len(set(dates))
    one_a_month = len(set(months)) == different
    if one_a_month and (max(usual) - min(usual) < 7 or min(usual) > 24):
        return months, "month"
    days = [date(each.year, each.month, each.day or 1).toordinal() for each in dates]
    month_of = dict(zip(days, months, strict=True))
    if len(month_of) < 0.8 * different:
        return [86400 * day + each.seconds for day, each in zip(days, dates, strict=True)], "second"
    if (one_a_month or len(usual) < 12) and _evenness(month_of.values()) > max(
        _evenness(month_of), 0.75
    ):
        # A quarter, a half or a year may be dated by its first month, and later by its last.
        spans = ([(month - 1) // span * span for month in months] for span in (1, 3, 6, 12))
        return max(spans, key=_evenness), "month"
    counts = Counter(day % 7 for day in month_of)
    week = [day for day in counts if counts[day] > max(counts.values()) / 3]
    if len(week) in (5, 6) and different > len(week):
        # A day that is usually closed falls between two ticks.
        places = [sum(w <= d for w in week) + (d not in week) * (d + 1) / 8 for d in range(7)]
        return [len(week) * (day // 7) + places[day % 7] for day in days], f"{len(week)}-day"
    return days, "day"


def _evenness(ticks: Iterable[int]) -> float:
    """Return the share of the steps that are the usual one."""
    steps = [b - a for a, b in pairwise(sorted(ticks))]
    return steps.count(usual) / len(steps) if (usual := commonest(steps, 0)) else 0


def _counter(columns: Sequence[Column]) -> Calendar | None:
    """Without dates, a column that counts the rows or the time can still show order and gaps."""
    numeric = [column for column in columns if column.kind == "number"]
    for column in (*filter(is_named_for_time, numeric), *filter(times.counts, numeric)):
        numbers = times.numbers_in(column.cells)
        for i in (0, len(numbers) - 1):
            if numbers[i] is None and None not in numbers[1:-1]:
                raise _unlike(column, i, "is unlike the rest of its column")
        ticks = [x for x in numbers if x is not None]
        if len(ticks) == len(numbers) and len(set(ticks)) > 1:
            return Calendar([Reading(column, column.cells, [])], ticks, "count")
    return None


def _unlike(column: Column, i: int, fault: str) -> InputError:
    return InputError(
        f"{column.place(i)}: {quote(column.cells[i])} {fault}; correct it or, if the row is a "
        "title or a total, remove the row."
    )


def _note_doubts(columns: Sequence[Column], notes: list[str]) -> None:
    """Without years, point to any column that may hold dates, or the names of several series."""
    for column in columns:
        labels = set(filter(None, column.cells))
        numbered = column.kind != "number" and all(re.search("[0-9]", cell) for cell in labels)
        if len(labels) > 1 and (numbered or is_named_for_time(column)):
            notes.append(
                f"the order of the rows was not checked against {column.label}, which could not "
                "be read as dates."
            )
        elif 1 < len(labels) == len(list(groupby(column.cells))) < len(column.cells) / 12:
            notes.append(
                f"{column.label} parts the rows into {len(labels)} blocks, which were read as one "
                "series; if they are several, keep the rows of one."
            )
