"""What the modules of the works share: how to run, and what a run gives for each cell."""

import math
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from tesis._reproduce.published import Job, Setup, made

if TYPE_CHECKING:
    from legacy import Printed, Run

__all__ = ["Cells", "Output", "Setup", "Value", "items", "named", "run", "unprinted"]


class Value(NamedTuple):
    """One of our numbers: as it is compared, and at the machine's full precision.

    `shown` is None where a FORMAT printed asterisks.
    """

    shown: Decimal | None
    full: float


class Output(NamedTuple):
    """Our value for each cell that the runs reach, by its `where`, and what a printout printed."""

    values: Mapping[str, Value]
    printout: str = ""


Cells = Iterator[tuple[str, Value]]


def items(line: "Printed") -> list[Value]:
    """The items of a PRINT, each as its FORMAT printed it."""
    return list(map(Value, line.numbers, line.values))


def unprinted(number: float) -> Value:
    """A number that went into a table without a FORMAT. It is compared from all its digits."""
    return Value(Decimal(str(number)) if math.isfinite(number) else None, float(number))


def named(row: str, names: Iterable[str], values: Iterable[Value]) -> Cells:
    return zip((f"{row}, {name}" for name in names), values, strict=True)


def run(job: Job, setup: Setup) -> "Run":
    return made(job, setup.machine, setup.fix)
