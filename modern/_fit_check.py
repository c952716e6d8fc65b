"""The end of a fit: its last digits, and the test that it must pass to be called a success."""

import math
from collections.abc import Callable

import numpy as np

from ._check import Verdict, check
from ._differences import norm
from ._driver import Steps
from ._linear_model import FULL_RANK
from ._objective import within
from ._residuals import Residuals
from ._result import Array, Point


def polish(objective: Residuals, x: Array, f: float) -> Steps:
    """Whole Gauss-Newton steps too small for f to judge, for as long as they shrink.

    Rounding hides the last digits of a poorly determined parameter from f, but not from J'r.
    """
    before = math.inf
    while True:
        model, p, gain, noise = objective.survey(x, f)
        if within(p, objective.options.tol * abs(x)) or objective.negligible(p, times=1e3):
            return
        if not (0 < gain < 0.8 * before and model.S[-1] > FULL_RANK):
            return
        x, value = objective.visit(x + p)
        if value > f + noise:
            return
        f, before = value, gain
        yield x, f


def check_fit(
    objective: Residuals, x: Array, f: float, rival: Callable[[], Point] | None = None
) -> Verdict:
    """Pass a fit whose linear model, freshly measured and of full rank, promises no more.

    At any other point, try ever shorter steps of that model. If none helps, the point must be as
    low as its `rival`, and pass the general check, which also sees the curvature of the residuals.
    """
    model, p, gain, threshold = objective.survey(x, f)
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
