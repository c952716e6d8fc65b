"""The place of each row in the calendar, and the one check that follows from it.

Each row gets a tick: its date as a number of months, days or seconds. Sorted ticks give the order.
Equal ticks show stacked series, a long step shows a gap, and the usual step gives the period.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import accumulate, combinations, pairwise

from tesis._data.dates import Date
from tesis._data.grid import SAMPLE, commonest
from tesis._data.table import Column
from tesis._data.times import ROW_NAMES, Reading, counts, is_named_for_time, numbers_in, read_times
from tesis._errors import InputError
from tesis._words import quote

# For a unit and a step: how far apart the dates are, and the values in one cycle of seasons.
_PERIODS = {
    ("month", 1): ("a month", 12),
    ("month", 2): ("two months", 6),
    ("month", 3): ("a quarter", 4),
    ("month", 4): ("four months", 3),
    ("month", 6): ("half a year", 2),
    ("day", 7): ("a week", 52),
    ("day", 1): ("a day", 7),
    ("weekday", 1): ("a working day", 5),
    ("second", 3600): ("an hour", 24),
}
_MOST_READINGS = 12  # Of columns that look like times, only the first are combined.


@dataclass
class Calendar:
    readings: Sequence[Reading]  # The columns that together give the date, the coarsest first.
    ticks: Sequence[float]
    unit: str  # month, day, weekday or second; or count, for a column that only counts.

    @cached_property
    def gaps(self) -> list[float]:
        return [round(b - a, 6) for a, b in pairwise(sorted(set(self.ticks)))]

    @cached_property
    def step(self) -> float:
        return commonest(sorted(self.gaps), 0)

    def date(self, i: int) -> str:
        return " ".join(reading.cells[i] for reading in self.readings)

    def at(self, i: int) -> str:
        return f"{self.readings[-1].column.place(i)}: {quote(self.date(i))}"


def find_calendar(columns: Sequence[Column], notes: list[str]) -> Calendar | None:
    """Return the most regular calendar that the columns give, alone or together."""
    readings = [reading for column in columns for reading in read_times(column)][:_MOST_READINGS]
    whole = [reading for reading in readings if None not in reading.dates]
    best = max(
        (calendar for calendar in _calendars(whole) if calendar.gaps),
        key=lambda each: (each.gaps.count(each.step), len(each.gaps), each.unit == "month"),
        default=None,
    )
    if best is None or len(best.gaps) + 1 < len(best.ticks):
        # A column of dates with a spoilt cell may be the one that would have told the rows apart.
        for reading in sorted(readings, key=lambda each: each.dates.count(None)):
            spoilt = all(reading.column is not other.column for other in whole)
            if spoilt and reading.dates.count(None) <= len(reading.dates) / 2:
                raise _unlike(reading.column, reading.dates.index(None), "is not a date")
    best = best or _counter(columns)
    if best is None or not any("year" in reading.parts for reading in best.readings):
        dating = [reading.column for reading in best.readings] if best else []
        _note_unread_dates([column for column in columns if column not in dating], notes)
    return best


def _calendars(readings: list[Reading]) -> Iterator[Calendar]:
    """Yield a calendar for each set of columns that give different parts of one date."""
    readings = sorted(readings, key=lambda r: [part not in r.parts for part in Date._fields])
    has_years = any(reading.parts == {"year"} for reading in readings)
    for chosen in (group for size in range(1, 5) for group in combinations(readings, size)):
        parts = [part for reading in chosen for part in reading.parts]
        given = [part in parts for part in Date._fields]
        if len(parts) > sum(given) or len({reading.column for reading in chosen}) < len(chosen):
            continue
        if given[1:] != sorted(given[1:], reverse=True) or not (given[0] or given[1]):
            continue  # A day needs its month, and a clock its day.
        if has_years and not given[0]:
            continue
        dates = [each for each in chosen[0].dates if each]
        for other in chosen[1:]:
            dates = [Date(*map(max, a, b or a)) for a, b in zip(dates, other.dates, strict=True)]  # type: ignore[arg-type]
        if not given[0]:
            dates = _with_years_counted(dates)
        elif chosen[0].parts == {"year"} and given[1]:
            dates = _in_calendar_years(dates)
        try:
            yield Calendar(chosen, *_ticks(dates))
        except ValueError:  # Such as the 31st of February.
            continue


def _with_years_counted(dates: list[Date]) -> list[Date]:
    """Give dates that have no year the one that puts each nearest to the date above it."""
    turns = (round((a.month - b.month) / 12.1) for a, b in pairwise(dates))
    years = accumulate(turns, initial=5000)
    return [each._replace(year=year) for each, year in zip(dates, years, strict=True)]


def _in_calendar_years(dates: list[Date]) -> list[Date]:
    """A year column may hold fiscal years. A whole year's rows then run from July to June, say."""
    months: dict[int, dict[int, None]] = {}
    for each in dates:
        months.setdefault(each.year, {})[each.month] = None
    fullest = list(max(months.values(), key=len))
    steps = {(b - a) % 12 for a, b in pairwise([*fullest, fullest[0]])}
    first = fullest[0] if steps in ({1}, {3}) else fullest[-1] if steps in ({11}, {9}) else 1
    return [each._replace(year=each.year + 1) if each.month < first else each for each in dates]


