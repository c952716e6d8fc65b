"""A problem's functions and their derivatives, in binary64."""

import math
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

import legacy
from legacy._runner.problem import value_of

Array: TypeAlias = NDArray[np.float64]
Function: TypeAlias = Callable[[Array], Any]

_STEP = 6e-6  # the cube root of the rounding error, which suits central differences


@dataclass(frozen=True)
class PythonFunction:
    """A user's objective f(point) or model f(x, *b), to be called as a `legacy.Formula` is."""

    function: Callable[..., Any]
    predictors: int = 0  # how many a model has
    text, size, variables = "your function", 0, ()

    def __call__(self, values: Any, x: Any = 0.0) -> Any:
        if self.predictors:
            return self._curve(values, np.asarray(x, float))
        points = np.array(np.broadcast_arrays(*values), float)
        if points.ndim == 1:
            return self._value(points)
        return np.apply_along_axis(lambda point: self._value(point.copy()), 0, points)

    def _curve(self, b: Any, x: Array) -> Array:
        """One call on all the observations where the function allows it, or else one on each."""
        try:
            with np.errstate(all="ignore"):
                whole = np.asarray(self.function(x.copy(), *b))
            if whole.shape == x.shape[-1:] and whole.dtype.kind == "f":
                return whole
        except (TypeError, ValueError, ArithmeticError):
            pass  # A true fault will show itself again below.
        return np.array([self._value(observation, *b) for observation in x.T.copy()])

    def _value(self, *arguments: Any) -> float:
        try:
            return value_of(self.function, *arguments)
        except ZeroDivisionError:
            return math.nan


Evaluable: TypeAlias = legacy.Formula | PythonFunction


def parsed(given: Any) -> Any:
    return legacy.Formula(given) if isinstance(given, str) else given


def formula(given: Any) -> Evaluable:
    """An objective or a constraint, in one form however it was given."""
    given = parsed(given)
    return given if isinstance(given, legacy.Formula) else PythonFunction(given)


def model_of(problem: legacy.Problem) -> Evaluable:
    if isinstance(problem.model, legacy.Formula):
        return problem.model
    assert problem.model is not None
    return PythonFunction(problem.model, 1 + len(problem.more_x))


def raised_by_the_user(error: Exception) -> bool:
    """Whether an error came out of a user's own function. It must reach the user as it is."""
    frames = traceback.walk_tb(error.__traceback__)
    return any(frame.f_code is value_of.__code__ for frame, _ in frames)


def has_branch(reactor: legacy.Problem) -> bool:
    """Whether this version of the reactor has the cheaper vessel at 200 °F or less."""
    return bool(vars(reactor.objective)["branch_200"])


def predictors(problem: legacy.Problem) -> Array:
    """A model's x: one vector, or a row for each of several predictors."""
    return np.array([problem.x, *problem.more_x] if problem.more_x else problem.x)


def residuals(problem: legacy.Problem) -> Function:
    """The model less the observations, each divided by its sigma in a weighted fit."""
    model, x, y = model_of(problem), predictors(problem), np.array(problem.y)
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
