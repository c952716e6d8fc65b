"""What the linear model says of a fit, in binary64, at the point where a run ended."""

import math

import numpy as np

from tesis._runs.functions import Array, derivatives, formula, residuals
from tesis._runs.outcome import Outcome, Point

_THROUGH_THE_DATA = 1e-5  # residuals, relative to the observations, that rounding can explain


def standard_errors(outcome: Outcome) -> Point:
    """Infinite for a parameter that the data leave open, and NaN if there is no estimate."""
    import modern

    n, linear = len(outcome.x), _linearised(outcome)
    if linear is None:
        return (math.nan,) * n
    r, jacobian = linear
    # With one call allowed the fit cannot move, and reports on these residuals and this Jacobian.
    held = modern.least_squares(lambda _: r, np.ones(n), lambda _: jacobian, options={"maxfev": 1})
    return tuple(held.stderr.tolist())


def gain_left(outcome: Outcome) -> float:
    """The share of the sum of squares that a Gauss-Newton step promises to remove.

    It is 0 if the step would leave the bounds, or if nothing can be said.
    """
    problem, linear = outcome.problem, _linearised(outcome)
    if linear is None:
        return 0.0
    r, jacobian = linear
    size = math.hypot(*r)
    if not _THROUGH_THE_DATA * math.hypot(*problem.y) < size < math.inf:
        return 0.0
    scale = np.maximum(abs(jacobian).max(axis=0), 1e-300)
    with np.errstate(all="ignore"):
        step = np.linalg.lstsq(jacobian / scale, -r / size, rcond=1e-8)[0]
        end = outcome.x + size * step / scale
    if problem.lower and ((end < problem.lower) | (end > problem.upper)).any():
        return 0.0
    return float(np.square((jacobian / scale) @ step).sum())


def _linearised(outcome: Outcome) -> tuple[Array, Array] | None:
    """The residuals and their Jacobian, if all are finite."""
    problem, b = outcome.problem, np.array(outcome.x)
    r = residuals(problem)(b)
    jacobian = derivatives(formula(problem.model), b.size, np.array(problem.x))(b)
    return (r, jacobian) if np.isfinite(r).all() and np.isfinite(jacobian).all() else None
