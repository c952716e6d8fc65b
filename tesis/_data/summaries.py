"""Rows that sum up the observations above them: totals, means, deviations."""

import math
import re
import statistics
from collections.abc import Callable, Sequence

from tesis._data.grid import Row
from tesis._data.numbers import plain_number
from tesis._data.table import Values
from tesis._message import Message

_SURE = (
    r"(?:grand? |sub-?)?(?:total(?:e?s)?|s[uo]ma|sum|sumatoria|promedio|desv\w*|st\.?d?\.? ?dev)"
)
# A category can be called "media" or "max", and a sample "Std 1", so the numbers must agree.
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    r"m[eé]dia|mean|average|avg|prom": statistics.fmean,
    r"mediana?": statistics.median,
    r"std|s\.?d|standard": statistics.stdev,
    r"m[ií]n(?:im\w+)?": min,
    r"m[aá]x(?:im\w+)?": max,
    r"count|cuenta|n$": len,
}
_OTHERS = r"var|varian\w+|cv|rsd|sem|error|rang[eo]"  # These only follow another summary.
SURE_LABEL = re.compile(rf"{_SURE}\b", re.IGNORECASE)
LABEL = re.compile(rf"(?:{_SURE}|{'|'.join(_STATISTICS)}|{_OTHERS})\b", re.IGNORECASE)


def sums_up(label: str, row: Row, above: Sequence[Row]) -> bool:
    """Tell whether the numbers of a row are, to the digits shown, what its label says."""
    named = [f for words, f in _STATISTICS.items() if re.match(rf"(?:{words})\b", label.lower())]
    numbers = {j: x for j, cell in enumerate(row) if (x := plain_number(cell)) is not None}
    for j, shown in numbers.items():
        cells = (other[j] for other in above if j < len(other))
        values = [x for x in map(plain_number, cells) if x is not None]
        last_digit = 10.0 ** -len(re.split("[.,]", row[j] + ".")[1])
        if not named or len(values) < 3:
            return False
        if not math.isclose(named[0](values), shown, abs_tol=0.51 * last_digit):
            return False
    return bool(numbers)


def note_unlabelled_summary(column: Values, notes: list[str]) -> None:
    """Name a value near the end that is the sum or mean of those above. It may be so by chance."""
    values = column.values
    for i in range(max(4, len(values) - 4), len(values)):
        total = sum(values[:i])
        summary = math.isclose(values[i], total) or math.isclose(values[i], total / i)
        if summary and values[i] not in values[:i]:
            notes.append(
                Message(
                    "{place}: the value is the sum or the mean of those above it; if the row is a "
                    "summary, remove it.",
                    place=column.place(i),
                )
            )
            return
