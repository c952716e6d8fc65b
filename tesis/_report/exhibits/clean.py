"""One side of an exhibit, the published or ours, in the published shape and with no marks."""

import re
from collections.abc import Callable, Sequence

import golden
from tesis._report.exhibits import wording
from tesis._report.exhibits.digits import cleaned
from tesis._report.exhibits.sheet import shaped
from tesis._report.tables import Piece, Table
from tesis._reproduce.compare import Comparison, plain

_ABSENT = "-"
_STAR = "*"  # Barón's sign for a solution that is not the optimum, and Farías's for an empty field
# The scan may have lost the E of an exponent, or put spaces round it.
_EXPONENT = re.compile(r"(?<=\d)(?: *E *| +|(?=[-+]))([-+]?)(\d\d)$")

Spelling = Callable[[golden.Cell], str]


def published(exhibit: golden.Exhibit) -> Table:
    """With the ledger's corrected readings, and with every number written in one plain way."""
    notes = [exhibit.caption] if exhibit.caption else []
    if corrected := sum(cell.reading is not None for cell in exhibit.cells):
        notes.append(f"Numbers that are our corrected readings of the scan: {corrected}.")
    title = f"{exhibit.title}. {wording.source(exhibit)}"
    return _sheet(exhibit, title, lambda cell: plain(cell.expected) or _ABSENT, _STAR, notes)


def ours(comparison: Comparison) -> Table:
    """Our numbers, shortened as the author shortened the published ones."""

    def spelt(cell: golden.Cell) -> str:
        if comparison.skipped:
            return _ABSENT
        verdict = comparison.by_where[cell.where]
        given = cell.status == "input" and verdict.computed is None
        return plain(cell.expected if given else verdict.computed) or _ABSENT

    exhibit = comparison.exhibit
    notes = [f"Our numbers, computed {wording.conditions(comparison)}."]
    if comparison.skipped:
        notes = [wording.score(comparison)]
    elif exhibit.kind == "table" and _ABSENT in map(spelt, exhibit.cells):
        notes.append("A dash stands where our run gave no number.")
    return _sheet(exhibit, f"{exhibit.title}. After {wording.source(exhibit)}", spelt, "", notes)


def published_printout(exhibit: golden.Exhibit) -> str:
    """The lines of a printout, with the errors of the scan corrected."""
    captions = {c.line: c for c in exhibit.captions if c.entry and c.entry.kind == "scan error"}
    lines = []
    for index, (pieces,) in enumerate(exhibit.lines):
        if caption := captions.get(index):
            numbers = [_printed(piece) for piece in pieces if isinstance(piece, golden.Cell)]
            lines.append("".join(map("".join, zip(caption.words, [*numbers, ""], strict=True))))
        else:
            lines.append("".join(p if isinstance(p, str) else _printed(p) for p in pieces))
    return "\n".join(lines)


def _printed(cell: golden.Cell) -> str:
    text = cleaned(cell.reading or cell.scanned).replace(",", ".")
    return _EXPONENT.sub(lambda found: f"E{found[1] or ' '}{found[2]}", text)


def _sheet(
    exhibit: golden.Exhibit, title: str, spelt: Spelling, star: str, notes: Sequence[str]
) -> Table:
    if exhibit.kind == "printout":
        rows = [[cell.where, spelt(cell)] for cell in exhibit.cells]
        return Table("<>", [["Cell", "Value"]], rows, title, notes)

    def field(pieces: Sequence[str | golden.Cell]) -> list[Piece]:
        text = "".join(piece for piece in pieces if isinstance(piece, str))
        numbers = [spelt(piece) for piece in pieces if isinstance(piece, golden.Cell)]
        if not numbers:
            return [Piece("" if text == _STAR else text)]
        return [Piece(", ".join(numbers) + star * (_STAR in text))]

    return shaped(exhibit, title, field, notes)
