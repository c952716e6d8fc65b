"""What one run is given, as a rendering needs it: the fixes, the settings and the data."""

import ast
import importlib
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, is_dataclass
from functools import cache
from typing import Any, NamedTuple

from legacy._runner.host import Host, watching
from legacy._runner.run import Submission, submission
from legacy.fortran import Real
from legacy.fortran._core import Words
from legacy.machines._ieee import IEEE64
from tesis._source.frames import main_program, stack
from tesis._source.kernel import File, Routine, file_named, name_of


class Reading(NamedTuple):
    """One number that the kernel read, where it did so, and how many events came before."""

    value: float  # an int, if it was read as one
    file: File
    line: int
    events: int


@dataclass(frozen=True, eq=False)
class Setup:
    program: str
    job: Submission
    readings: tuple[Reading, ...]
    fields: dict[str, Any]  # of the kernel's records, once the cards have been read
    counts_jumps: bool = False  # the run ends at the limit of jumps, so the FORTRAN must count them
    _posed: dict[ast.FunctionDef, "Posed"] = field(default_factory=dict, init=False)

    @property
    def main(self) -> "Posed":
        return self.pose(main_program(self.program))

    def pose(self, routine: Routine) -> "Posed":
        return self._posed.setdefault(routine.node, Posed(routine.file, routine.node, self))

    def read_at(self, file: File, lines: range) -> list[Reading]:
        return [each for each in self.readings if each.file is file and each.line in lines]


@dataclass(frozen=True, eq=False)
class Posed(Routine):
    """A routine as it stands in one run. It can also call our helpers outside the units."""

    setup: Setup

    def callee(self, node: ast.AST) -> "Posed | None":
        if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
            return None
        module = getattr(self.file.value(node.func.id), "__module__", "")
        if not module.startswith(f"legacy.{self.file.work}."):
            return None
        found = file_named(module).routines.get(node.func.id)
        return self.setup.pose(found) if found else None

    def mends(self, call: ast.Call) -> bool:
        """The answer to a call of `job.mends`."""
        return bool(self.file.value(name_of(call.args[0])) & self.setup.job.fixes)


def setup_of(program: str, job: Submission, counts_jumps: bool = False) -> Setup:
    """We start the kernel in the interpreter, and watch it until it has read its last card."""
    with watching(lambda: lambda: None), suppress(_AllRead):
        probe = _Probe(job)
        probe.run(job.main)
    return Setup(program, job, tuple(probe.readings), probe.fields, counts_jumps)


@cache
def default_setup(program: str) -> Setup:
    """That of a program's first published run."""
    work, _, name = program.partition("/")
    entry = getattr(importlib.import_module(f"legacy.{work}"), name.replace("-", "_"))
    return setup_of(program, submission(entry))


class _AllRead(Exception):  # noqa: N818
    """Unwinds a kernel that has nothing more to show."""


class _Hopper(list[float]):
    """Cards that tell which of them is taken."""

    taken: Callable[[float], None]

    def __getitem__(self, index: Any) -> Any:
        value = super().__getitem__(index)
        if sys._getframe(1).f_code.co_name == "read":
            whole = sys._getframe(2).f_code.co_name == "read_integer"
            self.taken(int(value) if whole else value)
        return value


class _Probe(Host):
    def __init__(self, job: Submission) -> None:
        super().__init__(IEEE64, job.cards, job.functions, False, job.fixes, job.budget)
        self.readings: list[Reading] = []
        self.fields: dict[str, Any] = {}
        self._count, self._events = len(job.cards), 0

    def _words(self, numbers: Words) -> Any:
        if numbers is not self._cards:
            return numbers.tolist()
        hopper = _Hopper(numbers.tolist())
        hopper.taken = self._take
        return hopper

    def _take(self, value: float) -> None:
        call = stack()[-1]
        self.readings.append(Reading(value, call.routine.file, call.frame.f_lineno, self._events))

    def __call__(self, request: int, number: int) -> float:
        if self.readings and self.readings[-1].events == self._events:
            for call in stack():
                self._note(call.frame.f_locals)
        self._events += 1
        if len(self.readings) == self._count:
            raise _AllRead
        return super().__call__(request, number)

    def _note(self, variables: dict[str, Any]) -> None:
        for record in variables.values():
            if is_dataclass(record) and not type(record).__module__.startswith("legacy.fortran"):
                held = {name: getattr(record, name) for name in record.__dataclass_fields__}
                self.fields |= {n: v.value if isinstance(v, Real) else v for n, v in held.items()}
                self._note(held)
