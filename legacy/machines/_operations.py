"""What a program may ask of a machine.

An arithmetic is one function, `operate(operation, a, b, bits)`. Its numbers are held in Python
floats. It answers an overflow with infinity, and an operation that has no result with NaN.
"""

from collections.abc import Callable
from typing import TypeAlias

Arithmetic: TypeAlias = Callable[[int, float, float, int], float]

ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER = range(5)
CONVERT = 5  # a constant, a card, a DOUBLE PRECISION value or the accumulator, to a stored REAL
SQRT, EXP, LOG, LOG10, SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH = range(6, 19)


def apply(arithmetic: Arithmetic, operation: int, a: float, b: float, bits: int) -> float:
    """Compiled, this is a call through a pointer: one kernel serves every machine."""
    return arithmetic(operation, a, b, bits)