def _ticks(dates: list[Date]) -> tuple[Sequence[float], str]:
    """Count the dates in the coarsest unit that tells them apart."""
    months = [12 * each.year + each.month for each in dates]
    days = [each.day for each in dates]
    different = len(set(dates))
    if len(set(months)) == different and (max(days) - min(days) < 7 or min(days) > 24):
        return months, "month"
    days = [date(each.year, each.month, each.day or 1).toordinal() for each in dates]
    if len(set(days)) < different:
        return [86400 * day + each.seconds for day, each in zip(days, dates, strict=True)], "second"
    if different > 5 and {day % 7 for day in days} == {1, 2, 3, 4, 5}:  # Monday to Friday.
        return [5 * (day // 7) + day % 7 for day in days], "weekday"
    return days, "day"


def _counter(columns: Sequence[Column]) -> Calendar | None:
    """Without dates, a column that counts the rows or the time can still show order and gaps."""
    numeric = [column for column in columns if column.kind == "number"]
    for column in (*filter(is_named_for_time, numeric), *filter(counts, numeric)):
        numbers = numbers_in(column.cells)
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


def _note_unread_dates(columns: Sequence[Column], notes: list[str]) -> None:
    for column in columns:
        labels = set(filter(None, column.cells[:SAMPLE]))
        numbered = column.kind != "number" and all(re.search("[0-9]", cell) for cell in labels)
        if len(labels) > 1 and (numbered or is_named_for_time(column)):
            notes.append(
                f"the order of the rows was not checked against {column.label}, which could not "
                "be read as dates."
            )


def put_in_order(
    calendar: Calendar, others: Sequence[Column], period: int | None, notes: list[str]
) -> tuple[Sequence[int], int | None]:
    """Return the rows from oldest to newest, and the period that the calendar shows."""
    ticks = calendar.ticks
    rows = range(len(ticks))
    repeats = len(calendar.gaps) + 1 < len(ticks)
    if repeats and (each := _check_repeats(calendar, others, period)):
        notes.append(f"most dates have {each} rows, which were taken in the order given.")
        return rows, each

    order: Sequence[int] = sorted(rows, key=ticks.__getitem__)
    backwards = all(a >= b for a, b in pairwise(ticks))
    column = calendar.readings[0].column
    if backwards and calendar.unit == "count" and column.word in ("", *ROW_NAMES):
        order = rows  # Row numbers count down when a table has already been turned round.
        notes.append(f"{column.label} counts down, but the first row was taken as the oldest.")
    elif backwards:
        order = rows[::-1]
        notes.append("the dates run from newest to oldest, so the values were reversed.")
    elif calendar.unit == "count":
        order = rows
    elif order != list(rows):
        notes.append("the values were sorted by their dates.")

    for before, i in pairwise(order):
        if round(abs(ticks[i] - ticks[before]), 6) != calendar.step:
            gap = f"{calendar.at(i)} follows {quote(calendar.date(before))}"
            if calendar.unit == "month":
                raise InputError(
                    f"{gap}, but the usual step in months is {calendar.step:g}; add the missing "
                    "rows, or remove the dates to take the rows as they stand."
                )
            notes.append(f"{gap}, an unusual step; the rows were taken as evenly spaced.")
            break
    return order, _period(calendar, period, notes)


def _check_repeats(calendar: Calendar, others: Sequence[Column], period: int | None) -> int | None:
    """Refuse a date that comes twice, unless its rows can be the seasons within it.

    Return the number of such rows to a date: a year, say, with the names of its four seasons.
    """
    ticks = calendar.ticks
    rows_of = Counter(ticks)
    each = commonest(rows_of.values(), 1)
    rising = all(a <= b for a, b in pairwise(ticks))
    yearly = calendar.unit == "month" and calendar.step == 12
    dating = [reading.column for reading in calendar.readings]
    labels = [column for column in others if column not in dating and _tells_apart(column, ticks)]

    can_be_seasons = rising and each > 1 and (yearly or calendar.unit != "month")
    # Four labels to a year may as well be four countries, so the period must agree.
    if can_be_seasons and (not labels or (period or 12 * yearly or 1) % each == 0):
        if yearly and set(calendar.gaps) != {12}:
            raise InputError("a year is missing from the dates; add the missing rows.")
        return each
    if labels and not (calendar.unit == "count" and len(rows_of) == period):
        names = list(dict.fromkeys(labels[0].cells))
        seasons = f" If they are seasons, give --period {each}." * can_be_seasons
        raise InputError(
            f"it holds several series, told apart by {labels[0].label} ({quote(names[0])}, "
            f"{quote(names[1])}{', ...' * (len(names) > 2)}); keep the rows of one.{seasons}"
        )
    in_order = rising or all(a >= b for a, b in pairwise(ticks))
    if calendar.unit == "month" or not (in_order or calendar.unit == "count"):
        seen: dict[float, int] = {}
        i = next(i for i, tick in enumerate(ticks) if seen.setdefault(tick, i) != i)
        raise InputError(f"{calendar.at(i)} comes a second time; keep one row for each date.")
    return None  # A clock that is put back repeats an hour. The unusual step gets its note.


def _tells_apart(column: Column, ticks: Sequence[float]) -> bool:
    """Tell whether a column sorts the rows into a few groups, in which dates repeat less."""
    groups, dates = len(set(column.cells)), len(set(ticks))
    pairs = len(set(zip(column.cells, ticks, strict=True)))
    return 1 < groups <= len(ticks) / 2 and pairs > 1.2 * dates and groups * dates < 3 * pairs


def _period(calendar: Calendar, given: int | None, notes: list[str]) -> int | None:
    if calendar.unit == "month" and calendar.step == 12:
        notes.append("the dates are a year apart, so any cycle in this series is one of years.")
    apart, shown = _PERIODS.get((calendar.unit, calendar.step), ("", None))
    if shown and given is None:
        notes.append(f"the period was taken as {shown}, since the dates are {apart} apart.")
    elif shown and given != shown:
        notes.append(
            f"the dates are {apart} apart, which means a period of {shown}, but --period {given} "
            "was given, and is used."
        )
    return shown
