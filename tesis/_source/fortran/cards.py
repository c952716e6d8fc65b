"""A file's routines as cards: labels in columns 1 to 5, statements from 7 to 72, and comments."""

import ast
import re
import textwrap
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from legacy import Formula
from tesis._source.fortran import support
from tesis._source.fortran.data import punched
from tesis._source.fortran.declarations import head
from tesis._source.fortran.expressions import spelt, wrapper_of
from tesis._source.fortran.labels import Statement, numbered, shortened
from tesis._source.fortran.pruning import nodes_of, note_on, remembered
from tesis._source.fortran.records import field_comments
from tesis._source.fortran.setup import Posed, Setup
from tesis._source.fortran.statements import LABELS, statements_of, statements_on
from tesis._source.kernel import File, bug_id, is_unit, job_method, last_line

OUR_LABELS = 8001  # the first of the labels that we add
_FIX_LABELS = 8901  # a fix has its own, so that it renumbers no other card
_WIDTH = 66
RULE = "C     " + "=" * _WIDTH


class Card(NamedTuple):
    text: str
    lines: range  # of the Python that it stands for


def program_cards(setup: Setup) -> dict[File, list[Card]]:
    """Each unit's cards, under its description. The last that has any ends with our routines."""
    reach = [setup.pose(routine) for routine in setup.main.reach]
    shown = [routine for routine in reach if routine in _rendered(setup.main)]
    found: dict[File, list[Card]] = {}
    for file in dict.fromkeys(routine.file for routine in reach if is_unit(routine.file.module)):
        found[file] = comment_cards(_summary(file.tree), 1)
        found[file] += [card for r in shown if r.file is file for card in routine_cards(r)]
    added = [c for r in shown if r.file not in found for c in routine_cards(r)]
    lines = [*support.tally(setup), *support.fault()]
    if any(job_method(node) in ("function", "model") for r in shown for node in nodes_of(r)):
        lines += support.user([f for f in setup.job.functions if isinstance(f, Formula)])
    for label, text in lines:
        statement = Statement(text, range(0), label=label or 0)
        added += comment_cards(_plain(text), 0) if label is None else _punched(statement)
    last = [cards for file, cards in found.items() if any(r.file is file for r in shown)][-1]
    heading = ["C", RULE, "C     What we add to make a whole program"]
    last += [Card(text, last[-1].lines) for text in [*heading, *(card.text for card in added)]]
    return found


def data_cards(setup: Setup) -> Iterator[str]:
    """What the program's READs take, in the order in which the run made them."""
    reads = {
        (routine.file, line): statement
        for routine in _rendered(setup.main)
        for statement in _body(routine)
        if statement.reads is not None
        for line in statement.lines
    }
    for read, taken in groupby(setup.readings, lambda each: reads.get((each.file, each.line))):
        if read:
            yield from punched(list(taken), read.reads or "") or ()


def fix_cards(routine: Posed, lines: range) -> list[str]:
    """What some lines of a routine become in its run. CONTINUE, if nothing is left."""
    kept = numbered(shortened(statements_on(routine, lines)), _FIX_LABELS, lines)
    kept = kept or [Statement("CONTINUE", lines)]
    return [card.text for each in kept for card in _punched(each)]


@remembered
def _rendered(routine: Posed) -> frozenset[Posed]:
    """Itself, and the routines with a FORTRAN form that it still comes to once it is pruned."""
    callees = {callee for node in nodes_of(routine) if (callee := routine.callee(node))}
    found = frozenset({routine}).union(*map(_rendered, callees))
    wrappers = {wrapper_of(each) for each in found}
    return frozenset(each for each in found - wrappers if each.name != "vertex")


@remembered
def _body(routine: Posed) -> list[Statement]:
    fixes = {
        line
        for node in ast.walk(routine.node)
        if isinstance(node, ast.If) and _mended(routine, node.test)
        for line in range(node.lineno, last_line(node.body[-1]) + 1)
    }
    body = numbered(shortened(statements_of(routine)), _FIX_LABELS, fixes)
    return numbered(body, OUR_LABELS, range(len(routine.file.lines) + 1))


def _mended(routine: Posed, node: ast.AST) -> list[ast.Call]:
    """The calls of `job.mends` within a node to which the run says yes."""
    calls = (call for call in ast.walk(node) if isinstance(call, ast.Call))
    return [call for call in calls if job_method(call) == "mends" and routine.mends(call)]


