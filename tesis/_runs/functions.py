"""A problem's functions and their derivatives, in binary64."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

import legacy

Array: TypeAlias = NDArray[np.float64]
Function: TypeAlias = Callable[[Array], Any]

_STEP = 6e-6  # the cube root of the rounding error, which suits central differences


def formula(given: object, *, model: bool = False) -> legacy.Formula:
    return given if isinstance(given, legacy.Formula) else legacy.Formula(str(given), model=model)


def has_branch(reactor: legacy.Problem) -> bool:
    """Whether this version of the reactor has the cheaper vessel at 200 °F or less."""
    return bool(vars(reactor.objective)["branch_200"])


def residuals(problem: legacy.Problem) -> Function:
    model, x, y = formula(problem.model), np.array(problem.x), np.array(problem.y)
    return lambda b: model(b, x) - y


def derivatives(of: legacy.Formula, n: int, x: Any = 0.0) -> Function:
    """The n partial derivatives, along the last axis; for a model, at each observation in x.

    Differences stand in where a derivative's formula has no value, as that of x^b has none at 0.
    """
    partials = [of.derivative(i) for i in range(1, n + 1)]

    def at(point: Array) -> Array:
        columns = np.array([partial(point, x) for partial in partials])
        for i in np.flatnonzero(~np.isfinite(columns).reshape(n, -1).all(axis=1)):
            move = np.zeros(n)
            move[i] = _STEP * max(abs(point[i]), _STEP)
            with np.errstate(all="ignore"):
                slope = (of(point + move, x) - of(point - move, x)) / (2 * move[i])
            columns[i] = np.where(np.isfinite(columns[i]), columns[i], slope)
        return columns.T

    return at


def hessian(of: legacy.Formula, n: int) -> Function:
    rows = [derivatives(of.derivative(i), n) for i in range(1, n + 1)]
    return lambda point: np.array([row(point) for row in rows])
