"""A problem's functions and their derivatives, in binary64."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

import legacy
from tesis._runs.python import PythonFunction

Array: TypeAlias = NDArray[np.float64]
Function: TypeAlias = Callable[[Array], Any]

_STEP = 6e-6  # the cube root of the rounding error, which suits central differences

Evaluable: TypeAlias = legacy.Formula | PythonFunction


def parsed(given: Any) -> Any:
    return legacy.Formula(given) if isinstance(given, str) else given


def formula(given: Any, *, strict: bool = False) -> Evaluable:
    """An objective or a constraint, in one form however it was given."""
    given = parsed(given)
    return given if isinstance(given, legacy.Formula) else PythonFunction(given, strict=strict)


def model_of(problem: legacy.Problem, *, strict: bool = False) -> Evaluable:
    if isinstance(problem.model, legacy.Formula):
        return problem.model
    assert problem.model is not None
    return PythonFunction(problem.model, 1 + len(problem.more_x), strict)


def has_branch(reactor: legacy.Problem) -> bool:
    """Whether this version of the reactor has the cheaper vessel at 200 °F or less."""
    return bool(vars(reactor.objective)["branch_200"])


def predictors(problem: legacy.Problem) -> Array:
    """A model's x: one vector, or a row for each of several predictors."""
    return np.array([problem.x, *problem.more_x] if problem.more_x else problem.x)


def residuals(problem: legacy.Problem, *, strict: bool = False) -> Function:
    """The model less the observations, each divided by its sigma in a weighted fit."""
    model, x, y = model_of(problem, strict=strict), predictors(problem), np.array(problem.y)
    sigma = np.array(problem.sigma or 1.0)
    return lambda b: (model(b, x) - y) / sigma


def jacobian(problem: legacy.Problem) -> Function:
    slopes = derivatives(model_of(problem), len(problem.start), predictors(problem))
    sigma = np.array(problem.sigma or [1.0])[:, np.newaxis]
    return lambda b: slopes(b) / sigma


def derivatives(of: Evaluable, n: int, x: Any = 0.0) -> Function:
    """The n partial derivatives, along the last axis; for a model, at each observation in x.

    Differences stand in for a Python function, and where a derivative's formula has no value, as
    that of x^b has none at 0.
    """
    exact = [of.derivative(i) for i in range(1, n + 1)] if isinstance(of, legacy.Formula) else []

    def difference(point: Array, i: int) -> Any:
        move = np.zeros(n)
        move[i] = _STEP * max(abs(point[i]), _STEP)
        with np.errstate(all="ignore"):
            return (of(point + move, x) - of(point - move, x)) / (2 * move[i])

    def at(point: Array) -> Array:
        if not exact:
            return np.array([difference(point, i) for i in range(n)]).T
        columns = np.array([partial(point, x) for partial in exact])
        for i in np.flatnonzero(~np.isfinite(columns).reshape(n, -1).all(axis=1)):
            columns[i] = np.where(np.isfinite(columns[i]), columns[i], difference(point, int(i)))
        return columns.T

    return at


def hessian(of: Evaluable, n: int) -> Function:
    assert isinstance(of, legacy.Formula)
    rows = [derivatives(of.derivative(i), n) for i in range(1, n + 1)]
    return lambda point: np.array([row(point) for row in rows])
