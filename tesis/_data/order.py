"""The one check of a series' calendar.

Sorted ticks give the order. Equal ticks show stacked series, a long step shows a gap, and the usual
step gives the period.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby, islice, pairwise

from tesis._data.calendar import Calendar
from tesis._data.grid import commonest
from tesis._data.table import Column
from tesis._data.times import numbers_the_rows
from tesis._errors import InputError
from tesis._words import quote

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_OFFSET = re.compile(r":[0-9.]+ ?([-+][0-9:]+)$")  # From UTC.
# For a unit and a step: how far apart the dates are, and the values in one cycle of seasons.
_PERIODS: dict[tuple[str, float], tuple[str, int | None]] = {
    ("month", 1): ("a month", 12),
    ("month", 2): ("two months", 6),
    ("month", 3): ("a quarter", 4),
    ("month", 4): ("four months", 3),
    ("month", 6): ("half a year", 2),
    ("day", 7): ("a week", 52),
    ("day", 1): ("a day", 7),
    ("5-day", 1): ("a working day", 5),
    ("6-day", 1): ("a working day", 6),
    ("second", 3600): ("an hour", 24),
}


def put_in_order(
    calendar: Calendar, others: Sequence[Column], period: int | None, notes: list[str]
) -> tuple[Sequence[int], int | None]:
    """Return the rows from oldest to newest, and the period that the calendar shows."""
    ticks, rows = calendar.ticks, range(len(calendar.ticks))
    seasons = _check_repeats(calendar, others, period) if calendar.repeats else None
    falling = sum(a > b for a, b in pairwise(ticks))
    rising = sum(a < b for a, b in pairwise(ticks))
    order: Sequence[int] = rows
    if falling > rising and calendar.unit == "count" and numbers_the_rows(calendar.columns[0]):
        # Row numbers count down when a table has already been turned round.
        notes.append("the row numbers count down, but the first row was taken as the oldest.")
    elif seasons and falling and not _seasons_run_backwards(calendar, others, seasons):
        order = sorted(rows, key=ticks.__getitem__)
        notes.append("the values were sorted by their dates.")
    elif falling > rising and (calendar.unit == "count" or not rising):
        order = rows[::-1]
        notes.append("the dates run from newest to oldest, so the values were reversed.")
    elif falling and calendar.unit != "count":
        order = sorted(rows, key=ticks.__getitem__)
        notes.append("the values were sorted by their dates.")

    for before, i in pairwise(order):
        step = round(abs(ticks[i] - ticks[before]), 6)
        if step == calendar.step or (seasons and not step):
            continue
        gap = f"{calendar.at(i)} follows {quote(calendar.date(before))}"
        if calendar.unit == "month":
            raise InputError(
                f"{gap}, but the usual step in months is {calendar.step:g}; add the missing rows, "
                "or remove the dates to take the rows as they stand."
            )
        notes.append(f"{gap}, an unusual step; the rows were taken as evenly spaced.")
        break
    if calendar.unit == "second" and (offset := _OFFSET.search(calendar.date(order[0]))):
        for i in islice((i for i in order if not calendar.date(i).endswith(offset[1])), 1):
            notes.append(
                f"{calendar.at(i)} follows a change of the clock, which shifts the seasons."
            )
    if seasons:
        notes.append(f"most dates have {seasons} rows, which were taken as their seasons in order.")
    return order, seasons or _period(calendar, period, notes)


def _check_repeats(calendar: Calendar, others: Sequence[Column], period: int | None) -> int | None:
    """Refuse a date that comes twice, unless its rows can be the seasons within it.

    Return the number of such rows to a date: 4 for a year with its seasons by name.
    """
    ticks = calendar.ticks
    rows_of = Counter(ticks)
    each = commonest(rows_of.values(), 1)
    in_order = list(ticks) in (sorted(ticks), sorted(ticks, reverse=True))
    labels = [c for c in others if c not in calendar.columns and _tells_apart(c, ticks)]

    can_be_seasons = in_order and each > 1 and (calendar.yearly or calendar.unit != "month")
    # Four labels to a year may as well be four countries, so the period must agree. It may
    # also be a week of such days.
    if can_be_seasons and (not labels or (period or 12) in (each, 7 * each)):
        return each
    if labels and not (calendar.unit == "count" and len(rows_of) == period):
        first, second, *more = map(quote, dict.fromkeys(labels[0].cells))
        hint = f" If they are seasons, give --period {each}." if can_be_seasons else ""
        raise InputError(
            f"it holds several series, told apart by {labels[0].label} ({first}, {second}"
            f"{', ...' if more else ''}); keep the rows of one.{hint}"
        )
    if calendar.unit == "count" or (in_order and calendar.unit != "month"):
        return None  # A count starts again, or a clock is put back. The step gets its note.
    first_row: dict[float, int] = {}
    i = next(i for i, tick in enumerate(ticks) if first_row.setdefault(tick, i) != i)
    earlier = calendar.date(first_row[ticks[i]])
    if earlier != calendar.date(i):
        raise InputError(f"{calendar.at(i)} is in the same period as {earlier}; correct one date.")
    raise InputError(f"{calendar.at(i)} comes a second time; keep one row for each date.")


def _tells_apart(column: Column, ticks: Sequence[float]) -> bool:
    """Tell whether a column sorts the rows into a few groups, in which dates repeat less."""
    groups, dates = len(set(column.cells)), len(set(ticks))
    pairs = len(set(zip(column.cells, ticks, strict=True)))
    has_most_dates = pairs / groups > dates / 3  # A column of values has few dates to each value.
    return groups <= len(ticks) / 2 and pairs > 1.2 * dates and has_most_dates


def _seasons_run_backwards(calendar: Calendar, others: Sequence[Column], seasons: int) -> bool:
    """The newest date is first. Tell whether the rows within each date are newest first too.

    Tables are printed both ways, so a column of labels must show which.
    """
    ticks = calendar.ticks
    for column in others:
        if column in calendar.columns or not (column.kind == "text" or _tells_apart(column, ticks)):
            continue
        rows = zip(ticks, column.cells, strict=True)
        blocks = [[cell for _, cell in block] for _, block in groupby(rows, lambda row: row[0])]
        # Labels such as 14 or "week 3" count up or down.
        numbers = [[list(map(float, _NUMBER.findall(cell))) for cell in each] for each in blocks]
        steps = {(a > b) - (a < b) for block in numbers for a, b in pairwise(block)}
        if steps in ({1}, {-1}):
            return steps == {1}
        # An unfinished newest year has only the first seasons, and so shows which those are.
        newest, whole = blocks[:2]
        if len(newest) < len(set(whole)) == seasons:
            backwards, forwards = newest == whole[-len(newest) :], newest == whole[: len(newest)]
            if backwards or forwards:
                return backwards
    raise InputError(
        f"the dates run from newest to oldest, but nothing shows the order of the {seasons} rows "
        "that each date has; put the oldest row first, or add a column that numbers the seasons."
    )


def _period(calendar: Calendar, given: int | None, notes: list[str]) -> int | None:
    if calendar.yearly:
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
