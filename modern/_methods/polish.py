"""The last digits of a fit, which all three fitting methods end with."""

import math

from .._driver import Steps
from .._numerics.linear_model import FULL_RANK
from .._problem.objective import within
from .._problem.residuals import Residuals
from .._result import Array


def polish(objective: Residuals, x: Array, f: float) -> Steps:
    """Whole Gauss-Newton steps too small for f to judge, for as long as they shrink.

    Rounding hides the last digits of a poorly determined parameter from f, but not from J'r.
    """
    before = math.inf
    while True:
        model, p, gain, noise, _ = objective.survey(x, f)
        if within(p, objective.options.tol * abs(x)) or objective.negligible(p, times=1e3):
            return
        if not (0 < gain < 0.8 * before and model.S[-1] > FULL_RANK):
            return
        x, value = objective.visit(x + p)
        if value > f + noise:
            return
        f, before = value, gain
        yield x, f
