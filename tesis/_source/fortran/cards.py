"""A file's routines as cards: labels in columns 1 to 5, statements from 7 to 72, and comments."""

import ast
import re
import textwrap
from functools import cache
from typing import NamedTuple

from legacy.fortran._names import FORMATS
from tesis._source.fortran.declarations import head
from tesis._source.fortran.expressions import wrapper_of
from tesis._source.fortran.labels import Statement, numbered, shortened
from tesis._source.fortran.pruning import pruned
from tesis._source.fortran.statements import LABELS, mended, statements_of
from tesis._source.kernel import File, Routine, is_format, last_line

OUR_LABELS = 8001  # the first of the labels that we add
_FIX_LABELS = 8901
_WIDTH = 66
_TRANSFER = re.compile(r"(?:PRINT |READ |(?:WRITE|READ)\(\d,)(\d+)")


class Card(NamedTuple):
    text: str
    lines: range  # of the Python that it stands for


def cards_of(file: File, routines: list[Routine], main: Routine) -> list[Card]:
    """Those routines of a file that have a FORTRAN form, under the file's own description."""
    description = (ast.get_docstring(file.tree) or "").partition("\n\n")[0]
    cards = _comment(description, 1)
    wrappers = {wrapper_of(routine) for routine in routines}
    for routine in routines:
        if routine in _called(main) and routine.name != "vertex" and routine not in wrappers:
            cards += _routine(routine, routine == main)
    return cards


def fix_cards(routine: Routine, fix: str, lines: range) -> list[str]:
    """What some lines of a routine become with one bug mended. CONTINUE, if nothing is left."""
    kept = numbered(shortened(mended(routine, fix, lines)), _FIX_LABELS)
    kept = kept or [Statement("CONTINUE", lines)]
    return [card.text for each in kept for card in _punched(each)]


@cache
def _called(routine: Routine) -> frozenset[Routine]:
    """Itself, and the routines that it still comes to once it is pruned."""
    callees = {routine.callee(node) for top in pruned(routine) for node in ast.walk(top)}
    return frozenset({routine}).union(*map(_called, filter(None, callees)))


def _routine(routine: Routine, is_main: bool) -> list[Card]:
    body = numbered(shortened(statements_of(routine)), OUR_LABELS)
    top, end = routine.node.lineno, last_line(routine.node)
    declarations = head(routine, is_main, " ".join(each.text for each in body))
    heading = range(top, routine.node.body[0].lineno)
    cards = [card for text in declarations for card in _punched(Statement(text, heading))]
    comments = _comments(routine, body)
    formats = _formats(routine)
    for statement in body:
        for line in [line for line in comments if line < statement.lines.stop]:
            cards += _comment(comments.pop(line), line)
        cards += _punched(statement)
        for label in _formats_named(routine, statement):
            cards += _punched(formats.pop(label)) if label in formats else []
    return cards + _punched(Statement("END", range(end, end + 1)))


def _comments(routine: Routine, body: list[Statement]) -> dict[int, str]:
    """The comments that stand alone, or on a `case`, an `else` or a rendered statement."""
    shown = {line for statement in body for line in statement.lines}
    kept = [node for top in pruned(routine) for node in ast.walk(top)]
    for node in kept:
        if isinstance(node, ast.MatchValue):
            shown.add(node.lineno)
        elif isinstance(node, ast.stmt):
            shown |= _lines_above(routine.file, node.lineno)
    shown |= {n for line in list(shown) for n in _lines_above(routine.file, line)}
    found = {}
    for line, comment in routine.file.comments.items():
        text = LABELS.sub("", comment, count=1)
        notation = re.match(r"IF\(|[\d.E-]+$|listed: |down to |noqa", text)
        if line in shown and text and not notation:
            found[line] = text
    return found


def _lines_above(file: File, line: int) -> set[int]:
    """The comment lines, and the `else`, that come straight before a line."""
    above = file.lines[line - 2].lstrip() if line > 1 else ""
    return {line - 1} | _lines_above(file, line - 1) if above.startswith(("#", "else:")) else set()


def _formats(routine: Routine) -> dict[int, Statement]:
    """The FORMAT statements that a routine can name, each on the lines that define it."""
    found = {}
    for node in routine.file.tree.body:
        match node:
            case ast.Assign([ast.Name(name)]) if is_format(name):
                if routine.file.value(name) in FORMATS:
                    label, text = FORMATS[routine.file.value(name)]
                    lines = range(node.lineno, last_line(node) + 1)
                    found[label] = Statement(f"FORMAT({text})", lines, label=label)
    return found


def _formats_named(routine: Routine, statement: Statement) -> list[int]:
    """Those that a statement prints with, or passes to a subroutine that does."""
    labels = _TRANSFER.findall(statement.text)
    if statement.text.startswith("CALL"):
        call = " ".join(routine.file.lines[line - 1] for line in statement.lines)
        labels = re.findall(r"\bF(\d{3})\b", call)
    return list(map(int, labels))


def _comment(text: str, line: int) -> list[Card]:
    parts = textwrap.wrap(text, _WIDTH, break_on_hyphens=False)
    return [Card(f"C     {part}", range(line, line + 1)) for part in parts]


def _punched(statement: Statement) -> list[Card]:
    """A long statement goes on in numbered cards. Blanks count in a FORMAT, so it fills each."""
    rest, parts = statement.spelt, []
    while len(rest) > _WIDTH:
        breaks = [found.end() for found in re.finditer(r"\),|[^(,]{4},|\)(?=[-+.])", rest[:_WIDTH])]
        cut = breaks[-1] if breaks and not statement.text.startswith("FORMAT") else _WIDTH
        parts.append(rest[:cut])
        rest = rest[cut:]
    margins = [f"{statement.label or '':>5} ", *(f"{n % 9 + 1:>6}" for n in range(len(parts)))]
    return [
        Card(m + part, statement.lines) for m, part in zip(margins, [*parts, rest], strict=True)
    ]
