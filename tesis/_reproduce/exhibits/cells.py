"""What the modules of the works share: how to run, and what a run gives for each cell."""

import functools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from legacy import Printed, Run

_RUNS_KEPT = 64  # enough for Bures or Farías on one machine: only their exhibits share runs


class Setup(NamedTuple):
    """A machine, the ledger ids of the bugs to mend, and whether to undo our fitted changes."""

    machine: str
    fix: tuple[str, ...] = ()
    as_listed: bool = False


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


def run(program: Callable[..., "Run"], setup: Setup, **settings: object) -> "Run":
    """Run a program, unless another exhibit has just made the same run."""
    return cached_run(program, setup.machine, setup.fix, frozenset(settings.items()))


@functools.lru_cache(_RUNS_KEPT)
def cached_run(
    program: Callable[..., "Run"],
    machine: str,
    fix: tuple[str, ...],
    settings: frozenset[tuple[str, object]],
) -> "Run":
    return program(machine=machine, fix=fix, **dict(settings))
