"""What the linear model says of a fit, in binary64, at the point where a run ended."""

import math

import numpy as np

from tesis._runs.functions import Array, derivatives, formula, residuals
from tesis._runs.outcome import Outcome, Point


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


def _linearised(outcome: Outcome) -> tuple[Array, Array] | None:
    """The residuals and their Jacobian, if all are finite."""
    problem, b = outcome.problem, np.array(outcome.x)
    r = residuals(problem)(b)
    jacobian = derivatives(formula(problem.model), b.size, np.array(problem.x))(b)
    return (r, jacobian) if np.isfinite(r).all() and np.isfinite(jacobian).all() else None
