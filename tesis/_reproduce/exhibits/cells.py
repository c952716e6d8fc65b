"""Printed numbers, under the names that `golden` knows their cells by."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

Cells = Iterator[tuple[str, Decimal | None]]


def named(row: str, names: Iterable[str], numbers: Iterable[Decimal | None]) -> Cells:
    return zip((f"{row}, {name}" for name in names), numbers, strict=True)
