"""How well the data determine a fit's parameters."""

import math

import numpy as np

import modern
from tesis._runs._functions import derivatives, formula, residuals
from tesis._runs._outcome import Outcome, Point


def standard_errors(outcome: Outcome) -> Point:
    """At the point where the run ended, in binary64, whichever program found it.

    Infinite for a parameter that the data leave open, and NaN if there is no estimate.
    """
    problem, b = outcome.problem, np.array(outcome.x)
    r = residuals(problem)(b)
    jacobian = derivatives(formula(problem.model), b.size, np.array(problem.x))(b)
    if not (np.isfinite(r).all() and np.isfinite(jacobian).all()):
        return (math.nan,) * b.size
    # With one call allowed the fit cannot move, and reports on these residuals and this Jacobian.
    held = modern.least_squares(
        lambda _: r, np.ones(b.size), lambda _: jacobian, options={"maxfev": 1}
    )
    return tuple(held.stderr.tolist())
