"""Our numbers set against the published ones.

A status comes from the comparison alone. The status that `golden` records only tells whether a
cell has lost it.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import MAX_PREC, ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from functools import cached_property

import golden
from tesis._reproduce import exhibits
from tesis._reproduce.captions import printed_lines
from tesis._reproduce.exhibits import Output, Setup

COUNTED = ("exact", "corrected", "differs")

_EXACT = Context(prec=MAX_PREC)
_MODES = {"round": (ROUND_HALF_UP,), "cut": (ROUND_DOWN,), "either": (ROUND_HALF_UP, ROUND_DOWN)}


@dataclass(frozen=True)
class Verdict:
    """One cell, judged.

    `expected` is None where the scan is unreadable, and `computed` where the run printed no number.
    `computed` has the published precision, and `full` is the same number with all its digits.
    `lost` says that the status is not the recorded one, though the run is the recorded one.
    """

    cell: golden.Cell
    expected: Decimal | None
    computed: Decimal | None
    status: str
    lost: bool
    full: float | None = None
    other_program: bool = False  # A fix was made, or a fitted change undone.

    @property
    def where(self) -> str:
        return self.cell.where

    @property
    def scanned(self) -> str:
        return self.cell.scanned

    @property
    def entry(self) -> golden.Entry | None:
        """What the ledger says of this cell, if that accounts for its status."""
        if self.other_program and self.status == "differs":
            return None
        return self.cell.entry if self.status in (self.cell.status, "corrected") else None


@dataclass(frozen=True)
class Comparison:
    """An exhibit, set against our runs.

    `mended` holds the ledger ids of the bugs that were mended. `unprinted` holds the published
    lines that our `printout` lacks, apart from those that the author added. If `skipped` is set,
    nothing was run: it says why, in a few words.
    """

    exhibit: golden.Exhibit
    machine: str
    cells: tuple[Verdict, ...]
    mended: tuple[str, ...] = ()
    as_listed: bool = False
    printout: str = field(default="", repr=False)
    unprinted: tuple[golden.Caption, ...] = ()
    skipped: str | None = None

    @property
    def own_machine(self) -> bool:
        return self.machine == self.exhibit.machine

    @property
    def as_recorded(self) -> bool:
        """Whether these are the runs for which `golden` records a status."""
        return self.own_machine and not (self.mended or self.as_listed or self.skipped)

    @property
    def counts(self) -> Counter[str]:
        """How many cells have each of the COUNTED statuses; `.total()` is the number of cells."""
        return Counter(cell.status for cell in self.cells if cell.status in COUNTED)

    @property
    def runs(self) -> int:
        """How many runs the exhibit publishes."""
        return len(self._runs_with(COUNTED))

    @property
    def runs_reproduced(self) -> int:
        """How many of them have no differing cell, and no line that we do not print."""
        return len(self._whole)

    def reproduces(self, run: str) -> bool:
        return run in self._whole

    @property
    def fitted(self) -> tuple[golden.Entry, ...]:
        """What was chosen to make this exhibit match, and is in force in these runs."""
        return tuple(
            entry
            for entry in self.exhibit.fitted
            if entry.machine in (None, self.machine)
            and not (self.as_listed and entry.changes_listing)
            and not self.skipped
        )

    @property
    def evidence(self) -> str:
        return replace(self.exhibit, fitted=self.fitted).evidence

    @property
    def lost(self) -> tuple[Verdict, ...]:
        return tuple(cell for cell in self.cells if cell.lost)

    @property
    def lost_captions(self) -> tuple[golden.Caption, ...]:
        """The lines that we print, or do not, against what `golden` records."""
        return tuple(
            caption
            for caption in self.exhibit.captions
            if self.as_recorded and (caption in self.unprinted) != (caption.status == "unprinted")
        )

    @cached_property
    def by_where(self) -> Mapping[str, Verdict]:
        return {cell.where: cell for cell in self.cells}

    @property
    def _whole(self) -> set[str]:
        return set() if self.unprinted else self._runs_with(COUNTED) - self._runs_with(["differs"])

    def _runs_with(self, statuses: Collection[str]) -> set[str]:
        return {each.cell.run for each in self.cells if each.cell.run and each.status in statuses}


def compare(
    exhibit: golden.Exhibit | str,
    machine: str | None = None,
    *,
    as_listed: bool = False,
    fix: Collection[str] = (),
) -> Comparison:
    """Run an exhibit's programs and judge every cell. `setup` describes the arguments."""
    if isinstance(exhibit, str):
        exhibit = golden.exhibit(exhibit)
    how = setup(exhibit, machine, as_listed=as_listed, fix=fix)
    if exhibit.uncompared:
        return replace(judge(exhibit, how, Output({})), skipped="not compared")
    if as_listed and not exhibit.listed:
        return Comparison(exhibit, how.machine, (), skipped="no listing")
    return judge(exhibit, how, exhibits.compute(exhibit.id, how))


def setup(
    exhibit: golden.Exhibit,
    machine: str | None = None,
    *,
    as_listed: bool = False,
    fix: Collection[str] = (),
) -> Setup:
    """How to run an exhibit, leaving out whatever does not apply to it.

    `machine` is the exhibit's own by default, and always for a worked example. `as_listed` undoes
    the changes that we made to a listing so that it would match. `fix` holds ledger ids, or "all".
    """
    mendable = (e.id for e in golden.ledger(exhibit.work) if exhibit.program in e.fixes)
    return Setup(
        machine=machine if machine and exhibit.program else exhibit.machine,
        fix=tuple(bug for bug in mendable if bug in fix or "all" in fix),
        as_listed=as_listed and any(entry.changes_listing for entry in exhibit.fitted),
    )


def judge(exhibit: golden.Exhibit, how: Setup, output: Output) -> Comparison:
    """Judge the values and the printout that the runs gave."""
    verdicts, changed = [], bool(how.fix) or how.as_listed
    for cell in exhibit.cells:
        shown, full = output.values.get(cell.where, (None, None))
        status, expected, computed = _judge(cell, shown)
        lost = how == Setup(exhibit.machine) and status != cell.status
        verdicts.append(Verdict(cell, expected, computed, status, lost, full, changed))
    printed = printed_lines(exhibit.captions, output.printout)
    unprinted = tuple(caption for caption in exhibit.captions if caption.line not in printed)
    return Comparison(
        exhibit, how.machine, tuple(verdicts), how.fix, how.as_listed, output.printout, unprinted
    )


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
