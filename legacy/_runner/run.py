"""Runs a main program, and gives back what it did."""

import importlib
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from legacy import _jit
from legacy._arguments import whole
from legacy._formula.punch import punch
from legacy._runner.problem import Function, Problem, value_of
from legacy._runner.trace import Event, Point, Printed, Record, unit_name
from legacy.fortran import _names
from legacy.fortran._core import CALL, STOP, Core, Words
from legacy.fortran._job import HEAD, PAIRS, Job
from legacy.machines._named import machine_named

BUDGET = 100_000
MOST_BUDGET = 2_000_000  # the record of every evaluation is kept in memory
_MOST_ARGUMENTS = 1000
_FAULTS = (_names.OVERFLOW, _names.ZERO_DIVISOR, _names.UNDEFINED, _names.SUBSCRIPT, _names.ENDLESS)


@dataclass(frozen=True)
class Run:
    """One run of a program. After a fault, `x` and `f` are the last point that it had accepted.

    `f` is the value minimised, or NaN if the run ended before it had one. `iterations` and
    `evaluations` are the listing's own counters, which can miss some; `calls` misses none.
    `converged` is by the program's own test, unless `message` tells of a check made afterwards.
    `stop` is the short name of the reason that `message` gives.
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
    def printed(self) -> tuple[Printed, ...]:
        """The PRINTs alone."""
        return tuple(self._record.printed())

    @cached_property
    def printout(self) -> str:
        """What the line printer printed."""
        return "\n".join(line for event in self.printed for line in event.lines).strip("\n")


class _Stopped(Exception):  # noqa: N818
    """Unwinds a kernel. Its argument is the reason."""


class _Host:
    """Python's side of a run: it empties the record's buffer and calls the user's functions."""

    def __init__(self, functions: Sequence[Function], scratch: Words, models: bool) -> None:
        self.functions, self.scratch, self.models = functions, scratch, models
        self.buffer = np.zeros(HEAD + 2 * PAIRS)
        self.chunks: list[Words] = []

    def __call__(self, request: int, number: int) -> float:
        if request == CALL:
            return self.call(self.functions[number - 1])
        self.chunks.append(self.buffer[HEAD : HEAD + 2 * int(self.buffer[0])].copy())
        self.buffer[0] = 0
        if request == STOP:
            raise _Stopped(number)
        return 0.0

    def call(self, function: Callable[..., object]) -> float:
        point = self.scratch[2 : 2 + int(self.scratch[0])].copy()
        arguments = (self.scratch[1], *point) if self.models else (point,)
        try:
            value = value_of(function, *arguments)
        except ZeroDivisionError:
            return self(STOP, _names.ZERO_DIVISOR)
        if not math.isfinite(value):  # no machine has such a number to convert
            return self(STOP, _names.UNDEFINED if math.isnan(value) else _names.OVERFLOW)
        return value


def _spend_nothing(job: Job) -> None:
    job.stop(_names.BUDGET)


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
    arithmetic = computer.operate
    if budget == 0:  # the arguments have been checked, and nothing need be compiled
        main = _spend_nothing
    elif _jit.enabled():
        from legacy._numba import compile_arithmetic, compile_program

        arithmetic, main = compile_arithmetic(arithmetic), compile_program(main)
    tape = punch(functions)
    host = _Host(functions, np.zeros(tape.size + _MOST_ARGUMENTS), problem.model is not None)
    core = Core(
        arithmetic=arithmetic,
        bits=computer.bits,
        accumulator=computer.accumulator,
        binary64=computer.bits == 53,
        host=host,
        cards=np.array(cards, dtype=float),
        card=0,
        record=host.buffer,
        tape=tape,
        scratch=host.scratch,
        fixes=fixes,
        budget=budget,
        calls=0,
        jumps=0,
        tape_read=0,
    )
    try:
        main(Job(core, 0, 0))
        raise RuntimeError(f"{program} ended without a reason")
    except _Stopped as stopped:
        code = stopped.args[0]
    stop, message, converged = _names.REASONS[code]
    if code == _names.BUDGET:
        message += f" ({budget:,})"
    elif code in _FAULTS and host.buffer[1]:
        label = f"label {int(host.buffer[2])}" if host.buffer[2] else "the start"
        message += f" (after {label} of {unit_name(host.buffer[1])})"
    record = Record(np.concatenate(host.chunks).reshape(-1, 2), computer)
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
    )
