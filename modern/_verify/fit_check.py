"""The check that a fit must pass before it is called a success.

A fit has a linear model, r + Jp, which predicts how much is still to be gained. That usually
settles the matter, at far less cost than the general check.
"""

from collections.abc import Callable

import numpy as np

from .._numerics.differences import norm
from .._numerics.linear_model import FULL_RANK
from .._problem.residuals import Residuals
from .._result import Array, Point
from .check import Verdict, check

MAX_SHORTENINGS = 40  # of the linear model's step, each to a quarter
KEPT_PROMISE = 0.1  # A step helps if it gains more than this share of what the model predicted.
CLEARLY_LOWER = 1e-6  # The second try replaces the fit if it lowers f by more than this share.


def check_fit(
    objective: Residuals, x: Array, f: float, second_try: Callable[[], Point] | None = None
) -> Verdict:
    """Pass the fit if its linear model has full rank and predicts no further gain.

    Otherwise look for a lower point in three ways: by ever shorter steps of that model; by
    `second_try`, which fits again from another start; and by the general check, which also sees
    the curvature of the residuals.
    """
    model, p, gain, threshold, _ = objective.prediction(x, f)
    threshold += objective.zero_level
    if gain > threshold:  # Allow also for the smallest rise over one parameter's resolution.
        objective.lower_floor(x, f)
        changes = objective.jacobian(x, f)[1] * objective.scale.resolution
        threshold += float(np.square(changes).min()) / 2
    # If f is 0 only because the squares underflow, or the fit never left its start, look further.
    exact = f == 0 and not objective.residuals(x).any()
    reliable = f != 0 and model.S[-1] > FULL_RANK and x is not objective.x0
    if gain <= threshold and (exact or reliable):
        return Verdict("improvement predicted", gain, threshold, (x, f))
    for _ in range(MAX_SHORTENINGS):
        if not model.gain(p) > threshold:
            break
        lower = objective.visit(x + p)
        if f - lower[1] > max(threshold, KEPT_PROMISE * model.gain(p)):
            return Verdict("improvement found", f - lower[1], threshold, lower)
        p = model.bounded_step(x, objective.box, norm(model.D * p) / 4)
    if second_try and f and f - (other := second_try())[1] > max(threshold, CLEARLY_LOWER * f):
        return Verdict("improvement found", f - other[1], threshold, other)
    return check(objective, x, f)
