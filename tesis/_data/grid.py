"""The cells of a file, before anything is known of their meaning."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from tesis._data.dates import read_date
from tesis._data.numbers import UNCALCULATED, is_missing, is_number
from tesis._errors import InputError
from tesis._message import Message

MAX_ROWS = 1_100_000
MAX_COLUMNS = 1_000
SAMPLE = 300  # A layout is inferred from this many rows; every row is then held to it.

Row = tuple[str, ...]
Kind = Literal["number", "date", "missing", "text"]
T = TypeVar("T", bound=Hashable)


@dataclass
class Grid:
    """The rows that are not blank, and the comment lines, each with its number in the file."""

    delimiter: str = ""  # A space for plain columns; empty for a workbook or a single column.
    rows: list[Row] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    comments: dict[int, str] = field(default_factory=dict)

    def add(self, number: int, row: Row) -> None:
        if any(row):
            check_size(number, len(row))
            self.rows.append(row)
            self.numbers.append(number)


def check_size(row: int, columns: int) -> None:
    if row > MAX_ROWS:
        raise InputError(Message("it is over the limit of {most:,} rows.", most=MAX_ROWS))
    if columns > MAX_COLUMNS:
        raise InputError(
            Message("row {row} is over the limit of {most:,} columns.", row=row, most=MAX_COLUMNS)
        )


def kind(cell: str) -> Kind:
    if is_number(cell) or cell == UNCALCULATED:
        return "number"
    if is_missing(cell):
        return "missing"
    return "date" if read_date(cell) else "text"


def usual_kind(kinds: Sequence[Kind]) -> Kind:
    """Return what a column holds where it holds anything. In a tie, later rows count."""
    return commonest((each for each in reversed(kinds) if each != "missing"), "missing")


def usual_width(rows: Sequence[Row]) -> int:
    """Return the length of the rows that together hold most numbers, or 0 if there are none."""
    return commonest((len(row) for row in reversed(rows) for c in row if kind(c) == "number"), 0)


def carried_down(items: Iterable[T]) -> list[T]:
    """Fill each empty item with the one before it."""
    filled: list[T] = []
    for item in items:
        filled.append(item if item or not filled else filled[-1])
    return filled


def commonest(items: Iterable[T], default: T) -> T:
    """Return the most frequent item; of equals, the first."""
    return next((item for item, _ in Counter(items).most_common(1)), default)
