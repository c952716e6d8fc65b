"""Python's side of a run: it starts the kernel, collects its record and calls the user's functions.

A long run may begin in the interpreter and change over to the compiled kernel. It then starts again
from its first card, and repeats itself bit for bit. The values that the user's functions gave the
first time are handed back to it, so no function is called twice for one evaluation.
"""

import math
import time
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

import numpy as np

from legacy._cache import kernels
from legacy._cache.choice import Meter, choose
from legacy._formula.punch import punch
from legacy._runner.problem import Function, value_of
from legacy._runner.trace import Record
from legacy.fortran import _names
from legacy.fortran._core import CALL, LOOK, STOP, Core, Words
from legacy.fortran._job import HEAD, PAIRS, Job
from legacy.machines._machine import Machine

_MOST_ARGUMENTS = 1000
_CALLS_A_READING = 1000

_Look = TypeVar("_Look", bound=Callable[[], object])
_watcher: ContextVar[tuple[Callable[[], Any], dict[Record, Any]] | None] = ContextVar(
    "watcher", default=None
)


@contextmanager
def watching(new_look: Callable[[], _Look]) -> Iterator[dict[Record, _Look]]:
    """Run every kernel in the interpreter, and let a caller look at its frames.

    `new_look` is called once for each run. What it returns is called as each event of the run's
    trace opens, and is afterwards found in the dictionary, under the run's record.
    """
    looks: dict[Record, _Look] = {}
    token = _watcher.set((new_look, looks))
    try:
        yield looks
    finally:
        _watcher.reset(token)


class _Stopped(Exception):  # noqa: N818
    """Unwinds a kernel. Its argument is the reason."""


class _ChangeOver(Exception):  # noqa: N818
    """Unwinds an interpreted kernel whose work is now worth compiling."""


class Host:
    """One run. `models` says that the functions take an observation and then the parameters."""

    def __init__(
        self,
        machine: Machine,
        cards: Sequence[float] | Words,
        functions: Sequence[Function],
        models: bool,
        fixes: int,
        budget: int,
    ) -> None:
        self.compiled = False
        self.unit = self.label = 0  # of the last jump before the run ended
        self._machine, self._fixes, self._budget = machine, fixes, budget
        self._functions, self._models = functions, models
        self._cards, self._tape = np.append(cards, math.nan), punch(functions)
        self._chunks: list[Words] = []
        self._meter: Meter | None = None
        self._answers = array("d")  # of the user's functions, while the run may yet change over
        self._replay: Iterator[float] = iter(())
        self._watcher = _watcher.get()
        self._look = self._watcher[0]() if self._watcher else None

    def run(self, main: Callable[[Job], None]) -> int:
        """Run a main program, and give the reason why it ended."""
        arithmetic = self._machine.operate
        mode = "interpreted" if self._watcher else choose(main, arithmetic)
        if isinstance(mode, Meter):
            if (reason := self._metered(main, mode)) is not None:
                return reason
            mode = mode.compile()
        self.compiled = mode != "interpreted"
        if self.compiled:
            return self._start(kernels.load(main), kernels.load(arithmetic))
        return self._start(main, arithmetic)

    def record(self) -> Record:
        record = Record(np.concatenate(self._chunks or [np.zeros(0)]).reshape(-1, 2), self._machine)
        if self._watcher:
            self._watcher[1][record] = self._look
        return record

    def _metered(self, main: Callable[[Job], None], meter: Meter) -> int | None:
        """Run in the interpreter for as long as compiling would not pay."""
        if meter.pays():
            return None
        self._meter = meter
        try:
            return self._start(main, self._machine.operate)
        except _ChangeOver:
            self._replay = iter(self._answers)
            return None
        finally:
            self._meter = None
            meter.charge()

    def _start(self, main: Callable[[Job], None], arithmetic: Any) -> int:
        self._chunks = []
        self._buffer = self._words(np.zeros(HEAD + 2 * PAIRS))
        self._scratch = self._words(np.zeros(self._tape.size + _MOST_ARGUMENTS))
        core = Core(
            arithmetic=arithmetic,
            bits=self._machine.bits,
            accumulator=self._machine.accumulator,
            binary64=self._machine.bits == 53,
            host=self,
            watched=self._watcher is not None,
            cards=self._words(self._cards),
            card=0,
            record=self._buffer,
            tape=self._words(self._tape),
            scratch=self._scratch,
            fixes=self._fixes,
            budget=self._budget,
            calls=0,
            jumps=0,
            tape_read=0,
        )
        try:
            main(Job(core, 0, 0))
        except _Stopped as stopped:
            self.unit, self.label = int(self._buffer[1]), int(self._buffer[2])
            return int(stopped.args[0])
        raise RuntimeError(f"{main.__module__} ended without a reason")

    def _words(self, numbers: Words) -> Any:
        """Compiled code needs an array. The interpreter reads a list several times as fast."""
        return numbers if self.compiled else numbers.tolist()

    def __call__(self, request: int, number: int) -> float:
        """Answer one of the kernel's requests."""
        if request == CALL:
            function = self._functions[number - 1]
            return self._answer(function) if self._meter or self._answers else self._call(function)
        if request == LOOK and self._look is not None:
            self._look()
            return 0.0
        used = 2 * int(self._buffer[0])
        self._chunks.append(np.array(self._buffer[HEAD : HEAD + used], dtype=float))
        self._buffer[0] = 0
        if request == STOP:
            raise _Stopped(number)
        self._read_meter()
        return 0.0

    def _read_meter(self) -> None:
        if self._meter:
            self._meter.charge()
            if self._meter.pays():
                raise _ChangeOver

    def _answer(self, function: Function) -> float:
        """A function's value in a run that may yet change over, or that has done so."""
        if self._meter is None:
            earlier = next(self._replay, None)
            return self._call(function) if earlier is None else earlier
        began = time.thread_time()
        try:
            self._answers.append(self._call(function))
        finally:
            self._meter.excuse(time.thread_time() - began)
        if len(self._answers) % _CALLS_A_READING == 0:  # FLEXI can call for long and record nothing
            self._read_meter()
        return self._answers[-1]

    def _call(self, function: Callable[..., object]) -> float:
        scratch = self._scratch
        point = np.array(scratch[2 : 2 + int(scratch[0])])
        arguments = (np.float64(scratch[1]), *point) if self._models else (point,)
        try:
            value = value_of(function, *arguments)
        except ZeroDivisionError:
            return self(STOP, _names.ZERO_DIVISOR)
        if not math.isfinite(value):  # no machine has such a number to convert
            return self(STOP, _names.UNDEFINED if math.isnan(value) else _names.OVERFLOW)
        return value
