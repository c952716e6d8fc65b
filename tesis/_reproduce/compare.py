"""Our numbers set against the published ones.

A status comes from the comparison alone. The status that `golden` records only tells whether a
cell has lost it.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import MAX_PREC, ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from functools import cached_property

import golden
from tesis._reproduce import exhibits

COUNTED = ("exact", "corrected", "differs")

_EXACT = Context(prec=MAX_PREC)
_MODES = {"round": (ROUND_HALF_UP,), "cut": (ROUND_DOWN,), "either": (ROUND_HALF_UP, ROUND_DOWN)}


@dataclass(frozen=True)
class Verdict:
    """One cell, judged.

    `expected` is None where the scan is unreadable, and `computed` where the run printed no number.
    `lost` says that, on the exhibit's own machine, the status is not the recorded one.
    """

    cell: golden.Cell
    expected: Decimal | None
    computed: Decimal | None
    status: str
    lost: bool

    @property
    def where(self) -> str:
        return self.cell.where

    @property
    def scanned(self) -> str:
        return self.cell.scanned

    @property
    def entry(self) -> golden.Entry | None:
        """What the ledger says of this cell, if that accounts for its status."""
        return self.cell.entry if self.status in (self.cell.status, "corrected") else None


@dataclass(frozen=True)
class Comparison:
    """An exhibit on one machine."""

    exhibit: golden.Exhibit
    machine: str
    cells: tuple[Verdict, ...]

    @property
    def own_machine(self) -> bool:
        return self.machine == self.exhibit.machine

    @property
    def counts(self) -> Counter[str]:
        """How many cells have each of the COUNTED statuses; `.total()` is the number of cells."""
        return Counter(cell.status for cell in self.cells if cell.status in COUNTED)

    @property
    def lost(self) -> tuple[Verdict, ...]:
        return tuple(cell for cell in self.cells if cell.lost)

    @cached_property
    def by_where(self) -> Mapping[str, Verdict]:
        return {cell.where: cell for cell in self.cells}


def compare(exhibit: golden.Exhibit | str, machine: str | None = None) -> Comparison:
    """Run an exhibit's programs, on its own machine unless told another, and judge every cell."""
    if isinstance(exhibit, str):
        exhibit = golden.exhibit(exhibit)
    machine = machine or exhibit.machine
    return judge(exhibit, machine, exhibits.compute(exhibit.id, machine))


def judge(
    exhibit: golden.Exhibit, machine: str, values: Mapping[str, Decimal | None]
) -> Comparison:
    """Judge the values that a machine gave, each under its cell's `where`."""
    verdicts = []
    for cell in exhibit.cells:
        status, expected, computed = _judge(cell, values.get(cell.where))
        lost = machine == exhibit.machine and status != cell.status
        verdicts.append(Verdict(cell, expected, computed, status, lost))
    return Comparison(exhibit, machine, tuple(verdicts))


def total(comparisons: Iterable[Comparison]) -> Counter[str]:
    return sum((comparison.counts for comparison in comparisons), Counter[str]())


def plain(value: Decimal | None) -> str | None:
    """A number with no exponent, and a zero with no sign."""
    return None if value is None else f"{value or value.copy_abs():f}"


def _judge(cell: golden.Cell, value: Decimal | None) -> tuple[str, Decimal | None, Decimal | None]:
    """The status, the published number that we are held to, and ours at its precision."""
    echo = cell.status == "input"
    if value is not None and value.is_finite():
        # The reading comes first: a scan with a zero too many has our value, but not our digits.
        readings = [("corrected", cell.expected)] if cell.reading else []
        for status, published in (*readings, ("exact", cell.value)):
            if published in _shortened(value, published, cell.rounding):
                return "input" if echo else status, published, published
        value = _shortened(value, cell.expected, cell.rounding)[0]
    else:
        value = None
    return "input" if echo else "differs", cell.expected, value


def _shortened(value: Decimal, published: Decimal | None, rounding: str | None) -> list[Decimal]:
    """Each way in which the author may have written the value."""
    if rounding is None or published is None:
        return [value]
    return [value.quantize(published, mode, _EXACT) for mode in _MODES[rounding]]
