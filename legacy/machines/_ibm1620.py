"""IBM 1620 under Kingston FORTRAN II: eight decimal digits.

The rules are inferred from Bures's two printouts. A number m * 10**e, with 10**7 <= m < 10**8,
is held as a float so near to it that m and e can be read back.
"""

import math
from decimal import Decimal

import numpy as np

from legacy._jit import subroutine
from legacy.machines._host import binary64
from legacy.machines._machine import Machine
from legacy.machines._operations import ADD, DIVIDE, MULTIPLY, SQRT, SUBTRACT

_ONE, _LIMIT = 10**7, 10**8  # the range of m
_LOWEST, _HIGHEST = -107, 91  # the range of e: .1E-99 to .99999999E+99
_ZERO = 120  # the place of 10**0 in the table
_TENS = np.array([float(f"1e{k}") for k in range(-_ZERO, _ZERO)])


@subroutine
def _unpack(x: float) -> tuple[int, int]:
    """m and e for a positive x, rounded half up if it has more digits."""
    k = ((math.frexp(x)[1] - 1) * 1233) >> 12  # 1233/4096 is log10(2): k is right or one short
    k += int(x >= _TENS[_ZERO + k + 1])
    m = int(x * _TENS[_ZERO + 7 - k] + 0.50000003)  # a decimal tie may fall just short in binary
    return (m, k - 7) if m < _LIMIT else (_ONE, k - 6)


@subroutine
def _pack(m: int, e: int, sign: float) -> float:
    if m == _LIMIT:
        m, e = _ONE, e + 1
    if e > _HIGHEST:
        return math.inf
    if e < _LOWEST:
        return 0.0
    return math.copysign(m * _TENS[_ZERO + e] if e >= 0 else m / _TENS[_ZERO - e], sign)


@subroutine
def _add(a: float, b: float) -> float:
    """The smaller operand keeps one guard digit; the sum is rounded."""
    if abs(a) < abs(b):
        a, b = b, a
    if b == 0:
        return a
    m, e = _unpack(abs(a))
    n, f = _unpack(abs(b))
    aligned = int(10 * n / _TENS[_ZERO + min(e - f, 10)])
    total = 10 * m + (aligned if (a < 0) == (b < 0) else -aligned)
    if total >= 10 * _LIMIT:
        return _pack((total + 50) // 100, e + 1, a)
    if total >= _LIMIT:
        return _pack((total + 5) // 10, e, a)
    if total == 0:
        return 0.0
    while total < _ONE:
        total, e = 10 * total, e - 1
    return _pack(total, e - 1, a)


@subroutine
def _multiply(a: float, b: float) -> float:
    m, e = _unpack(abs(a))
    n, f = _unpack(abs(b))
    if m * n >= _ONE * _LIMIT:
        return _pack((m * n + _LIMIT // 2) // _LIMIT, e + f + 8, a * b)
    return _pack((m * n + _ONE // 2) // _ONE, e + f + 7, a * b)


@subroutine
def _divide(a: float, b: float) -> float:
    """Half the divisor is added as if to round, but only its first digit; then the rest is cut."""
    m, e = _unpack(abs(a))
    n, f = _unpack(abs(b))
    quotient = (10 * m + n // _ONE // 2) * _ONE // n
    if quotient >= _LIMIT:
        return _pack(quotient // 10, e - f - 7, a * b)
    return _pack(quotient, e - f - 8, a * b)


@subroutine
def _sqrt(a: float) -> float:
    m, e = _unpack(a)
    shift = 7 if e % 2 else 8
    square = m * (_ONE if e % 2 else _LIMIT)
    root = int(math.sqrt(square))
    return _pack(root + int(square > root * (root + 1)), (e - shift) // 2, 1.0)


def _operate(operation: int, a: float, b: float, bits: int) -> float:
    if operation in (ADD, SUBTRACT):
        return _add(a, b if operation == ADD else -b)
    if operation == MULTIPLY and a != 0 and b != 0:
        return _multiply(a, b)
    if operation == DIVIDE and a != 0 and b != 0:
        return _divide(a, b)
    if operation == SQRT and a > 0:
        return _sqrt(a)
    result = binary64(operation, a, b)
    if abs(result) < 1e-101:
        return 0.0
    if not abs(result) < 1e100:
        return result if math.isnan(result) else math.inf
    m, e = _unpack(abs(result))
    return _pack(m, e, result)


IBM1620 = Machine(
    "ibm1620",
    "IBM 1620, Kingston FORTRAN II: 8 decimal digits",
    _operate,
    exact=lambda x: Decimal(f"{x:.7e}"),
    leading_zero=False,
)
