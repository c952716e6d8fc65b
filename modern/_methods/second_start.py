"""Another try, for a fit that ends where its linear model cannot vouch for it.

If a start is far off in an offset or an amplitude, every parameter helps to make up for that. A
rate or a width is then dragged to where the curve has become a line or a constant, and there is no
slope back. But the residuals are linear in offsets and amplitudes, so those can be solved for
first, with the rest as the user gave them (the idea of Golub and Pereyra, 1973).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .._driver import Steps, drive
from .._numerics.differences import EPS, norm
from .._numerics.linear_model import FULL_RANK, LinearModel, column_norms
from .._problem.residuals import Residuals
from .._result import Array, Point
from .._verify.fit_check import check_fit


@dataclass
class SecondTry:
    """The end of a run from the second start, which is made once, and only if it is asked for."""

    method: Callable[[Residuals, Array, float], Steps]
    first: Residuals
    end: Point | None = None

    def __call__(self) -> Point:
        first = self.first
        if self.end is None:
            self.end = first.x0, math.inf
            if (x := _second_start(first)) is not None:
                half = (first.options.maxfev - first.nfev) // 2 + 1
                options = replace(first.options, maxfev=half)
                second = Residuals(first.call, first.jac, None, x, first.box, options)
                result = drive(self.method, check_fit, second)
                first.njev += second.njev
                self.end = first.visit(result.x)
        return self.end


def _second_start(objective: Residuals) -> Array | None:
    """The start, with its linear parameters at their best. None if all or none are linear."""
    x, box, size = objective.x0, objective.box, objective.first_size
    ahead, behind = box.high - x, x - box.low
    h = np.where(ahead >= behind, np.minimum(size, ahead / 2), -np.minimum(size, behind / 2))
    r = objective.evaluate(x)
    J, linear = np.zeros((r.size, x.size)), np.zeros(x.size, bool)

    def rise(move: Array) -> Array:
        return objective.evaluate(box.clip(x + move)) - r

    for j in np.flatnonzero(h).tolist():
        alone = np.arange(x.size) == j
        J[:, j] = rise(h * alone) / h[j]
        # With the others moved as well, since a product is linear in each factor and not in both.
        move = h * (linear + 2 * alone)
        miss = norm(rise(move) - J @ move)
        linear[j] = miss <= 1e-8 * norm(J[:, j] * h[j]) + 16 * EPS * norm(r) < np.inf
        if not linear[j]:
            J[:, j] = 0
    if not 0 < np.count_nonzero(linear) < box.freedoms:
        return None
    for _ in range(3):  # Huge residuals leave J few digits, and each pass gains that many.
        model = LinearModel(J, r, column_norms(J), FULL_RANK)
        x = box.clip(x + linear * model.bounded_step(x, box))
        if not np.isfinite(r := objective.evaluate(x)).all():
            return None
    return x
