"""The job: what a program unit can do beyond arithmetic. It reads cards and keeps the record."""

import math

from legacy._jit import struct, usually
from legacy.fortran._array import Array
from legacy.fortran._core import FLUSH, LOOK, Core, ask
from legacy.fortran._intrinsics import number
from legacy.fortran._names import BUDGET, ENDLESS
from legacy.fortran._real import DOUBLE, INTEGER, STORED, Operand, Real, operand, stored
from legacy.fortran._tape import evaluate

# The record is a stream of (tag, value) pairs. An event opens with (OPENS, what) and
# (unit, label), where `what` is a FORMAT or one of these two. Its items follow, tagged by kind.
OPENS = -1
EVALUATION, ITERATE = 0, 1
HEAD, PAIRS = 3, 4096  # the buffer: pairs used, unit and label of the last jump, then the pairs
_MOST_JUMPS = 200_000  # without an evaluation; the longest finite stretch is about a thousand


@struct
class Job:
    core: Core
    unit: int
    label: int

    @property
    def REAL(self) -> Real:
        """A REAL zero, to declare variables and arrays with."""
        return Real(0.0, STORED, self.core)

    @property
    def DOUBLE(self) -> Real:
        """A DOUBLE PRECISION zero. It is binary64 on every machine."""
        return Real(0.0, DOUBLE, self.core)

    def real(self, value: Operand) -> Real:
        """A constant, or FLOAT of an INTEGER, as a stored REAL."""
        return Real(stored(self.core, STORED, value), STORED, self.core)

    def at(self, unit: int, label: int) -> "Job":
        """The same job, standing at a label. Label 0 is the unit's first statement."""
        core = self.core
        core.record[1] = unit
        core.record[2] = label
        core.jumps += 1
        if not usually(core.jumps <= _MOST_JUMPS):
            core.stop(ENDLESS)
        return Job(core, unit, label)

    def stop(self, reason: int) -> None:
        """End the run. Every run ends here: this never returns."""
        self.core.stop(reason)

    @property
    def calls(self) -> int:
        """The true number of evaluations so far."""
        return self.core.calls

    def mends(self, bug: int) -> bool:
        return self.core.fixes & bug != 0

    def read(self) -> Real:
        """The next number of the cards, to be assigned to a variable."""
        self.core.card += 1
        return Real(float(self.core.cards[self.core.card - 1]), DOUBLE, self.core)

    @property
    def out_of_cards(self) -> bool:
        """Whether every number has been read. A NaN stands after the last."""
        return math.isnan(self.core.cards[self.core.card])

    def read_integer(self) -> int:
        return int(self.read().value)

    def read_array(self, X: Array, N: int) -> None:
        for i in range(1, N + 1):
            X[i] = self.read()

    @property
    def own(self) -> bool:
        """Whether the problem brings functions of its own, in place of the listing's."""
        return bool(self.core.tape[0] > 0)

    def function(self, k: int, X: Array, N: int) -> Real:
        """The problem's k-th function of X(1..N), counted from 1."""
        return evaluate(k, X, N, self.REAL)

    def model(self, k: int, B: Array, N: int, x: Real) -> Real:
        """The same for a model with parameters B(1..N), at the observation x."""
        return evaluate(k, B, N, x)

    def write(self, format: int, *items: Operand | Array) -> None:
        """PRINT or WRITE. An array stands for all its elements."""
        self._begin(format)
        self.items(*items)

    def items(self, *items: Operand | Array) -> None:
        """More items for the event before: an implied DO, or the vertices of a polyhedron."""
        for item in items:
            if isinstance(item, Array):
                self._array(item)
            else:
                self._item(item)

    def evaluated(self, X: Array, N: int, F: Operand) -> None:
        """Record one true call of the objective, and charge it to the budget."""
        if self.core.calls == self.core.budget:
            self.stop(BUDGET)
        self.core.calls += 1
        self.core.jumps = 0
        self._begin(EVALUATION)
        self._pair(STORED, number(F))
        self._array(X.first(N))

    def reached(self, X: Array, N: int, F: Operand, iterations: int, evaluations: int) -> None:
        """Record the program's current answer and its own counts. The last one is the result.

        F is the value to be minimised, or `UNKNOWN`. Call `items` next to add a polyhedron.
        """
        self._begin(ITERATE)
        self._pair(STORED, number(F))
        self._pair(INTEGER, iterations)
        self._pair(INTEGER, evaluations)
        self._pair(INTEGER, N)
        self._array(X.first(N))

    def _begin(self, what: int) -> None:
        if self.core.watched:
            ask(self.core.host, LOOK, 0)
        self._pair(OPENS, what)
        self._pair(self.unit, self.label)

    def _item(self, item: Operand) -> None:
        x = operand(self.core, item)
        self._pair(x.kind, x.value)

    def _array(self, X: Array) -> None:
        for i in range(X.rows * X.columns):
            self._pair(X.kind, X.words[X.offset + i])

    def _pair(self, tag: int, value: float) -> None:
        record = self.core.record
        used = int(record[0])
        record[HEAD + 2 * used] = tag
        record[HEAD + 2 * used + 1] = value
        record[0] = used + 1
        if used + 1 == PAIRS:
            ask(self.core.host, FLUSH, 0)


UNKNOWN = math.nan
