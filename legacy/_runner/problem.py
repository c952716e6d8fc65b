"""The problem that a run solved, and the functions that a user may bring to it."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from legacy._arguments import as_float, vector
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._message import Message
from legacy._runner.trace import Point

Function: TypeAlias = Formula | Callable[..., Any]

# The math module's words for an argument outside the domain: before Python 3.14, and since.
_DOMAIN = re.compile(
    r"math domain error|expected (a \w+ input|a number (in range|between)|argument value|a nonint)"
)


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
    more_x: tuple[Point, ...] = ()  # a model's other predictors, after x
    sigma: Point = ()  # the standard deviation of each observation, in a weighted fit


def function(name: str, given: object, *, model: bool = False) -> Function:
    """A formula's text, a Formula or a Python function."""
    if isinstance(given, str):
        return Formula(given, model=model)
    if not callable(given):
        raise InputError(f"{name} must be a formula or a function, not {given!r}")
    if isinstance(given, Formula) and given.model != model:
        variables = "x and b1..bn" if model else "x1..xn"
        raise InputError(f"{name} must be in {variables}: make it with Formula(..., model={model})")
    return given


def start_for(functions: Iterable[Function], start: object) -> Point:
    """The start of a user's problem, which must have a value for each variable of its formulas."""
    given = list(functions)
    size = max((f.size for f in given if isinstance(f, Formula)), default=0)
    exact = all(isinstance(f, Formula) for f in given)
    if exact and size == 0:
        raise InputError(Message("the formula has no variable to solve for", field="objective"))
    if start is None:
        count = f"its {size}" if exact else "each"
        raise InputError(f"your own problem needs a start, with a value for {count} variable(s)")
    point = vector("the start", start)
    return vector("the start", point, size if exact else max(size, len(point)))


def value_of(given: Function, *arguments: Any) -> float:
    """A Python function's value: NaN where it has none, and infinite where it overflows."""
    try:
        with np.errstate(all="ignore"):
            value = given(*arguments)
    except OverflowError:
        return math.inf
    except FloatingPointError:
        return math.nan
    except ValueError as error:
        if not _DOMAIN.match(str(error)):
            raise
        return math.nan
    if isinstance(value, np.ndarray) and value.size == 1:
        value = math.nan if np.ma.is_masked(value) else value.item()
    if isinstance(value, complex | np.complexfloating):
        value = math.nan if value.imag else value.real
    if (number := as_float(value)) is None:
        raise InputError(f"the function must return one number, not {value!r}")
    return number


def probe(given: Function, *arguments: Any) -> float:
    """The same for a check after the run. It picks its own points, so a refusal is no error."""
    try:
        return value_of(given, *arguments)
    except (ArithmeticError, ValueError):
        return math.nan
