"""A problem's function in binary64, and the quadratic that approximates it near a point.

The derivatives are central differences. For a fit the curvature is Gauss-Newton's, which needs only
the slopes of the residuals. A variable that a bound holds back is left out.
"""

from typing import Any, NamedTuple

import numpy as np

from legacy._formula.formula import Formula
from legacy._runner.problem import Problem, probe
from legacy.fortran._core import Words

_OBJECTIVE_STEP, _FIT_STEP = 1e-4, 1e-6  # of the differences, as shares of a variable's size
_FLAT = 1e-7  # a curvature below this share of the greatest is taken for rounding error
_FLAT_FIT = 1e-16  # the same for a fit, whose curvatures are squares of slopes
_AT_BOUND = 1e-3  # a variable this near to a bound, as a share of its size, is on it
_DATA_ERROR = 1e-7  # the relative error of observations that were stored in single precision


class Quadratic(NamedTuple):
    """At x + t*axes[k], the function is about f + slopes[k]*t + curvatures[k]*t²/2."""

    axes: Words
    slopes: Words
    curvatures: Words  # 0 where the function is flat
    size: Words  # of each variable: the unit in which moves are measured
    blur: Words  # the move in each variable that rounding the data would hide
    has_bottom: bool  # False at a saddle, on a plateau, or if a variable has no effect

    def step(self) -> tuple[Words, float]:
        """Newton's step, turned downhill where the curvature is negative, and the fall expected."""
        curved = self.curvatures != 0
        lengths = -self.slopes[curved] / abs(self.curvatures[curved])
        return lengths @ self.axes[curved], float(-lengths @ self.slopes[curved] / 2)


def value(problem: Problem, x: Words) -> float:
    """The objective, or a fit's sum of squares. It is NaN where there is no value."""
    if problem.model is None:
        return float(_objective(problem, x))
    residuals = _residuals(problem, x)
    return float(residuals @ residuals)


def inside(problem: Problem, x: Words) -> Words:
    """The nearest point within the bounds."""
    return np.clip(x, problem.lower or -np.inf, problem.upper or np.inf)


def quadratic(problem: Problem, x: Words) -> Quadratic | None:
    """None if the function has no derivatives at x."""
    return _of_objective(problem, x) if problem.model is None else _of_fit(problem, x)


def _of_objective(problem: Problem, x: Words) -> Quadratic | None:
    size = np.maximum(abs(x), 1)
    moves = np.diag(_OBJECTIVE_STEP * size)
    signs = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])[..., None, None, None]
    corners = x + signs[0] * moves[:, None] + signs[1] * moves  # for each pair of variables
    both, first, second, neither = _objective(problem, corners)
    gradient = np.diag(both - neither) / (4 * _OBJECTIVE_STEP)
    hessian = (both - first - second + neither) / (4 * _OBJECTIVE_STEP**2)
    if not np.isfinite(hessian).all():
        return None
    free = _free(problem, x, gradient, size)
    curvatures, columns = np.linalg.eigh(hessian[free][:, free])
    curvatures[abs(curvatures) <= _FLAT * abs(curvatures).max(initial=0)] = 0
    axes, slopes = columns.T @ np.diag(size)[free], gradient[free] @ columns
    return Quadratic(axes, slopes, curvatures, size, 0 * x, bool((curvatures > 0).all()))


def _of_fit(problem: Problem, b: Words) -> Quadratic | None:
    size = np.maximum(abs(b), 1e-3 * abs(np.array(problem.start)))
    size[size == 0] = 1
    fixed = inside(problem, b + size) == inside(problem, b - size)
    residuals, jacobian = _residuals(problem, b), np.empty((len(problem.y), b.size))
    for i, move in enumerate(np.diag(_FIT_STEP * size)):
        ahead, behind = inside(problem, b + move), inside(problem, b - move)
        rise = _residuals(problem, ahead) - _residuals(problem, behind)
        jacobian[:, i] = 0 if fixed[i] else rise / (ahead[i] - behind[i])
    effects = np.linalg.norm(jacobian, axis=0)
    if not np.isfinite([*effects, residuals @ residuals]).all():
        return None
    free = (effects > 0) & _free(problem, b, residuals @ jacobian, size)
    left, singular, right = np.linalg.svd(jacobian[:, free] / effects[free], full_matrices=False)
    curvatures, slopes = 2 * singular**2, 2 * singular * (residuals @ left)
    curvatures[curvatures <= _FLAT_FIT * curvatures.max(initial=0)] = 0
    axes = right / effects[free] @ np.eye(b.size)[free]
    blur = _DATA_ERROR * np.linalg.norm(np.divide(problem.y, problem.sigma or 1)) / effects
    return Quadratic(axes, slopes, curvatures, size, blur, bool((fixed | (effects > 0)).all()))


def _free(problem: Problem, x: Words, gradient: Words, size: Words) -> Any:
    """Whether each variable has room to move downhill."""
    room = np.where(gradient > 0, x - (problem.lower or -np.inf), (problem.upper or np.inf) - x)
    return room > _AT_BOUND * size


def _objective(problem: Problem, points: Words) -> Words:
    """The objective at each point. A point's variables lie along the last axis."""
    objective: Any = problem.objective
    if isinstance(objective, Formula):
        return np.asarray(objective(np.moveaxis(points, -1, 0)))
    return np.apply_along_axis(lambda x: probe(objective, x.copy()), -1, points)


def _residuals(problem: Problem, b: Words) -> Words:
    model: Any = problem.model
    x = np.array([problem.x, *problem.more_x] if problem.more_x else problem.x)
    all_at_once = hasattr(model, "predictors")  # a Formula, or a model that is called as one is
    curve = model(b, x) if all_at_once else [probe(model, at, *b) for at in x.T]
    return np.asarray(np.subtract(curve, problem.y) / (problem.sigma or 1))
