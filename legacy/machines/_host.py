"""Binary64 operations that never raise, for the machines to round.

numba answers a bad argument with NaN or infinity where the interpreter raises. The guards here
make both do the same.
"""

import math

import numpy as np

from legacy._jit import subroutine
from legacy.machines import _operations as op

_LARGEST_LOG = 709.78


@subroutine
def exponent_of(x: float) -> int:
    """The e with 2**(e-1) <= |x| < 2**e, for a normal x. It is several times quicker than frexp."""
    return (int(np.float64(x).view(np.int64)) >> 52 & 0x7FF) - 1022


@subroutine
def scale(x: float, exponent: int) -> float:
    """x * 2**exponent."""
    if abs(exponent) < 1000:
        return x * float(np.int64((exponent + 1023) << 52).view(np.float64))
    if x != 0 and math.frexp(x)[1] + exponent > 1024:
        return math.inf
    return math.ldexp(x, exponent)


@subroutine
def coefficient(x: float, bits: int) -> tuple[int, int]:
    """m and e with x = m * 2**e, where m has `bits` bits, cut towards zero."""
    exponent = exponent_of(x) if abs(x) > 1e-300 else math.frexp(x)[1]
    return int(scale(x, bits - exponent)), exponent - bits


@subroutine
def within(x: float, smallest: float, limit: float) -> float:
    """Apply an exponent range: an underflow gives zero."""
    if abs(x) >= limit:
        return math.inf
    return 0.0 if abs(x) < smallest else x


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
