"""The last steps of a fit, which all three fitting methods share."""

import math

from .._driver import Steps
from .._numerics.linear_model import FULL_RANK
from .._problem.residuals import Residuals
from .._problem.scale import within
from .._result import Array


def polish(objective: Residuals, x: Array, f: float) -> Steps:
    """Take whole Gauss-Newton steps, too small for f to judge, while their gain keeps shrinking.

    The last digits of a poorly determined parameter change f by less than its rounding error.
    They still show in the gradient J'r, which these steps follow.
    """
    last_gain = math.inf
    while True:
        model, p, gain, noise, _ = objective.prediction(x, f)
        if within(p, objective.options.tol * abs(x)) or objective.scale.negligible(p, times=1e3):
            return
        if not (0 < gain < 0.8 * last_gain and model.S[-1] > FULL_RANK):
            return
        x, value = objective.visit(x + p)
        if value > f + noise:
            return
        f, last_gain = value, gain
        yield x, f
