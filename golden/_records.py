"""The records that the loader returns."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

Status = Literal["exact", "corrected", "differs", "input"]
Rounding = Literal["round", "cut", "either"]
ExhibitKind = Literal["table", "printout"]
EntryKind = Literal[
    "scan error",
    "misprint",
    "author's bug",
    "design choice",
    "reconstruction",
    "omission",
    "fitted",
    "unexplained",
]
Whose = Literal["author", "source", "unknown hand"]
Evidence = Literal["independent", "fitted", "reconstructed"]
CaptionStatus = Literal["printed", "added", "unprinted"]
Effect = Literal["result", "printout", "none"]

BUG: EntryKind = "author's bug"
_BUG_LABELS = {
    None: "bug",
    "author": "author's own bug",
    "source": "inherited bug",
    "unknown hand": "bug by an unknown hand",
}


@dataclass(frozen=True, kw_only=True)
class Work:
    """A thesis or article. `computer` is what it ran on, and `machine` the arithmetic we use.

    `rights` says, in our words, what the work's own notice about rights says. `address` is where
    the work says that it can be read.
    """

    id: str
    author: str
    year: int
    title: str
    institution: str
    kind: str
    machine: str
    computer: str
    rights: str = ""
    address: str | None = None


@dataclass(frozen=True, kw_only=True)
class Entry:
    """An entry of the ledger.

    Every bug in a work has the kind "author's bug", whoever made it. `whose` says who did, where
    another copy of the program shows that. `programs` names the programs that have the bug, and
    `fixes` those in which it can be mended. Its `effect` is "result" if it can change a path or a
    result, "printout" if it changes only what is printed or counted, and otherwise "none".

    A fitted entry has a `machine` if it is a rule of that machine's arithmetic. It
    `changes_listing` if it is a change to a card or a constant that the work lists.
    """

    id: str
    work: str
    kind: EntryKind
    place: str
    summary: str
    evidence: str = field(repr=False)
    fixes: tuple[str, ...]
    programs: tuple[str, ...] = ()
    effect: Effect | None = None
    whose: Whose | None = None
    machine: str | None = None
    changes_listing: bool = False

    @property
    def label(self) -> str:
        """The kind as a reader should see it: for a bug, with whose it is."""
        return _BUG_LABELS[self.whose] if self.kind == BUG else self.kind


@dataclass(frozen=True, kw_only=True)
class Cell:
    """One published number, and the status that it has on its exhibit's machine.

    `value` is what `scanned` says, or None if it is unreadable. `expected` is the value of the
    corrected `reading` where there is one, and otherwise `value`. Both keep the published
    precision. `rounding` is how the author shortened the number, or None if a program printed it.
    `run` names the published run that gave it, or is None for a total over several runs.
    """

    where: str
    scanned: str
    value: Decimal | None
    reading: str | None
    expected: Decimal | None
    rounding: Rounding | None
    status: Status
    entry: Entry | None = field(repr=False)
    run: str | None = field(default=None, repr=False)

    @property
    def row(self) -> str:
        return self.where.rpartition(", ")[0]

    @property
    def column(self) -> str:
        return self.where.rpartition(", ")[2]


@dataclass(frozen=True, kw_only=True)
class Caption:
    """The words on one line of a printout. `line` is an index of its exhibit's `lines`.

    `words` are the texts between the line's cells, as the ledger reads them. A line that the
    author wrote beside the printout is "added". One that our run lacks is "unprinted".
    """

    line: int
    text: str
    words: tuple[str, ...]
    status: CaptionStatus
    entry: Entry | None = field(repr=False)


Field = tuple[str | Cell, ...]
Line = tuple[Field, ...]


@dataclass(frozen=True, kw_only=True)
class Exhibit:
    """One published printout or table.

    Each of `headings` and `lines` is a tuple of fields, one to a column; a printout has a single
    column and no headings. A field is a tuple of text and cells. `fitted` holds the ledger's
    entries for whatever was chosen so that this exhibit would match.

    `program` is the one whose runs we compare, or None for a worked example. `listed` says whether
    the work lists the code behind the exhibit. Where there is nothing to compare, `uncompared`
    gives the reason, and every cell has the status "input".
    """

    id: str
    work: str
    title: str
    place: str
    kind: ExhibitKind
    machine: str
    caption: str | None
    fitted: tuple[Entry, ...] = field(repr=False)
    headings: tuple[tuple[str, ...], ...] = field(repr=False)
    lines: tuple[Line, ...] = field(repr=False)
    cells: tuple[Cell, ...] = field(repr=False)
    program: str | None = None
    listed: bool = True
    uncompared: Entry | None = field(default=None, repr=False)
    captions: tuple[Caption, ...] = field(default=(), repr=False)

    @property
    def evidence(self) -> Evidence:
        """How much a match proves. It is "independent" if nothing was chosen by looking at it."""
        return "reconstructed" if not self.listed else "fitted" if self.fitted else "independent"
