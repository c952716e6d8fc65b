"""REAL and DOUBLE PRECISION: numbers that compute in the arithmetic of their run's machine.

A Python float beside one is a REAL constant, and an int is an INTEGER. Two plain numbers meet in
Python's own arithmetic, so the listing's 0.1*K is written `job.real(0.1) * K`.

`A <<= value` is FORTRAN's assignment: the value is converted to the type of A and stored. That
matters on the IBM 1130, whose accumulator is longer than its storage. Its compiler could keep only
one operand there, so of two results the left is stored, and floating an INTEGER stores both.
"""

import functools
import operator
from collections.abc import Callable
from math import inf, isfinite, isnan
from typing import TypeAlias, Union

from legacy._jit import compiled_as, struct, subroutine, usually
from legacy.fortran._core import Core
from legacy.fortran._names import OVERFLOW, UNDEFINED, ZERO_DIVISOR
from legacy.machines import _operations as op
from legacy.machines._host import binary64

Operand: TypeAlias = Union["Real", float]

# The kinds of value. The last two are plain numbers that have yet to be converted.
STORED, RESULT, DOUBLE, CONSTANT, INTEGER = range(5)
LESS, EQUAL, GREATER = 1, 2, 4

_Method: TypeAlias = Callable[["Real", Operand], "Real"]
new = object.__new__  # a record that is filled in afterwards costs half of a call of its class


def _operator(
    operation: int, native: Callable[[float, float], float], reflected: bool = False
) -> _Method:
    """An operator for the interpreter. Compiled code calls `combine` instead.

    Where `combine` would only hand the operands to the machine, this does so directly, which takes
    half the time. Anything else, such as a fault, it leaves to `combine`.
    """

    def method(self: "Real", other: Operand) -> "Real":
        core, y = self.core, None
        if type(other) is Real:
            kind = other.kind
            if kind == STORED or core.binary64 or (kind == RESULT and not core.accumulator):
                y = other.value
        elif core.binary64:
            y = float(other)
        elif not core.accumulator:
            y = float(other) if other in (0, 1) else _converted(core, float(other))
        if y is not None:
            x = self.value
            if reflected:
                x, y = y, x
            result = inf
            if core.binary64:
                if y or operation != op.DIVIDE:
                    result = native(x, y)
            elif self.kind <= RESULT:
                result = core.arithmetic(operation, x, y, core.bits)
            if isfinite(result):
                made = new(Real)
                made.value, made.kind, made.core = result, RESULT, core
                return made
        if reflected:
            return combine(core, operation, other, self)
        return combine(core, operation, self, other)

    return method


def _relation(relation: int, native: Callable[[float, float], bool]) -> Callable[..., bool]:
    """The same for a comparison and `compare`."""

    def method(self: "Real", other: Operand) -> bool:
        if self.kind <= DOUBLE and not self.core.accumulator:
            if type(other) is Real:
                if other.kind <= DOUBLE:
                    return native(self.value, other.value)
            elif other == 0:
                return native(self.value, 0.0)
        return compare(self.core, relation, self, other)

    return method


