"""The arithmetic IF and the library functions. Each serves REAL and DOUBLE PRECISION alike."""

from legacy._jit import subroutine
from legacy.fortran._names import OVERFLOW
from legacy.fortran._real import Operand, Real, library, operand
from legacy.machines import _operations as op


@subroutine
def IF(value: Operand, negative: int, zero: int, positive: int) -> int:
    """The label that IF (value) negative, zero, positive goes to."""
    x = number(value)
    return negative if x < 0 else positive if x > 0 else zero


def number(value: Operand) -> float:
    return value.value if isinstance(value, Real) else value


@subroutine
def SQRT(x: Real) -> Real:
    return library(op.SQRT, x)


@subroutine
def EXP(x: Real) -> Real:
    return library(op.EXP, x)


@subroutine
def ATAN(x: Real) -> Real:
    return library(op.ATAN, x)


@subroutine
def IFIX(x: Real) -> int:
    """The INTEGER that is left when the fraction is cut off."""
    if abs(x.value) >= 2.0**62:
        x.core.stop(OVERFLOW)
    return int(x.value)


@subroutine
def MIN(x: Real, other: Operand) -> Real:
    """The lesser. Write a constant second."""
    y = operand(x.core, other)
    return +x if x <= y else library(op.CONVERT, y)


@subroutine
def MAX(x: Real, other: Operand) -> Real:
    """The greater. Write a constant second."""
    y = operand(x.core, other)
    return +x if x >= y else library(op.CONVERT, y)
