"""A user's Python function, in the forms in which the programs and the reports call it.

A model that accepts all the observations at once is always called that way, on both sides of a
diff. It may then use their mean, say. Any other model is called for one observation at a time.
"""

import math
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from legacy._runner.problem import value_of
from tesis._errors import InputError

Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True)
class PythonFunction:
    """An objective f(point) or a model f(x, *b), to be called as a `legacy.Formula` is.

    During a run the function is `strict`, and its exceptions reach the user. The checks and plots
    that follow choose their own points, and there an exception only means that it has no value.
    """

    function: Callable[..., Any]
    predictors: int = 0  # how many a model has
    strict: bool = False
    text, size, variables = "your function", 0, ()

    def __call__(self, values: Any, x: Any = 0.0) -> Any:
        if self.predictors:
            return self._curve(values, np.asarray(x, float))
        points = np.array(np.broadcast_arrays(*values), float)
        if points.ndim == 1:
            return self._value(points)
        return np.apply_along_axis(lambda point: self._value(point.copy()), 0, points)

    def _curve(self, b: Any, x: Array) -> Array:
        try:
            return _whole_curve(self.function, x, b)
        except Exception:
            # If this fails too, the traceback shows both failures.
            return np.array([self._value(observation, *b) for observation in x.T.copy()])

    def _value(self, *arguments: Any) -> float:
        with suppress(ZeroDivisionError if self.strict else Exception):
            return value_of(self.function, *arguments)
        return math.nan


class _ByObservation:
    """A model of whole arrays, for an original, which asks for one observation at a time."""

    def __init__(self, function: Callable[..., Any], x: Array) -> None:
        self._model, self._x = PythonFunction(function, strict=True, predictors=x.ndim), x
        self._rows = np.atleast_2d(x).T
        self._curves: dict[tuple[float, ...], Array] = {}

    def __call__(self, at: Any, *b: float) -> float:
        if b not in self._curves:
            # Gauss-Newton takes its differences row by row, and so returns to the same few b.
            if len(self._curves) > 4 * len(b):
                self._curves.clear()
            self._curves[b] = self._model(np.array(b), self._x)
        distances = abs(self._rows - at).sum(axis=1)  # The machine has rounded `at`.
        row = distances.argmin()
        values = self._curves[b][(self._rows == self._rows[row]).all(axis=1)]
        if len(values) > 1 and not np.allclose(values, values[0], atol=0, equal_nan=True):
            raise InputError(
                "the model gives different values to observations with the same x, which the "
                "original cannot tell apart. Make all that it depends on columns of the data, and "
                "list them as x=[...]"
            )
        return float(values[0])


def for_an_original(function: Callable[..., Any], x: Any, start: Any) -> Callable[..., Any]:
    """The model in the form that `legacy` takes: a function of one observation."""
    x = np.array(x, float)
    try:
        _whole_curve(function, x, np.array(start, float))
    except Exception:
        return function
    return _ByObservation(function, x)


def raised_by_the_user(error: Exception) -> bool:
    """Whether an error came out of a user's own function. It must reach the user as it is."""
    frames = traceback.walk_tb(error.__traceback__)
    return any(frame.f_code is value_of.__code__ for frame, _ in frames)


def _whole_curve(function: Callable[..., Any], x: Array, b: Any) -> Array:
    with np.errstate(all="ignore"):
        curve = np.asarray(function(x.copy(), *b))
    if curve.shape != x.shape[-1:] or curve.dtype.kind not in "fiu":
        raise TypeError("given all the observations, the model did not return a number for each")
    return curve.astype(float)
