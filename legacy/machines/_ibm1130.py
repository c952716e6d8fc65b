"""IBM 1130 FORTRAN, standard precision: 31 bits in the accumulator, 23 in storage.

The library works on two's-complement coefficients, sixteen bits at a time, and truncates. When a
value is stored is the compiler's doing: see `legacy.fortran._real`.
"""

import math
from decimal import ROUND_DOWN

from legacy._jit import subroutine
from legacy.machines._host import binary64, round_half_away, within
from legacy.machines._machine import Machine
from legacy.machines._operations import ADD, CONVERT, DIVIDE, MULTIPLY, SQRT, SUBTRACT
from legacy.machines._parts import coefficient

_BITS, _STORED = 31, 23
_LOW = 0xFFFF


@subroutine
def _store(x: float) -> float:
    m, e = coefficient(x, _STORED)
    return math.ldexp(float(m), e)


@subroutine
def _quotient(a: int, b: int) -> tuple[int, int]:
    """The divide instruction: a quotient cut towards zero, and the remainder."""
    q = abs(a) // abs(b)
    q = q if (a < 0) == (b < 0) else -q
    return q, a - q * b


@subroutine
def _add(a: float, b: float) -> float:
    """No guard bits: the smaller operand is cut as it is aligned."""
    if a == 0 or b == 0:
        return a + b
    if abs(a) < abs(b):
        a, b = b, a
    m, e = coefficient(a, _BITS)
    total = m + int(math.ldexp(b, -e))
    carry = abs(total) >> _BITS
    return math.ldexp(float(total >> carry), e + carry)


@subroutine
def _multiply(a: float, b: float) -> float:
    """The product of the two low halves is never formed."""
    m, e = coefficient(a, _BITS)
    n, f = coefficient(b, _BITS)
    cross = (((m & _LOW) >> 1) * (n >> 16) >> 15) + (((n & _LOW) >> 1) * (m >> 16) >> 15)
    return math.ldexp(float((m >> 16) * (n >> 16) + cross), e + f + 32)


@subroutine
def _divide(a: float, b: float) -> float:
    """Correct the dividend for the divisor's low half, then divide by its high half."""
    if b == 0:
        return a  # the divide check leaves the dividend, and the run goes on
    m, e = coefficient(a, _BITS)
    n, f = coefficient(_store(b), _BITS)
    high, low = n >> 16, n & _LOW
    q, r = _quotient((low >> 2) * (m >> 16), high)
    m += ((r & _LOW) - q * 65536) >> 14
    first, r = _quotient(m >> 2, high)
    second, r = _quotient(r * 32768, high)
    return math.ldexp(float(first * 65536 + ((second * 65536 + (r & _LOW)) >> 15)), e - f - 30)


@subroutine
def _sqrt(a: float) -> float:
    """A straight line, then two Newton steps. The library ignores a minus sign."""
    if a == 0:
        return 0.0
    t, e = math.frexp(abs(_store(a)))
    if e % 2:
        t = t / 2
        y = _add(_multiply(t, 0.875), 0x47544B00 / 2**32)
    else:
        y = _add(_multiply(t, 0.578125), 0.421875)
    for _ in range(2):
        y = _store(y)
        y = _add(_divide(t, y), y) / 2
    return math.ldexp(y, (e + 1) >> 1)


def _operate(operation: int, a: float, b: float, bits: int) -> float:
    if operation in (ADD, SUBTRACT):
        result = _add(a, b if operation == ADD else -b)
    elif operation == MULTIPLY:
        result = _multiply(a, b)
    elif operation == DIVIDE:
        result = _divide(a, b)
    elif operation == CONVERT:
        result = _store(a)
    elif operation == SQRT:
        result = _sqrt(a)
    else:
        result = round_half_away(binary64(operation, _store(a), _store(b)), _STORED)
    return within(result, 2.0**-129, 2.0**127)


def _nudge(x: float) -> float:
    """Output adds a little more than a stored unit and then cuts: -9 prints as -0.9000001E 01."""
    m, e = coefficient(abs(x), _BITS)
    return math.copysign(math.ldexp(m + 259 + (m >> 14 & 1) / 2, e), x) if m else 0.0


IBM1130 = Machine(
    "ibm1130",
    "IBM 1130: 23 bits stored, 31 in the accumulator, truncated",
    _operate,
    accumulator=True,
    nudge=_nudge,
    rounding=ROUND_DOWN,
    exponent_plus=" ",
)
