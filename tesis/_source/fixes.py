"""The fixes in a routine: each statement that asks `job.mends`, in Python and in FORTRAN."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, replace
from textwrap import dedent

from tesis._source.fortran.cards import fix_cards, routine_cards
from tesis._source.fortran.setup import Setup
from tesis._source.kernel import Routine, bug_id, job_method, last_line, name_of


@dataclass(frozen=True)
class Fix:
    routine: Routine
    call: ast.Call  # of `job.mends`
    lines: range

    @property
    def id(self) -> str:
        return bug_id(self.routine.file, self.call)

    def python(self) -> tuple[str, ...]:
        spans = [(self.routine, lines) for lines in self._parts()]
        spans += [(routine, _span(routine.node)) for routine in self._routines()]
        parts = (dedent("\n".join(r.file.lines[n - 1] for n in lines)) for r, lines in spans)
        return tuple(line for part in parts for line in part.splitlines())

    def fortran(self, setup: Setup) -> tuple[str, ...]:
        """As it would stand in a run, if it were the only fix."""
        bit = self.routine.file.value(name_of(self.call.args[0]))
        pose = replace(setup, job=setup.job._replace(fixes=bit)).pose
        cards = [card for lines in self._parts() for card in fix_cards(pose(self.routine), lines)]
        return (*cards, *(c.text for each in self._routines() for c in routine_cards(pose(each))))

    def _routines(self) -> list[Routine]:
        """A long fix is a routine of its own."""
        callees = (self.routine.callee(c) for c in self.routine.calls if c.lineno in self.lines)
        return [callee for callee in callees if callee and callee.file.name == "FIXES"]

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
            yield Fix(routine, call, min(around, key=len))


def nearest_fix(fixes: list[Fix], line: int) -> Fix:
    return min(fixes, key=lambda fix: min(abs(line - each) for each in fix.lines))


def _span(node: ast.stmt) -> range:
    return range(node.lineno, last_line(node) + 1)
