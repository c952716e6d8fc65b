"""The cells of a file, before anything is known of their meaning."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from tesis._data.dates import read_date
from tesis._data.numbers import UNCOMPUTED, is_missing, is_number

MAX_ROWS = 1_100_000
MAX_COLUMNS = 1_000
SAMPLE = 300  # The rows from which a layout is inferred; every row is then held to it.

Row = tuple[str, ...]
Kind = Literal["number", "date", "missing", "text"]
T = TypeVar("T", bound=Hashable)


@dataclass
class Grid:
    """The rows that are not blank, and the comment lines, each with its number in the file."""

    rows: list[Row]
    numbers: list[int]
    delimiter: str = ""  # A space for plain columns; empty for a workbook or a single column.
    comments: dict[int, str] = field(default_factory=dict)


def kind(cell: str) -> Kind:
    if is_number(cell) or cell == UNCOMPUTED:
        return "number"
    if is_missing(cell):
        return "missing"
    return "date" if read_date(cell) else "text"


def commonest(items: Iterable[T], default: T) -> T:
    """Return the most frequent item; of equals, the first."""
    return next((item for item, _ in Counter(items).most_common(1)), default)
