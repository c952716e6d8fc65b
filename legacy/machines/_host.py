"""Binary64 operations that never raise, for the machines to round.

numba answers a bad argument with NaN or infinity where the interpreter raises. The guards here
make both do the same.
"""

import math

from legacy._jit import subroutine
from legacy.machines import _operations as op
from legacy.machines._parts import coefficient, scale

_LARGEST_LOG = 709.78


@subroutine
def within(x: float, smallest: float, limit: float) -> float:
    """Apply an exponent range: an underflow gives zero."""
    size = abs(x)
    if size >= limit:
        return math.inf
    return 0.0 if size < smallest else x


@subroutine
def _power(a: float, b: float) -> float:
    if a == 0:
        return 0.0 if b > 0 else math.nan
    if a < 0 and b % 1.0 != 0:
        return math.nan
    return math.inf if b * math.log(abs(a)) > _LARGEST_LOG else math.pow(a, b)


@subroutine
def binary64(operation: int, a: float, b: float) -> float:
    """The operation as this computer does it."""
    match operation:
        case op.ADD:
            return a + b
        case op.SUBTRACT:
            return a - b
        case op.MULTIPLY:
            return a * b
        case op.DIVIDE if b != 0:
            return a / b
        case op.CONVERT:
            return a
        case op.POWER:
            return _power(a, b)
        case op.SQRT if a >= 0:
            return math.sqrt(a)
        case op.EXP:
            return math.exp(a) if a <= _LARGEST_LOG else math.inf
        case op.LOG if a > 0:
            return math.log(a)
        case op.LOG10 if a > 0:
            return math.log10(a)
        case op.SIN:
            return math.sin(a)
        case op.COS:
            return math.cos(a)
        case op.TAN:
            return math.tan(a)
        case op.ASIN if abs(a) <= 1:
            return math.asin(a)
        case op.ACOS if abs(a) <= 1:
            return math.acos(a)
        case op.ATAN:
            return math.atan(a)
        case op.SINH:
            return math.sinh(a) if abs(a) <= _LARGEST_LOG else math.inf
        case op.COSH:
            return math.cosh(a) if abs(a) <= _LARGEST_LOG else math.inf
        case op.TANH:
            return math.tanh(a)
    return math.nan


@subroutine
def round_half_away(x: float, bits: int) -> float:
    """Round to at most 52 bits, with ties away from zero."""
    if not math.isfinite(x):
        return x
    m, e = coefficient(abs(x), bits + 1)
    return math.copysign(scale(float((m + 1) >> 1), e + 1), x)