@struct
class Real:
    value: float
    kind: int
    core: Core

    __add__ = _operator(op.ADD, operator.add)
    __radd__ = _operator(op.ADD, operator.add, reflected=True)
    __sub__ = _operator(op.SUBTRACT, operator.sub)
    __rsub__ = _operator(op.SUBTRACT, operator.sub, reflected=True)
    __mul__ = _operator(op.MULTIPLY, operator.mul)
    __rmul__ = _operator(op.MULTIPLY, operator.mul, reflected=True)
    __truediv__ = _operator(op.DIVIDE, operator.truediv)
    __rtruediv__ = _operator(op.DIVIDE, operator.truediv, reflected=True)
    __lt__ = _relation(LESS, operator.lt)
    __le__ = _relation(LESS | EQUAL, operator.le)
    __eq__ = _relation(EQUAL, operator.eq)
    __ge__ = _relation(GREATER | EQUAL, operator.ge)
    __gt__ = _relation(GREATER, operator.gt)

    def __pow__(self, other: Operand) -> "Real":
        if type(other) is int and self.kind <= RESULT:
            return Real(_whole_power(self.core, self.value, other, False), RESULT, self.core)
        return combine(self.core, op.POWER, self, other)

    def __rpow__(self, other: Operand) -> "Real":
        return combine(self.core, op.POWER, other, self)

    def __pos__(self) -> "Real":
        return Real(self.value, self.kind or RESULT, self.core)

    def __neg__(self) -> "Real":
        return Real(-self.value, self.kind or RESULT, self.core)

    def __abs__(self) -> "Real":
        return Real(abs(self.value), self.kind or RESULT, self.core)

    def _assign(self, other: Operand) -> "Real":
        kind = DOUBLE if self.kind == DOUBLE else STORED
        return Real(stored(self.core, kind, other), kind, self.core)

    @compiled_as(_assign)
    def __ilshift__(self, other: Operand) -> "Real":
        core = self.core
        if (
            type(other) is not Real
            or self.kind == DOUBLE
            or other.kind > RESULT
            or core.accumulator
        ):
            return self._assign(other)
        made = new(Real)
        made.value, made.kind, made.core = other.value, STORED, core
        return made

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
    if double or core.binary64:
        result = binary64(operation, a, b)
    else:
        result = op.apply(core.arithmetic, operation, a, b, core.bits)
    if not isfinite(result):
        if operation == op.DIVIDE and b == 0:
            core.stop(ZERO_DIVISOR)
        core.stop(UNDEFINED if isnan(result) else OVERFLOW)
    return result


@subroutine
def _store(core: Core, x: float) -> float:
    return _machine(core, op.CONVERT, x, 0.0, False)


@functools.lru_cache(maxsize=4096)
def _conversion(arithmetic: op.Arithmetic, bits: int, constant: float) -> float:
    return arithmetic(op.CONVERT, constant, 0.0, bits)


@subroutine
@compiled_as(_store)
def _converted(core: Core, constant: float) -> float:
    """`_store` for a constant other than zero. The interpreter remembers the result."""
    value = _conversion(core.arithmetic, core.bits, constant)
    return value if isfinite(value) else _store(core, constant)


@subroutine
def _loaded(x: Real, double: bool) -> float:
    """The value of an operand. A constant is REAL even beside DOUBLE PRECISION."""
    if (x.kind == CONSTANT or (x.kind == INTEGER and not double)) and x.value not in (0.0, 1.0):
        return _converted(x.core, x.value)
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
    x = a.value if a.kind <= DOUBLE else _loaded(a, double)
    y = b.value if b.kind <= DOUBLE else _loaded(b, double)
    if core.accumulator and not double:
        if a.kind != STORED and b.kind in (RESULT, INTEGER):
            x = _store(core, x)
        if a.kind == INTEGER:
            y = _store(core, y)
    return Real(_machine(core, operation, x, y, double), DOUBLE if double else RESULT, core)


@subroutine
def combine(core: Core, operation: int, left: Operand, right: Operand) -> Real:
    """left (operation) right."""
    a, b = operand(core, left), operand(core, right)
    if usually(core.binary64):
        result = inf
        if operation == op.ADD:
            result = a.value + b.value
        elif operation == op.SUBTRACT:
            result = a.value - b.value
        elif operation == op.MULTIPLY:
            result = a.value * b.value
        elif operation == op.DIVIDE and b.value != 0:
            result = a.value / b.value
        if usually(abs(result) < inf):
            return Real(result, RESULT, core)
    elif usually(not core.accumulator and a.kind | b.kind <= RESULT):  # nothing to convert
        result = op.apply(core.arithmetic, operation, a.value, b.value, core.bits)
        if usually(abs(result) < inf):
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
