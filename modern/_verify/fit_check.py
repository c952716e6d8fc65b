"""The test that a fit must pass to be called a success."""

from collections.abc import Callable

import numpy as np

from .._numerics.differences import norm
from .._numerics.linear_model import FULL_RANK
from .._problem.residuals import Residuals
from .._result import Array, Point
from .check import Verdict, check


def check_fit(
    objective: Residuals, x: Array, f: float, rival: Callable[[], Point] | None = None
) -> Verdict:
    """Pass a fit whose linear model, freshly measured and of full rank, promises no more.

    At any other point, try ever shorter steps of that model. If none helps, the point must be as
    low as its `rival`, and pass the general check, which also sees the curvature of the residuals.
    """
    model, p, gain, threshold, _ = objective.survey(x, f)
    D = model.D
    if gain > threshold:
        objective.tell_from_zero(x, f)
        threshold += float(np.square(objective.jacobian(x, f)[1] * objective.resolution).min()) / 2
    exact = f == 0 and not objective.residuals(x).any()
    if gain <= threshold and (exact or (f and model.S[-1] > FULL_RANK and x is not objective.x0)):
        return Verdict("improvement predicted", gain, threshold, (x, f))
    for _ in range(40):
        if not model.gain(p) > threshold:
            break
        lower = objective.visit(x + p)
        if f - lower[1] > max(threshold, 0.1 * model.gain(p)):
            return Verdict("improvement found", f - lower[1], threshold, lower)
        p = model.bounded_step(x, objective.box, norm(D * p) / 4)
    if rival and f and f - (other := rival())[1] > max(threshold, 1e-6 * f):
        return Verdict("improvement found", f - other[1], threshold, other)
    return check(objective, x, f)
