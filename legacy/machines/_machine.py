"""The description of one machine."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal

from legacy.machines._operations import Arithmetic


@dataclass(frozen=True)
class Machine:
    """An arithmetic, and the way its numbers were printed."""

    name: str
    description: str
    operate: Arithmetic = field(repr=False)
    bits: int = 0  # passed to `operate`, for a family that differs only in its precision
    accumulator: bool = False  # a result is longer than a stored number
    exact: Callable[[float], Decimal] = field(default=Decimal, repr=False)  # a float's meaning
    nudge: Callable[[float], float] = field(default=float, repr=False)  # before output shortens it
    rounding: str = ROUND_HALF_UP  # and how
    leading_zero: bool = True  # 0.5 or .5
    exponent_plus: str = "+"  # E+01 or E 01
