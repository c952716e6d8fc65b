"""What the linear model says of a fit, in binary64, at the point where a run ended."""

import math

import numpy as np

from tesis._runs.functions import Array, jacobian, residuals
from tesis._runs.outcome import Outcome, Point


def standard_errors(outcome: Outcome) -> Point:
    """Infinite for a parameter that the data leave open, and NaN if there is no estimate."""
    import modern

    n, linear = len(outcome.x), _linearised(outcome)
    if linear is None:
        return (math.nan,) * n
    r, slopes = linear
    fixed = np.equal(outcome.problem.lower or (0,) * n, outcome.problem.upper or (1,) * n)
    bounds = np.where(fixed, 1, -np.inf), np.where(fixed, 1, np.inf)
    # With one call allowed the fit cannot move, and reports on these residuals and this Jacobian.
    held = modern.least_squares(
        lambda _: r, np.ones(n), lambda _: slopes, bounds, options={"maxfev": 1}
    )
    return tuple(held.stderr.tolist())


def _linearised(outcome: Outcome) -> tuple[Array, Array] | None:
    """The residuals and their Jacobian, if all are finite."""
    problem, b = outcome.problem, np.array(outcome.x)
    r = residuals(problem)(b)
    slopes = jacobian(problem)(b)
    return (r, slopes) if np.isfinite(r).all() and np.isfinite(slopes).all() else None
