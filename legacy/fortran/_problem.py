"""The problem that a run solved, and the checks that entry points make on their arguments."""

import math
import numbers
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from legacy.fortran._errors import DimensionError, InputError, unknown
from legacy.fortran._formula import Formula
from legacy.fortran._trace import Point

Function: TypeAlias = Formula | Callable[..., Any]


@dataclass(frozen=True)
class Problem:
    """What a program was asked, in a form that another program can be asked too.

    An objective or constraint takes the point. A Python model takes (x, *b), and a formula for one
    takes (b, x). A part that the problem does not have is None or empty.
    """

    start: Point
    name: str | None = None  # of a published problem
    objective: Function | None = None
    equalities: tuple[Function, ...] = ()
    inequalities: tuple[Function, ...] = ()  # each >= 0
    model: Function | None = None
    x: Point = ()
    y: Point = ()  # the observations of a fit, or the series
    lower: Point = ()
    upper: Point = ()
    period: int = 0  # of a series
    warm_up: int = 0  # how many of its values are not forecast


def real(name: str, value: object, *, positive: bool = False) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputError(f"{name} must be a number, not {value!r}")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number) or (positive and number <= 0):
        raise InputError(f"{name} must be {'above 0 and ' * positive}finite, not {number:g}")
    return number


def whole(name: str, value: object, least: int = 1, most: int = 10**9) -> int:
    number = real(name, value)
    if number != math.floor(number) or not least <= number <= most:
        raise InputError(f"{name} must be a whole number from {least} to {most:,}, not {value}")
    return int(number)


def vector(name: str, values: object, length: int | None = None) -> Point:
    if isinstance(values, str | bytes | Mapping | set) or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a sequence of numbers, not {values!r}")
    if getattr(values, "ndim", 1) != 1:
        raise InputError(f"{name} must have one dimension")
    point = tuple(real(f"value {i} of {name}", v) for i, v in enumerate(values, 1))
    if length is not None and len(point) != length:
        raise InputError(f"{name} has {len(point)} values, but this problem needs {length}")
    if not point:
        raise InputError(f"{name} is empty")
    return point


def dimension(what: str, size: int, limit: int, array: str) -> None:
    """Refuse a size past an array: dimension("variables", 21, 20, "X(20)")."""
    if size > limit:
        raise DimensionError(
            f"the problem has {size:,} {what}, but the program's DIMENSION {array} allows {limit}"
        )


def function(name: str, given: object, *, model: bool = False) -> Function:
    """A formula's text, a Formula or a Python function."""
    if isinstance(given, str):
        return Formula(given, model=model)
    if not callable(given):
        raise InputError(f"{name} must be a formula or a function, not {given!r}")
    return given


def start_for(functions: Iterable[Function], start: object) -> Point:
    """The start of a user's problem, which must have a value for each variable of its formulas."""
    given = list(functions)
    size = max((f.size for f in given if isinstance(f, Formula)), default=0)
    exact = all(isinstance(f, Formula) for f in given)
    if exact and size == 0:
        raise InputError("the formula has no variable to solve for")
    if start is None:
        count = f"its {size}" if exact else "each"
        raise InputError(f"your own problem needs a start, with a value for {count} variable(s)")
    point = vector("the start", start)
    return vector("the start", point, size if exact else max(size, len(point)))


def fix_bits(fix: str | Iterable[str], bugs: Mapping[str, int]) -> int:
    """The bits for some ledger ids, or for "all"."""
    bits = 0
    for name in fix if isinstance(fix, Iterable) and not isinstance(fix, str) else [fix]:
        if name != "all" and name not in bugs:
            raise unknown("bug to fix called", name, bugs)
        for bit in bugs.values() if name == "all" else [bugs[name]]:
            bits |= bit
    return bits
