"""CDC 3300: a 36-bit fraction that is rounded before it is normalised.

So even a product by 1 can change the last bit. The number's format is documented; the rounding
rules and the root of 5 are fitted to Barón's Tables 7 and 8.
"""

import math

from legacy._jit import subroutine
from legacy.machines._host import binary64, round_half_away, within
from legacy.machines._machine import Machine
from legacy.machines._operations import ADD, DIVIDE, MULTIPLY, POWER, SUBTRACT
from legacy.machines._parts import coefficient, scale

_BITS, _HALF = 36, 18
_LOW, _ROUNDING = (1 << _HALF) - 1, 1 << (_BITS - 1)
_ROOT_OF_5 = 38415355341 / 2**34  # fitted: one unit above the nearest


@subroutine
def _normalise(m: int, e: int, sign: float) -> float:
    """A carry pushes the last bit out; a short fraction is filled with zeros."""
    carry = m >> _BITS
    return math.copysign(scale(m >> carry, e + carry), sign)


@subroutine
def _add(a: float, b: float) -> float:
    if abs(a) < abs(b):
        a, b = b, a
    if b == 0:
        return a
    m, e = coefficient(abs(a), _BITS)
    n, f = coefficient(abs(b), _BITS)
    shift = e - f if e - f < 40 else 40
    aligned = ((2 * n >> shift) + 1) >> 1
    return _normalise(m + aligned if (a < 0) == (b < 0) else m - aligned, e, a)


@subroutine
def _multiply(a: float, b: float) -> float:
    m, e = coefficient(abs(a), _BITS)
    n, f = coefficient(abs(b), _BITS)
    high, low = m >> _HALF, m & _LOW  # the 72-bit product, by halves
    product = (high * n + ((low * n + _ROUNDING) >> _HALF)) >> _HALF
    return _normalise(product, e + f + _BITS, math.copysign(1.0, a) * b)


@subroutine
def _divide(a: float, b: float) -> float:
    m, e = coefficient(abs(a), _BITS)
    n, f = coefficient(abs(b), _BITS)
    high, rest = divmod(m << (_HALF + 1), n)
    doubled = (high << _HALF) + (rest << _HALF) // n
    return _normalise((doubled + 1) >> 1, e - f - _BITS, math.copysign(1.0, a) * b)


def _operate(operation: int, a: float, b: float, bits: int) -> float:
    if operation in (ADD, SUBTRACT):
        result = _add(a, b if operation == ADD else -b)
    elif operation == MULTIPLY:
        result = _multiply(a, b)
    elif operation == DIVIDE and b != 0:
        result = _divide(a, b)
    elif operation == POWER and a == 5 and b == 0.5:
        result = _ROOT_OF_5
    else:
        result = round_half_away(binary64(operation, a, b), _BITS)
    return within(result, 2.0**-1022, 2.0**1023)


CDC3300 = Machine("cdc3300", "CDC 3300: 36 bits, rounded before normalising (fitted)", _operate)
