"""A program's units, each in Python and in FORTRAN, with the map between them and its bugs."""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

from tesis._source.fixes import fixes_of, nearest_fix
from tesis._source.fortran.cards import Card, program_cards
from tesis._source.fortran.setup import Setup, default_setup
from tesis._source.frames import main_program
from tesis._source.kernel import File, Routine, last_line


@dataclass(frozen=True)
class Mark:
    """Lines of a unit that a ledger entry concerns, and the statements that mend them."""

    id: str
    python: tuple[int, ...]
    fortran: tuple[int, ...]
    fix_python: tuple[str, ...]  # empty where the unit has no fix for it
    fix_fortran: tuple[str, ...]


@dataclass(frozen=True)
class Unit:
    """One file of a kernel. Lines count from 1: Python line n is FORTRAN line `to_fortran[n - 1]`.

    A line that has no counterpart is mapped to the nearest that has one.
    """

    name: str
    file: str
    reconstructed: bool
    python: tuple[str, ...]
    start: int  # the Python line of its first routine
    fortran: tuple[str, ...]
    to_fortran: tuple[int, ...]
    to_python: tuple[int, ...]
    marks: tuple[Mark, ...]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


@cache
def units(program: str) -> tuple[Unit, ...]:
    """The main program of "baron/dsc", say, and then every unit that it can come to."""
    setup = default_setup(program)
    return tuple(_unit(file, cards, setup) for file, cards in program_cards(setup).items())


def _unit(file: File, cards: list[Card], setup: Setup) -> Unit:
    routines = [routine for routine in main_program(setup.program).reach if routine.file is file]
    exact = _exact_lines(cards)
    return Unit(
        name=file.name,
        file=file.path,
        reconstructed=file.reconstructed,
        python=file.lines,
        start=min(routine.node.lineno for routine in routines),
        fortran=tuple(card.text for card in cards),
        to_fortran=tuple(_nearest(file, n + 1, exact) for n in range(len(file.lines))),
        to_python=tuple(card.lines.start for card in cards),
        marks=tuple(_marks(file, routines, exact, setup)),
    )


def _exact_lines(cards: list[Card]) -> dict[int, int]:
    """The first card of the statement that each Python line belongs to."""
    found: dict[int, int] = {}
    for number, card in enumerate(cards, 1):
        if not card.text.startswith("C"):
            for line in card.lines:
                found.setdefault(line, number)
    return found


def _nearest(file: File, line: int, exact: dict[int, int]) -> int:
    """A heading goes with the statement after it, and a line of ours with the one before.

    Either stays under its own label, if that has a card.
    """
    heading = file.lines[line - 1].lstrip().startswith(("case ", "else:", "#", "@", "def "))
    routine = next((r for r in file.routines.values() if line <= last_line(r.node)), None)
    span = range(routine.node.lineno, last_line(routine.node) + 1) if routine else range(0)
    before = [each for each in exact if each in span and each <= line]
    after = [card for each, card in exact.items() if each in span and each >= line]
    if routine and before and routine.label_at(max(before)) != routine.label_at(line):
        heading = True
    if line in exact:
        return exact[line]
    if after and (heading or not before):
        return min(after)
    return exact[max(before)] if before else min(exact.values(), default=1)


def _marks(
    file: File, routines: list[Routine], exact: dict[int, int], setup: Setup
) -> Iterator[Mark]:
    """A bug that is mended in several places has a mark for each, with the lines nearest to it."""
    named = _named_lines(file)
    fixes = [fix for routine in routines for fix in fixes_of(routine)]
    for entry, lines in named.items():
        if entry not in (fix.id for fix in fixes):
            shown = [n for n in lines if n in exact or "case " in file.lines[n - 1]]
            yield Mark(entry, tuple(lines), _cards_at(file, shown, exact), (), ())
    for fix in fixes:
        rivals = [other for other in fixes if other.id == fix.id]
        lines = [n for n in named.get(fix.id, []) if nearest_fix(rivals, n) == fix]
        lines = lines or [fix.lines.start]
        cards = _cards_at(file, lines, exact)
        yield Mark(fix.id, tuple(lines), cards, fix.python(), fix.fortran(setup))


def _named_lines(file: File) -> dict[str, list[int]]:
    """The lines whose comments name each ledger entry."""
    found: dict[str, list[int]] = {}
    for line, comment in file.comments.items():
        while file.lines[line - 1].lstrip().startswith(("#", "else:")):
            line += 1  # a comment that stands above its statement
        for entry in re.findall(rf"\b{file.work}(?:-[a-z\d]+)+", comment):
            found.setdefault(entry, []).append(line)
    return found


def _cards_at(file: File, lines: list[int], exact: dict[int, int]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(_nearest(file, line, exact) for line in lines))
