"""Runs a main program, and gives back what it did."""

import importlib
import math
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from legacy._arguments import whole
from legacy._message import Message
from legacy._runner.host import Host
from legacy._runner.problem import Function, Problem
from legacy._runner.trace import Event, Iterate, Point, Printed, Record, unit_name
from legacy.fortran import _names
from legacy.fortran._core import Words
from legacy.fortran._job import Job
from legacy.machines._named import machine_named

BUDGET = 100_000
MOST_BUDGET = 2_000_000  # the record of every evaluation is kept in memory
_FAULTS = (_names.OVERFLOW, _names.ZERO_DIVISOR, _names.UNDEFINED, _names.SUBSCRIPT, _names.ENDLESS)


@dataclass(frozen=True)
class Run:
    """One run of a program. After a fault, `x` and `f` are the last point that it had accepted.

    `f` is the value minimised, or NaN if the run ended before it had one. `iterations` and
    `evaluations` are the listing's own counters, which can miss some; `calls` misses none.
    `converged` is by the program's own test, unless `message` tells of a check made afterwards.
    `stop` is the short name of the reason that `message` gives. `compiled` says whether numba ran
    it, which changes no digit; it is False in a pickle from before runs said so.
    """

    program: str
    machine: str
    x: Point
    f: float
    iterations: int
    evaluations: int
    calls: int
    converged: bool
    stop: str
    message: str
    problem: Problem = field(repr=False)
    _record: Record = field(repr=False, compare=False)
    _fixes: int = field(repr=False)
    compiled: bool = field(default=False, repr=False, compare=False)

    def __setstate__(self, state: dict[str, object]) -> None:
        """The record names units and FORMATs by codes, which importing their work defines."""
        vars(self).update(state)
        work, slash, _ = self.program.partition("/")
        if slash:
            importlib.import_module(f"legacy.{work}")

    @cached_property
    def trace(self) -> tuple[Event, ...]:
        """Every evaluation, iterate and PRINT, in order."""
        return tuple(self._record)

    @cached_property
    def iterates(self) -> tuple[Iterate, ...]:
        """The iterates alone: each point that the program took as its answer so far."""
        return tuple(self._record.iterates())

    @cached_property
    def printed(self) -> tuple[Printed, ...]:
        """The PRINTs alone."""
        return tuple(self._record.printed())

    @cached_property
    def printout(self) -> str:
        """What the line printer printed."""
        return "\n".join(line for event in self.printed for line in event.lines).strip("\n")


class Submission(NamedTuple):
    """What an entry point hands to the machine."""

    main: Callable[[Job], None]
    cards: Sequence[float] | Words
    functions: Sequence[Function]
    fixes: int
    budget: int


class _Held(BaseException):
    """Carries a submission out of its entry point."""


_holding = ContextVar("holding", default=False)


def submission(entry: Callable[[], object]) -> Submission:
    """What a call of an entry point would run. Its arguments are checked, and nothing runs."""
    token = _holding.set(True)
    try:
        entry()
    except _Held as held:
        return Submission(*held.args)
    finally:
        _holding.reset(token)
    raise RuntimeError("no program was submitted")


def execute(
    program: str,
    main: Callable[[Job], None],
    cards: Sequence[float] | Words,
    problem: Problem,
    *,
    machine: str,
    budget: int,
    fixes: int = 0,
    functions: Sequence[Function] = (),
) -> Run:
    """Run `main` on the numbers that its READs take, with `functions` as the problem's own."""
    computer = machine_named(machine)
    budget = whole("budget", budget, 0, MOST_BUDGET)
    if _holding.get():
        raise _Held(main, cards, functions, fixes, budget)
    host = Host(computer, cards, functions, problem.model is not None, fixes, budget)
    code = host.run(main) if budget else _names.BUDGET
    stop, reason, converged = _names.REASONS[code]
    message = Message(reason)
    if code == _names.BUDGET:
        message = Message("{reason} ({budget:,})", reason=message, budget=budget)
    elif code in _FAULTS and host.unit:
        place = {"reason": message, "label": host.label, "unit": unit_name(host.unit)}
        message = Message("{reason} (after the start of {unit})", **place)
        if host.label:
            message = Message("{reason} (after label {label} of {unit})", **place)
    record = host.record()
    last = record.last_iterate()
    return Run(
        program=program,
        machine=computer.name,
        x=last.x if last else problem.start,
        f=last.f if last else math.nan,
        iterations=last.iterations if last else 0,
        evaluations=last.evaluations if last else 0,
        calls=len(record.values),
        converged=converged,
        stop=stop,
        message=message,
        problem=problem,
        _record=record,
        _fixes=fixes,
        compiled=host.compiled,
    )


def with_setting(run: Run, name: str, value: float) -> Run:
    """The run, with the setting whose test ended it in its message."""
    said = Message("{reason} ({field} = {value:g})", reason=run.message, field=name, value=value)
    return replace(run, message=said)


def with_warning(run: Run, warning: str) -> Run:
    """The run, with any warning about its deck in its message."""
    return replace(run, message=run.message + warning) if warning else run
