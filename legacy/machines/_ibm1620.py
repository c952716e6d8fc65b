"""IBM 1620 under Kingston FORTRAN II: eight decimal digits.

The rules are inferred from Bures's two printouts. A number is held as the float m / s, where m is
its eight digits as a whole number and its scale s is a power of ten. That is so near to the decimal
number that m can be read back.
"""

import math
from bisect import bisect
from decimal import Decimal

import numpy as np

from legacy._jit import compiled_as, subroutine, usually
from legacy.machines._host import binary64
from legacy.machines._machine import Machine
from legacy.machines._operations import ADD, DIVIDE, MULTIPLY, SQRT, SUBTRACT
from legacy.machines._parts import cut, exponent_bits, nearest

_ONE, _LIMIT = 10**7, 10**8  # the range of m
_SMALLEST, _TOO_LARGE = 0.999999995e-100, 0.999999995e99  # round to .1E-99, and past .99999999E+99
_NUDGE = 1 + 2.0**-48  # a decimal number may fall just short of itself in binary

# Where each decade begins, a little below its power of ten, and the scale of the numbers under it.
_DECADES = range(-160, 160)
_BEGINS = tuple(float(f"0.999999999999e{k}") for k in _DECADES)
_SCALES = tuple(float(f"1e{8 - k}") for k in _DECADES)
# For each binary exponent: where the next decade begins, and the scales below and above that.
_ROWS = np.array([bisect(_BEGINS, 2.0**e) for e in range(-512, 512)])
_NEXT = np.take(_BEGINS, _ROWS)
_BELOW, _ABOVE = np.take(_SCALES, _ROWS), np.take(_SCALES, _ROWS + 1)


def _compiled_scale(size: float) -> float:
    row = (exponent_bits(size) + 511) & 1023
    below, above = float(_BELOW[row]), float(_ABOVE[row])
    return below if size < _NEXT[row] else above


@subroutine
@compiled_as(_compiled_scale)
def _scale(size: float) -> float:
    """The power of ten that gives a number eight digits before the point."""
    return _SCALES[bisect(_BEGINS, size)]


@subroutine
def _digits(x: float) -> int:
    size = abs(x)
    return int(size * _scale(size) + 0.5)


@subroutine
def _rounded(x: float) -> float:
    """Any float to eight digits, half up. Equal numbers come out as equal floats."""
    size = abs(x)
    if not usually(_SMALLEST <= size < _TOO_LARGE):
        return 0.0 if size < 1 else x * math.inf
    s = _scale(size)
    m = cut(size * s + 0.50000003)
    if m == _LIMIT:
        m, s = _ONE, _scale(2 * size)
    return math.copysign(m / s if s >= 1 else m * _scale(s * _ONE), x)


@subroutine
def _held(m: float, s: float) -> float:
    """m / s, for an m that is already rounded. Where s is exact, that is all."""
    return m / s if usually(1.0 <= s <= 1e21) else _rounded(m / s)


@subroutine
def _add(a: float, b: float) -> float:
    """The smaller operand keeps one guard digit; the sum is rounded."""
    s = _scale(max(abs(a), abs(b)))
    total = cut(a * (10 * _NUDGE) * s) + cut(b * (10 * _NUDGE) * s)
    size = abs(total)
    if size >= 10 * _LIMIT:
        return _held(10 * nearest(total * (0.01 * _NUDGE)), s)
    if size >= _LIMIT:
        return _held(nearest(total * (0.1 * _NUDGE)), s)
    return _held(total, 10 * s) if size >= _ONE else _rounded(total / (10 * s))


@subroutine
def _multiply(a: float, b: float) -> float:
    """The exact product, rounded. Only near a tie are all of its sixteen digits needed."""
    s = _scale(abs(a * b))
    m = nearest(a * b * s)
    if not usually(abs(a * b * s - m) < 0.4999):
        product = _digits(a) * _digits(b)
        unit = _LIMIT if product >= _ONE * _LIMIT else _ONE
        m = math.copysign((product + unit // 2) // unit, m)
    return _held(m, s)


@subroutine
def _divide(a: float, b: float) -> float:
    """Half the divisor is added as if to round, but only its first digit; then the rest is cut."""
    m, n = _digits(a), _digits(b)
    places = float(_ONE if m < n else _ONE // 10)
    quotient = cut((10 * m + n // (2 * _ONE)) * places / n)
    return _rounded(
        math.copysign(quotient * _scale(abs(b)) / (10 * places * _scale(abs(a))), a * b)
    )


@subroutine
def _sqrt(a: float) -> float:
    """The exact root, rounded."""
    s = _scale(math.sqrt(a))
    square = _digits(a) * int(s * s / _scale(a) + 0.5)
    root = int(math.sqrt(a) * s)
    return _held(root + int(square > root * (root + 1)), s)


def _operate(operation: int, a: float, b: float, bits: int) -> float:
    if operation in (ADD, SUBTRACT):
        return _add(a, b if operation == ADD else -b)
    if operation == MULTIPLY and 1e-101 < abs(a * b) < 1e101:
        return _multiply(a, b)
    if operation == DIVIDE and a != 0 and b != 0:
        return _divide(a, b)
    if operation == SQRT and a > 0:
        return _sqrt(a)
    return _rounded(binary64(operation, a, b))


def _exact(x: float) -> Decimal:
    return Decimal(f"{x:.7e}")


IBM1620 = Machine(
    "ibm1620",
    "IBM 1620, Kingston FORTRAN II: 8 decimal digits",
    _operate,
    exact=_exact,
    leading_zero=False,
)