def routine_cards(routine: Posed) -> list[Card]:
    body, top, end = _body(routine), routine.node.lineno, last_line(routine.node)
    explained = routine.is_ours or routine.file.name == "FIXES"
    cards = comment_cards(_summary(routine.node), top) if explained else []
    heading = range(top, routine.node.body[0].lineno)
    for text in head(routine, " ".join(each.text for each in body)):
        cards += _punched(Statement(text, heading, ours=routine.is_ours))
    comments, formats = _comments(routine, body), set()
    switches = {spelt(n): c for n, c in field_comments(routine).items() if c.startswith("switch")}
    for statement in body:
        for line in [line for line in comments if line < statement.lines.stop]:
            cards += [card for text in comments.pop(line) for card in comment_cards(text, line)]
        if statement.ours and statement.text.partition("=")[0] in switches:
            cards += comment_cards(switches[statement.text.partition("=")[0]], top)
        cards += _punched(statement)
        if statement.form and statement.form.label not in formats:
            formats.add(statement.form.label)
            cards += _punched(statement.form)
    return cards + _punched(Statement("END", range(end, end + 1), ours=routine.is_ours))


def _summary(node: ast.Module | ast.FunctionDef) -> str:
    return (ast.get_docstring(node) or "").partition("\n\n")[0]


def _plain(text: str) -> str:
    """A user's text in the characters that any compiler takes, and on one line."""
    return " ".join(text.split()).encode("unicode_escape").decode("ascii")


def _comments(routine: Posed, body: list[Statement]) -> dict[int, list[str]]:
    """The comments that stand alone, or on a `case`, an `else` or a rendered statement.

    We add one for each fix, and for each setting that is not as listed.
    """
    shown = {line for statement in body for line in statement.lines} - {routine.node.lineno}
    for node in nodes_of(routine):
        if isinstance(node, ast.MatchValue):
            shown.add(node.lineno)
        elif isinstance(node, ast.stmt):
            shown |= _lines_above(routine.file, node.lineno)
    shown |= {n for line in list(shown) for n in _lines_above(routine.file, line)}
    found = []
    for line, comment in routine.file.comments.items():
        text = LABELS.sub("", comment, count=1)
        notation = re.match(r"IF\(|[\d.E-]+$|listed: |down to |noqa|(ours|setting)$", text)
        if line in shown and text and not notation:
            found.append((line, text))
    found += [(vars(n)["lineno"], note_on(n)) for n in nodes_of(routine) if note_on(n)]
    for call in _mended(routine, routine.node):
        found.append((call.lineno, f"ours: {bug_id(routine.file, call)} is mended here"))
    by_line = groupby(sorted(dict.fromkeys(found), key=itemgetter(0)), itemgetter(0))
    return {line: [text for _, text in some] for line, some in by_line}


def _lines_above(file: File, line: int) -> set[int]:
    """The comment lines, and the `else`, that come straight before a line."""
    above = file.lines[line - 2].lstrip() if line > 1 else ""
    return {line - 1} | _lines_above(file, line - 1) if above.startswith(("#", "else:")) else set()


def comment_cards(text: str, line: int) -> list[Card]:
    parts = textwrap.wrap(text, _WIDTH, break_on_hyphens=False)
    return [Card(f"C     {part}", range(line, line + 1)) for part in parts]


def _punched(statement: Statement) -> list[Card]:
    """A long statement goes on in numbered cards. Blanks count in a FORMAT, so it fills each."""
    rest, parts = statement.spelt.lower() if statement.ours else statement.spelt, []
    while len(rest) > _WIDTH:
        breaks = [found.end() for found in re.finditer(r"\),|[^(,]{4},|\)(?=[-+.])", rest[:_WIDTH])]
        cut = breaks[-1] if breaks and not statement.text.startswith("FORMAT") else _WIDTH
        parts.append(rest[:cut])
        rest = rest[cut:]
    margins = [f"{statement.label or '':>5} ", *(f"{n % 9 + 1:>6}" for n in range(len(parts)))]
    return [
        Card(m + part, statement.lines) for m, part in zip(margins, [*parts, rest], strict=True)
    ]
