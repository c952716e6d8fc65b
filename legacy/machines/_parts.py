"""Takes a binary64 number apart, and puts it together again. Every step here is exact.

Each function has two forms. numba is quickest with the bits of the number and with numpy's
functions, and the interpreter is several times as quick without them.
"""

from math import frexp, inf, ldexp, trunc

import numpy as np

from legacy._jit import compiled_as, subroutine, usually

_NO_FRACTION = 1.5 * 2.0**52  # added to a smaller number, it leaves no room for a fraction


@subroutine
def exponent_bits(x: float) -> int:
    """The e with 2**(e-1) <= |x| < 2**e, for a normal x. For compiled forms, in place of frexp."""
    return (int(np.float64(x).view(np.int64)) >> 52 & 0x7FF) - 1022


def _compiled_scale(x: float, exponent: int) -> float:
    if usually(abs(exponent) < 1000):
        return x * float(np.int64((exponent + 1023) << 52).view(np.float64))
    return ldexp(x, exponent)


@subroutine
@compiled_as(_compiled_scale)
def scale(x: float, exponent: int) -> float:
    """x * 2**exponent."""
    try:
        return ldexp(x, exponent)
    except OverflowError:
        return x * inf


def _compiled_coefficient(x: float, bits: int) -> tuple[int, int]:
    exponent = exponent_bits(x) if usually(abs(x) > 1e-300) else frexp(x)[1]
    return int(scale(x, bits - exponent)), exponent - bits


@subroutine
@compiled_as(_compiled_coefficient)
def coefficient(x: float, bits: int) -> tuple[int, int]:
    """m and e with x = m * 2**e, where m has `bits` bits, cut towards zero."""
    fraction, exponent = frexp(x)
    return trunc(ldexp(fraction, bits)), exponent - bits


def _compiled_cut(x: float) -> float:
    return float(np.trunc(x))


@subroutine
@compiled_as(_compiled_cut)
def cut(x: float) -> float:
    """The whole number towards zero, for |x| < 2**51. A zero may lose its sign."""
    return trunc(x) + 0.0


def _compiled_nearest(x: float) -> float:
    return float(np.rint(x))


@subroutine
@compiled_as(_compiled_nearest)
def nearest(x: float) -> float:
    """The nearest whole number, with ties to even, for |x| < 2**51. A zero may lose its sign."""
    return x + _NO_FRACTION - _NO_FRACTION
