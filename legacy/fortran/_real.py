"""REAL and DOUBLE PRECISION: numbers that compute in the arithmetic of their run's machine.

A Python float beside one is a REAL constant, and an int is an INTEGER. Two plain numbers meet in
Python's own arithmetic, so the listing's 0.1*K is written `job.real(0.1) * K`.

`A <<= value` is FORTRAN's assignment: the value is converted to the type of A and stored. That
matters on the IBM 1130, whose accumulator is longer than its storage. Its compiler could keep only
one operand there, so of two results the left is stored, and floating an INTEGER stores both.
"""

import math
from typing import TypeAlias, Union

from legacy._jit import struct, subroutine, usually
from legacy.fortran._core import Core
from legacy.fortran._names import OVERFLOW, UNDEFINED, ZERO_DIVISOR
from legacy.machines import _operations as op
from legacy.machines._host import binary64

Operand: TypeAlias = Union["Real", float]

# The kinds of value. The last two are plain numbers that have yet to be converted.
STORED, RESULT, DOUBLE, CONSTANT, INTEGER = range(5)
LESS, EQUAL, GREATER = 1, 2, 4

# The operators, by their names in the operator module, for the compiled form of this class.
ARITHMETIC = {
    "add": op.ADD,
    "sub": op.SUBTRACT,
    "mul": op.MULTIPLY,
    "truediv": op.DIVIDE,
    "pow": op.POWER,
}
RELATIONS = {
    "lt": LESS,
    "le": LESS | EQUAL,
    "eq": EQUAL,
    "ne": LESS | GREATER,
    "ge": GREATER | EQUAL,
    "gt": GREATER,
}


@struct
class Real:
    value: float
    kind: int
    core: Core

    def __add__(self, other: Operand) -> "Real":
        return combine(self.core, op.ADD, self, other)

    def __radd__(self, other: Operand) -> "Real":
        return combine(self.core, op.ADD, other, self)

    def __sub__(self, other: Operand) -> "Real":
        return combine(self.core, op.SUBTRACT, self, other)

    def __rsub__(self, other: Operand) -> "Real":
        return combine(self.core, op.SUBTRACT, other, self)

    def __mul__(self, other: Operand) -> "Real":
        return combine(self.core, op.MULTIPLY, self, other)

    def __rmul__(self, other: Operand) -> "Real":
        return combine(self.core, op.MULTIPLY, other, self)

    def __truediv__(self, other: Operand) -> "Real":
        return combine(self.core, op.DIVIDE, self, other)

    def __rtruediv__(self, other: Operand) -> "Real":
        return combine(self.core, op.DIVIDE, other, self)

    def __pow__(self, other: Operand) -> "Real":
        return combine(self.core, op.POWER, self, other)

    def __rpow__(self, other: Operand) -> "Real":
        return combine(self.core, op.POWER, other, self)

    def __lt__(self, other: Operand) -> bool:
        return compare(self.core, LESS, self, other)

    def __le__(self, other: Operand) -> bool:
        return compare(self.core, LESS | EQUAL, self, other)

    def __eq__(self, other: Operand) -> bool:  # type: ignore[override]
        return compare(self.core, EQUAL, self, other)

    def __ge__(self, other: Operand) -> bool:
        return compare(self.core, GREATER | EQUAL, self, other)

    def __gt__(self, other: Operand) -> bool:
        return compare(self.core, GREATER, self, other)

    def __pos__(self) -> "Real":
        return Real(self.value, max(self.kind, RESULT), self.core)

    def __neg__(self) -> "Real":
        return Real(-self.value, max(self.kind, RESULT), self.core)

    def __abs__(self) -> "Real":
        return Real(abs(self.value), max(self.kind, RESULT), self.core)

    def __ilshift__(self, other: Operand) -> "Real":
        kind = DOUBLE if self.kind == DOUBLE else STORED
        return Real(stored(self.core, kind, other), kind, self.core)

    def __float__(self) -> float:
        """For a person in a debugger. A kernel cannot call it."""
        return self.value

    def __repr__(self) -> str:
        return repr(self.value)


def operand(core: Core, x: Operand) -> Real:
    if isinstance(x, Real):
        return x
    return Real(float(x), INTEGER if isinstance(x, int) else CONSTANT, core)


