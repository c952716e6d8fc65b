"""Rows that sum up the observations above them: totals, means, deviations."""

import math
import re
import statistics
from collections.abc import Callable, Sequence
from decimal import Decimal

from tesis._data.grid import Row
from tesis._data.numbers import plain_number
from tesis._data.table import Values
from tesis._words import fold

# A category can be called "media" or "max", and a sample "Std 1". It is not called "Total".
_SURE = (
    r"(?:grand? |sub-?)?(?:total(?:e?s)?|s[uo]ma|sum|sumatoria|promedio|desv\w*|st\.?d?\.? ?dev)"
)
_LIKELY = (
    r"m[eé]dia|mean|average|avg|prom|mediana?|m[aá]x|m[ií]n|m[aá]xim\w+|m[ií]nim\w+|std|s\.?d|"
    r"standard|var|varian\w+|cv|rsd|sem|error|count|cuenta|rang[eo]|n$"
)
SURE_LABEL = re.compile(rf"{_SURE}\b", re.IGNORECASE)
LABEL = re.compile(rf"(?:{_SURE}|{_LIKELY})\b", re.IGNORECASE)
_STATISTICS: tuple[Callable[[list[float]], float], ...] = (
    math.fsum, statistics.fmean, statistics.median, statistics.stdev, statistics.pstdev, min, max,
)  # fmt: skip


def sums_up(row: Row, above: Sequence[Row]) -> bool:
    """Tell whether each number of a row is one statistic of its column, to the digits shown."""
    columns = {
        j: [x for other in above if j < len(other) and (x := plain_number(other[j])) is not None]
        for j, cell in enumerate(row)
        if plain_number(cell) is not None
    }
    if min(map(len, columns.values()), default=0) < 3:
        return False
    return any(
        all(_rounds_to(statistic(values), row[j]) for j, values in columns.items())
        for statistic in _STATISTICS
    )


def _rounds_to(value: float, cell: str) -> bool:
    shown = Decimal(fold(cell).replace(",", "."))
    half_a_digit = 0.501 * 10.0 ** int(shown.as_tuple().exponent)
    return math.isclose(value, shown, abs_tol=half_a_digit)


def note_unlabelled_summary(column: Values, notes: list[str]) -> None:
    """Name a value near the end that is the sum or mean of those above. It may be so by chance."""
    values = column.values
    for i in range(max(4, len(values) - 4), len(values)):
        total = sum(values[:i])
        for name, statistic in (("sum", total), ("mean", total / i)):
            if values[i] not in values[:i] and math.isclose(values[i], statistic):
                notes.append(
                    f"{column.place(i)}: the value is the {name} of those above it; if the row is "
                    "a summary, remove it."
                )
                return
