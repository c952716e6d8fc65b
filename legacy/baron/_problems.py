"""The three published functions, and the derivatives of a user's own."""

import functools
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from legacy._arguments import choice, vector
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._runner.problem import Function, Problem
from legacy._runner.trace import Point
from legacy.baron._control import CIRCLE, ELLIPSOID, QUARTIC, ROSENBROCK

Derivative: TypeAlias = Callable[[NDArray[np.float64]], ArrayLike]

_NUMERALS = {"1": "I", "2": "II", "3": "III"}
# Grouped as TEST groups them, so that a formula and the listing agree to the last bit.
_FORMULAS = {
    CIRCLE: Formula("x1^2 + x2^2"),
    ELLIPSOID: Formula("2*x1^2 + x2^2 + x3^2"),
    ROSENBROCK: Formula("100*(x2 - x1^2)^2 + (1 - x1)^2"),
    QUARTIC: Formula("x1^4 - x1^2*x2*2 + x2^2 + x1^2 - 2*x1 + 5"),
}


def published(name: object, start: object, first: tuple[int, Point]) -> tuple[int, Problem]:
    """A published problem, with the number by which TEST knows its function.

    Function I differs between the programs. `first` is this program's, with its start.
    """
    numeral = choice("published problem", _NUMERALS.get(str(name), name), _NUMERALS.values())
    functional, point = {"I": first, "II": (ROSENBROCK, (3, 2)), "III": (QUARTIC, (3, 2))}[numeral]
    point = vector("the start", point if start is None else start, len(point))
    return functional, Problem(start=point, name=numeral, objective=_FORMULAS[functional])


def derivatives(name: str, objective: Function, given: object, n: int) -> list[Function]:
    """One function for each element of the "gradient", or of the "hessian"'s upper triangle.

    There are none for a Python function that came without them.
    """
    shape = (n,) if name == "gradient" else (n, n)
    places = [place for place in np.ndindex(shape) if place[0] <= place[-1]]
    if given is None:
        if not isinstance(objective, Formula):
            return []
        return [functools.reduce(lambda f, i: f.derivative(i + 1), p, objective) for p in places]
    if not callable(given):
        raise InputError(f"{name} must be a function of the point, not {given!r}")
    values = np.zeros(shape)

    def element(place: tuple[int, ...], x: NDArray[np.float64]) -> float:
        if place == places[0]:  # GRADI and HESS ask for the elements in order
            values[...] = _checked(name, given(x), shape)
        return float(values[place])

    return [functools.partial(element, place) for place in places]


def _checked(name: str, value: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    wanted = f"{name} must return {' by '.join(map(str, shape))} numbers"
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{wanted}, not {value!r}") from None
    if array.dtype.kind not in "iufc" or array.squeeze().shape != np.empty(shape).squeeze().shape:
        raise InputError(f"{wanted}, not {value!r}")
    return np.where(array.imag == 0, array.real, np.nan).reshape(shape)
