"""The table that a file holds, and how a message names its columns and cells."""

from dataclasses import dataclass
from functools import cached_property

from tesis._data.grid import Kind, Row
from tesis._words import quote


@dataclass
class Table:
    """Rows of equal width. `aliases` is a second header row, of units or of groups."""

    header: Row
    aliases: Row
    kinds: list[Kind]
    rows: list[Row]
    numbers: list[int]
    delimiter: str

    @cached_property
    def names(self) -> list[str]:
        return [name or f"column {j}" for j, name in enumerate(self.header, 1)]

    def cells(self, j: int, limit: int | None = None) -> list[str]:
        return [row[j] for row in self.rows[:limit]]

    def label(self, j: int) -> str:
        return f"column {quote(self.header[j]) if self.header[j] else j + 1}"

    def where(self, j: int, i: int) -> str:
        return f"row {self.numbers[i]}, {self.label(j)}"
