"""Dates written as text, in English or Spanish."""

import re
from typing import NamedTuple

from tesis._words import fold

_MONTH_NAMES = (
    "january enero", "february febrero", "march marzo", "april abril", "may mayo", "june junio",
    "july julio", "august agosto", "september septiembre setiembre", "october octubre",
    "november noviembre", "december diciembre",
)  # fmt: skip
MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, None)
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_PARTS = {
    "Y": r"(?P<year>[12][0-9]{3})",
    "y": r"(?P<year>[12][0-9]{3}|[0-9]{2})",
    "m": r"(?P<month>0?[1-9]|1[0-2])",
    "M": rf"(?P<month>{'|'.join(MONTHS)})\.?",
    "d": r"(?P<day>0?[1-9]|[12][0-9]|3[01])(?:st|nd|rd|th)?",
    "q": r"(?:q|t|qtr|quarter|trim\.?|trimestre) ?(?P<quarter>[1-4])",
    "Q": r"(?P<quarter>[1-4])(?:[qt]|\.?[a-z°]{0,2} ?(?:trimestre|trim|quarter)\.?)",
    "R": r"(?P<quarter>i{1,3}|iv)",
    ".": r"[-/.]",
    "-": r"[-/]",
    ":": r"(?:[-/:]| ?m)",
    "_": r"(?: del? |, |[-/ ']?)",
}
_WEEKDAY = re.compile(  # Not "mar", which is March as well as Tuesday.
    r"^(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun"
    r"|lunes|martes|miercoles|jueves|viernes|sabado|domingo)\.?,? "
)
_TIME = r"(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2}(?:\.[0-9]+)?))?"
_CLOCK = rf"(?:(?:t|,? ){_TIME}(?: ?(?P<half>[ap])\.? ?m\.?)? ?(?:z|utc|[-+][0-9:]{{2,5}})?)?"


def _spellings(layouts: str) -> list[re.Pattern[str]]:
    return [
        re.compile("".join(_PARTS[part] for part in layout) + _CLOCK) for layout in layouts.split()
    ]


# 01/02/49 and Jan-12 each have two readings; the order of these lists decides between them.
_PLAIN = "Y.m.d Y:m m-Y Y_M Y_M_d Y_q Y_Q q_y Q_y Y_R R_Y q M"
_READINGS = (
    _spellings(f"{_PLAIN} d.m.y m.d.y M_y d_M_y M_d_y y_M m-y M_d d_M"),
    _spellings(f"{_PLAIN} m.d.y d.m.y M_d M_y d_M_y M_d_y d_M y_M y-m"),
)


class Date(NamedTuple):
    """What a cell says of its date; zero stands for a part that it leaves out."""

    year: int
    month: int
    day: int
    seconds: float


def read_date(cell: str, reading: int = 0) -> Date | None:
    """Read a date with the day first (reading 0) or the month first (reading 1), if it can be."""
    text = _WEEKDAY.sub("", fold(cell))
    match = next(filter(None, (form.fullmatch(text) for form in _READINGS[reading])), None)
    if match is None:
        return None
    part = match.groupdict("0")
    if quarter := part.get("quarter"):
        month = 3 * (_ROMAN.get(quarter) or int(quarter)) - 2
    else:
        month = MONTHS.get(part["month"]) or int(part["month"])
    year = int(part.get("year", 0)) + 2000 * (len(part.get("year", "")) == 2)
    hour = int(part["hour"])
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "p")
    seconds = 3600 * hour + 60 * int(part["minute"]) + float(part["second"])
    return Date(year, month, int(part.get("day", 0)), seconds)
