"""VAX-11 F_floating: 24 bits, ties away from zero, and the EXP of the VMS library."""

import math

from legacy._jit import subroutine
from legacy.machines._host import binary64, round_half_away, within
from legacy.machines._machine import Machine
from legacy.machines._operations import EXP
from legacy.machines._parts import coefficient

_SIXTEEN_LOG2_E = 3098164009  # times 2**27
# 2**(w/16) - 1 for |w| < 1, from the fourth power down to the constant.
_SERIES = (10328356 * 2.0**-46, 14901018 * 2.0**-40, 16121327 * 2.0**-34, 11629079 * 2.0**-28, 0.0)


@subroutine
def _exp(x: float) -> float:
    """MTH$EXP for 1/32 <= |x| < 16. The printouts show that it can be a unit out."""
    m, e = coefficient(abs(x), 24)
    v = math.copysign(math.ldexp(float(m * _SIXTEEN_LOG2_E >> 24), e - 3), x)
    sixteenths = int(v)
    w = round_half_away(v - sixteenths, 24)
    p = _SERIES[0]
    for k in range(1, 5):  # the POLYF instruction cuts each product to 31 bits
        m, e = coefficient(p * w, 31)
        p = round_half_away(math.ldexp(float(m), e) + _SERIES[k], 24)
    t = math.pow(2.0, (sixteenths & 15) / 16)
    correction = round_half_away(p * round_half_away(t, 24), 24)
    return math.ldexp(round_half_away(correction + t, 24), sixteenths >> 4)


def _operate(operation: int, a: float, b: float, bits: int) -> float:
    if operation == EXP and 1 / 32 <= abs(a) < 16:
        return _exp(a)
    return within(round_half_away(binary64(operation, a, b), 24), 2.0**-128, 2.0**127)


VAX = Machine("vax", "VAX-11: 24 bits, ties away from zero", _operate)
