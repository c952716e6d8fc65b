"""A table, before it is written in one of the formats."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

Role = Literal["plain", "bold", "differs", "note"]


class Piece(NamedTuple):
    text: str
    role: Role = "plain"


Field = Sequence[Piece]


@dataclass(frozen=True)
class Table:
    """A field is a list of pieces, or a text. For CSV and pandas it may be a number or None too.

    Above the last line of `headings`, a title also covers the blank fields to its right.
    """

    align: str  # "<" or ">" for each column
    headings: Sequence[Sequence[str]]
    rows: Sequence[Sequence[Any]]
    title: str = ""
    notes: Sequence[str] = ()

    @classmethod
    def of_data(cls, columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> "Table":
        """Values in full, for a program to read."""
        return cls("<" * len(columns), [columns], rows)

    @property
    def fields(self) -> list[list[Field]]:
        return [list(map(_pieces, row)) for row in self.rows]

    @property
    def texts(self) -> list[list[str]]:
        return [["".join(piece.text for piece in field) for field in row] for row in self.fields]


def marked(number: str, other: str) -> Field:
    """`number`, marked from its first character that `other` does not have."""
    pairs = enumerate(zip(number, other, strict=False))
    place = next((i for i, (a, b) in pairs if a != b), len(other))
    if number.partition("e")[2] != other.partition("e")[2]:
        place = 0
    return [Piece(number[:place]), Piece(number[place:], "differs")]


def _pieces(field: Any) -> Field:
    if isinstance(field, list):
        return field
    return [] if field is None or field != field else [Piece(str(field))]
