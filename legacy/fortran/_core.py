"""The state of one run, which every REAL points to, and its line to the Python that started it."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from legacy._jit import common
from legacy.machines._operations import Arithmetic

Words: TypeAlias = NDArray[np.float64]
Memory: TypeAlias = list[float]  # compiled, a pointer to the first word of a numpy array
Host: TypeAlias = Callable[[int, int], float]

FLUSH, STOP, CALL, LOOK = range(4)  # what a kernel can ask of its host


def ask(host: Host, request: int, number: int) -> float:
    return host(request, number)


@common
class Core:
    arithmetic: Arithmetic
    bits: int
    accumulator: bool
    binary64: bool  # the machine is this computer, so its operations need no call
    host: Host
    watched: bool  # the host wants to look at each event as it opens
    cards: Memory
    card: int  # the next one to read
    record: Memory  # a buffer of (tag, value) pairs; word 0 counts them
    tape: Memory  # the problem's formulas
    scratch: Memory  # their stack, and the arguments of a Python function
    fixes: int  # one bit for each bug to mend
    budget: int
    calls: int  # evaluations so far
    jumps: int  # since the last evaluation
    tape_read: int  # words, since the host was last given a turn

    def stop(self, reason: int) -> None:
        """End the run. This never returns."""
        ask(self.host, STOP, reason)