@subroutine
def _machine(core: Core, operation: int, a: float, b: float, double: bool) -> float:
    """One operation, or the end of the run."""
    if double:
        result = binary64(operation, a, b)
    else:
        result = op.apply(core.arithmetic, operation, a, b, core.bits)
    if not math.isfinite(result):
        if operation == op.DIVIDE and b == 0:
            core.stop(ZERO_DIVISOR)
        core.stop(UNDEFINED if math.isnan(result) else OVERFLOW)
    return result


@subroutine
def _store(core: Core, x: float) -> float:
    return _machine(core, op.CONVERT, x, 0.0, False)


@subroutine
def _loaded(x: Real, double: bool) -> float:
    """The value of an operand. A constant is REAL even beside DOUBLE PRECISION."""
    if (x.kind == CONSTANT or (x.kind == INTEGER and not double)) and x.value not in (0.0, 1.0):
        return _store(x.core, x.value)
    return x.value


@subroutine
def stored(core: Core, kind: int, value: Operand) -> float:
    """What a variable of this kind holds after an assignment."""
    x = operand(core, value)
    if usually(core.binary64 or x.kind == STORED or (x.kind == RESULT and not core.accumulator)):
        return x.value
    if kind == DOUBLE and x.kind in (DOUBLE, INTEGER):
        return x.value
    return _store(core, x.value)


@subroutine
def _whole_power(core: Core, x: float, n: int, double: bool) -> float:
    """x**n by repeated squaring. The 1130 starts from a product of 1., and stores as it goes."""
    stores = core.accumulator and not double
    result, product, started, left = 1.0, 1.0, stores, abs(n)
    while left:
        base = _store(core, x) if stores else x
        if left & 1:
            result = _machine(core, op.MULTIPLY, x, product, double) if started else x
            product, started = _store(core, result) if stores else result, True
        left >>= 1
        if left:
            x = _machine(core, op.MULTIPLY, base, base, double)
    return result if n >= 0 else _machine(core, op.DIVIDE, 1.0, result, double)


@subroutine
def _emulate(operation: int, a: Real, b: Real) -> Real:
    core = a.core
    if operation == op.POWER and b.kind == INTEGER:
        double = a.kind == DOUBLE
        result = _whole_power(core, _loaded(a, double), int(b.value), double)
        return Real(result, DOUBLE if double else RESULT, core)
    double = a.kind == DOUBLE or b.kind == DOUBLE
    x, y = _loaded(a, double), _loaded(b, double)
    if core.accumulator and not double:
        if b.kind in (RESULT, INTEGER):
            x = _store(core, x)
        if a.kind == INTEGER:
            y = _store(core, y)
    return Real(_machine(core, operation, x, y, double), DOUBLE if double else RESULT, core)


@subroutine
def combine(core: Core, operation: int, left: Operand, right: Operand) -> Real:
    """left (operation) right."""
    a, b = operand(core, left), operand(core, right)
    if usually(core.binary64):
        result = math.inf
        if operation == op.ADD:
            result = a.value + b.value
        elif operation == op.SUBTRACT:
            result = a.value - b.value
        elif operation == op.MULTIPLY:
            result = a.value * b.value
        elif operation == op.DIVIDE and b.value != 0:
            result = a.value / b.value
        if usually(abs(result) < math.inf):
            return Real(result, RESULT, core)
    elif usually(max(a.kind, b.kind) <= RESULT and not core.accumulator):  # nothing to convert
        result = op.apply(core.arithmetic, operation, a.value, b.value, core.bits)
        if usually(abs(result) < math.inf):
            return Real(result, RESULT, core)
    return _emulate(operation, a, b)


@subroutine
def compare(core: Core, relation: int, left: Operand, right: Operand) -> bool:
    """Whether a relation holds. The 1130 has only the arithmetic IF, so it subtracts."""
    a, b = operand(core, left), operand(core, right)
    if core.accumulator:
        x, y = _emulate(op.SUBTRACT, a, b).value, 0.0
    else:
        double = a.kind == DOUBLE or b.kind == DOUBLE
        x, y = _loaded(a, double), _loaded(b, double)
    return relation & (LESS if x < y else GREATER if x > y else EQUAL) != 0


@subroutine
def library(operation: int, x: Real) -> Real:
    """A function of the machine's library."""
    double = x.kind == DOUBLE
    result = _machine(x.core, operation, _loaded(x, double), 0.0, double)
    return Real(result, DOUBLE if double else RESULT, x.core)
