"""A second try from a better start, for a fit whose end the linear model cannot confirm.

If the start of an offset or an amplitude is far off, every other parameter moves to make up for
that. A rate or a width can then end where the curve has become a line or a constant. There it has
no effect, so nothing leads it back. But the residuals are linear in offsets and amplitudes. The
second try solves for those first, and leaves the other parameters as the user gave them (the idea
of Golub and Pereyra, 1973).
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
    """A call gives the end of the second run, which is made once, on half the budget left."""

    method: Callable[[Residuals, Array, float], Steps]
    first: Residuals
    end: Point | None = None

    def __call__(self) -> Point:
        first = self.first
        if self.end is None:
            self.end = first.x0, math.inf
            if (x := _second_start(first)) is not None:
                half = (first.options.maxfev - first.nfev) // 2 + 1
                options = replace(first.options, maxfev=half, disp=False)
                second = Residuals(first.call, first.jac, None, x, first.box, options)
                result = drive(self.method, check_fit, second)
                first.njev += second.njev
                self.end = first.visit(result.x)
        return self.end


def _second_start(objective: Residuals) -> Array | None:
    """The start, with its linear parameters at their best. None if all or none are linear."""
    x, box, size = objective.x0, objective.box, objective.scale.first_size
    ahead, behind = box.high - x, x - box.low
    h = np.where(ahead >= behind, np.minimum(size, ahead / 2), -np.minimum(size, behind / 2))
    r = objective.evaluate(x)
    J, linear = np.zeros((r.size, x.size)), np.zeros(x.size, bool)

    def rise(move: Array) -> Array:
        return objective.evaluate(box.clip(x + move)) - r

    for j in np.flatnonzero(h).tolist():
        alone = np.arange(x.size) == j
        J[:, j] = rise(h * alone) / h[j]
        # Move the linear ones found so far too: a product is linear in each factor, not in both.
        move = h * (linear + 2 * alone)
        miss = norm(rise(move) - J @ move)
        linear[j] = miss <= 1e-8 * norm(J[:, j] * h[j]) + 16 * EPS * norm(r) < np.inf
        if not linear[j]:
            J[:, j] = 0
    if not 0 < np.count_nonzero(linear) < box.n_free:
        return None
    for _ in range(3):  # With huge residuals J has few correct digits, so refine the answer.
        model = LinearModel(J, r, column_norms(J), FULL_RANK)
        x = box.clip(x + linear * model.bounded_step(x, box))
        if not np.isfinite(r := objective.evaluate(x)).all():
            return None
    return x
