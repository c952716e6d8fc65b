"""One date written as text, in English, Spanish or Portuguese."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from tesis._words import fold

_MONTH_NAMES = (
    "january enero janeiro", "february febrero fevereiro", "march marzo marco", "april abril",
    "may mayo maio", "june junio junho", "july julio julho", "august agosto",
    "september septiembre setiembre setembro", "october octubre outubro",
    "november noviembre novembro", "december diciembre dezembro",
)  # fmt: skip
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, None)
}
ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
# A layout such as "d.m.y" is spelt with these letters. Each stands for a part or a separator.
_PARTS = {
    "Y": r"(?P<year>[12][0-9]{3})",
    "y": r"(?P<year>[12][0-9]{3}|[0-9]{2})",
    "m": r"(?P<month>0?[1-9]|1[0-2])",
    "M": rf"(?P<month>{'|'.join(_MONTHS)}|m0[1-9]|m1[0-2])\.?",
    "d": r"(?P<day>0?[1-9]|[12][0-9]|3[01])(?:st|nd|rd|th)?",
    "q": r"(?:q|t|qtr|quarter|trim\.?|trimestre) ?0?(?P<quarter>[1-4]|i{1,3}|iv)",
    "Q": r"(?P<quarter>[1-4]|i{1,3}|iv)(?:[qt]|\.?[a-z°]{0,2} ?(?:trimestre|trim|quarter)\.?)",
    "R": r"(?P<quarter>i{1,3}|iv)",
    "S": r"(?:s|h|sem\.? ?|semestre )(?P<semester>[12])",
    ".": r"[-/.]",
    "-": r"[-/]",
    ":": r"(?:[-/:]| ?m)",
    "_": r"(?: del? |, |[-/ ']?)",
}
_WEEKDAY = re.compile(  # Not "mar", which is March as well as Tuesday.
    r"^(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun"
    r"|lunes|martes|miercoles|jueves|viernes|sabado|domingo)\.?,? "
)
# Months such as Jan-Mar or nov-dez-jan are dated by the last. This matches those before it.
_NAME = rf"(?:{'|'.join(_MONTHS)})(?![a-z])"
MONTHS_BEFORE = re.compile(rf"\b(?:{_NAME}\.?(?: [0-9]{{4}})?(?: ?[-–/] ?| to | a ))+(?={_NAME})")
_TIME = r"(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2}(?:\.[0-9]+)?))?"
_CLOCK = rf"(?:(?:t|,? |^){_TIME}(?: ?(?P<half>[ap])\.? ?m\.?)? ?(?:z|utc|[-+][0-9:]{{2,5}})?)?"
_ISO = re.compile(r"[12][0-9]{3}-(?:[0-9]{2}-[0-9]{2}|W[0-9]{2})")
# How statistics offices mark a figure as provisional or revised: p/, (p), *, [1], ².
_FOOTNOTE = re.compile(
    r"(?: ?(?:\*+|[¹²³†]|\(\w{1,11}\.?\)|\[\w+\]|/[a-z][0-9]?|[a-z][0-9]?/)| [0-9]/|"
    r"(?: |(?<=[0-9]))[pre])+$",
    re.IGNORECASE,
)


def _compiled(layouts: str) -> list[re.Pattern[str]]:
    patterns = ("".join(_PARTS[part] for part in layout) for layout in layouts.split())
    return [re.compile(pattern + _CLOCK) for pattern in (*patterns, "")]


# 01/02/49 and Jan-12 can each be read in two ways. The first layout that fits is taken.
_UNAMBIGUOUS = "Y.m.d Y:m m-Y Y_M Y_M_d Y_q Y_Q q_y Q_y Y_R R_Y Y_S S_Y q Q M"
_DAY_FIRST = _compiled(f"{_UNAMBIGUOUS} d.m.y m.d.y M_y d_M_y M_d_y y_M m-y M_d d_M")
_MONTH_FIRST = _compiled(f"{_UNAMBIGUOUS} m.d.y d.m.y M_d M_y d_M_y M_d_y d_M y_M y-m")


class Date(NamedTuple):
    """What a cell says of a date. Zero stands for a part that it leaves out."""

    year: int = 0
    month: int = 0  # For a quarter or a semester, its first month.
    day: int = 0
    seconds: float = 0.0


def unmarked(cell: str) -> str:
    """Take a footnote mark off the end of a date."""
    return _FOOTNOTE.sub("", cell) if len(cell) < 60 else cell


@lru_cache(maxsize=4096)
def read_date(cell: str, month_first: bool = False) -> Date | None:
    if _ISO.match(cell):  # Long series have such dates, so they are read quickly.
        with suppress(ValueError):
            at = datetime.fromisoformat(cell)
            clock = timedelta(0, at.second, at.microsecond, minutes=at.minute, hours=at.hour)
            clock -= at.utcoffset() or timedelta()
            return Date(at.year, at.month, at.day, clock.total_seconds())
    text = MONTHS_BEFORE.sub("", _WEEKDAY.sub("", fold(unmarked(cell))))
    layouts = _MONTH_FIRST if month_first else _DAY_FIRST
    match = next(filter(None, (layout.fullmatch(text) for layout in layouts)), None)
    if not text or match is None:
        return None
    part = {"year": "0", "month": "0", "day": "0"} | match.groupdict("0")
    month = _MONTHS.get(part["month"]) or int(part["month"].lstrip("m"))
    if quarter := part.get("quarter"):
        month = 3 * (ROMAN.get(quarter) or int(quarter)) - 2
    if semester := part.get("semester"):
        month = 6 * int(semester) - 5
    year, hour = int(part["year"]), int(part["hour"])
    if len(part["year"]) == 2:
        year += 1900 if year >= 69 else 2000
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "p")
    seconds = 3600 * hour + 60 * int(part["minute"]) + float(part["second"])
    return Date(year, month, int(part["day"]), seconds)
