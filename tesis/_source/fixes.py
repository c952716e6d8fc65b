"""The fixes in a routine: each statement that asks `job.mends`, in Python and in FORTRAN."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from textwrap import dedent

from tesis._source.fortran.cards import fix_cards
from tesis._source.kernel import Routine, job_method, last_line, name_of


@dataclass(frozen=True)
class Fix:
    routine: Routine
    constant: str  # NEXT_MONTH, for bures-next-month
    lines: range

    @property
    def id(self) -> str:
        return f"{self.routine.file.work}-{self.constant.lower().replace('_', '-')}"

    def python(self) -> tuple[str, ...]:
        source = self.routine.file.lines
        parts = (dedent("\n".join(source[n - 1] for n in lines)) for lines in self._parts())
        return tuple(line for part in parts for line in part.splitlines())

    def fortran(self) -> tuple[str, ...]:
        parts = (fix_cards(self.routine, self.constant, lines) for lines in self._parts())
        return tuple(card for part in parts for card in part)

    def _parts(self) -> list[range]:
        """Its own lines, after those of any value that is saved for this fix alone."""
        nodes = list(ast.walk(self.routine.node))
        reads = [n for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)]
        inside = {name.id for name in reads if name.lineno in self.lines}
        own = inside - {name.id for name in reads if name.lineno not in self.lines}
        saves = [
            _span(node)
            for node in nodes
            if isinstance(node, ast.Assign) and node.lineno < self.lines.start
            if name_of(node.targets[0]).islower() and name_of(node.targets[0]) in own
        ]
        return [*saves, self.lines]


def fixes_of(routine: Routine) -> Iterator[Fix]:
    statements = [node for node in ast.walk(routine.node) if isinstance(node, ast.stmt)]
    for call in routine.calls:
        if job_method(call) == "mends":
            around = [_span(each) for each in statements if call.lineno in _span(each)]
            yield Fix(routine, name_of(call.args[0]), min(around, key=len))


def nearest_fix(fixes: list[Fix], line: int) -> Fix:
    return min(fixes, key=lambda fix: min(abs(line - each) for each in fix.lines))


def _span(node: ast.stmt) -> range:
    return range(node.lineno, last_line(node) + 1)
