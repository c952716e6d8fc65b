"""A fit as an objective: f = r'r/2, with gradient J'r. Also its check and its statistics."""

import math
from typing import Any

import numpy as np

from ._arguments import reals
from ._check import Verdict, check
from ._differences import EPS, Function, norm
from ._linear_model import LinearModel, column_norms
from ._objective import Objective
from ._result import Array, Status, Stop
from ._statistics import statistics


class Residuals(Objective):
    m = 0
    last: tuple[Array | None, Array] = None, np.zeros(0)  # the latest residuals, and where
    held: tuple[Array | None, Array] = None, np.zeros(0)  # those of the latest iterate

    def evaluate(self, x: Array) -> Array:
        value = self.call(x)
        fast = type(value) is np.ndarray and value.dtype == float
        r: Array = value.copy() if fast else reals(value, "the residuals")
        if r.shape != (self.m,) or not self.m:
            if r.ndim > 1 or r.size == 0:
                raise ValueError(f"fun must return a vector of residuals, not shape {r.shape}")
            if self.m and r.size != self.m and value is not math.inf:
                raise ValueError(f"fun returned {self.m} residuals at first, and now {r.size}")
            self.m = self.m or r.size
            r = np.full(self.m, r)
        return r

    def __call__(self, x: Array) -> float:
        r = self.evaluate(x)
        self.last = x, r
        f = float(r.dot(r)) / 2
        if f < self.best[1] or self.nfev == 1:
            self.best, self.best_residuals = (x, f), r
        return f if math.isfinite(f) else math.inf

    def residuals(self, x: Array) -> Array:
        if x is not self.held[0]:
            if x is self.best[0]:
                self.held = x, self.best_residuals
            else:
                self.held = self.last if x is self.last[0] else (x, self.evaluate(x))
        return self.held[1]

    def differenced(self, x: Array, f: float) -> tuple[Function, Any]:
        return self.evaluate, self.residuals(x)

    def gradient(self, x: Array, f: float) -> Array:
        return np.asarray(self.residuals(x).dot(self.derivative(x, f)))

    def jacobian(self, x: Array, f: float) -> tuple[Array, Array]:
        """J, and the lengths of its columns."""
        J = self.derivative(x, f)
        lengths = column_norms(J)
        if not math.isfinite(lengths.dot(lengths)):
            j = int(np.argmin(np.isfinite(lengths)))
            raise Stop(Status.NOT_FINITE, f"the derivative by x[{j}] is not finite (NaN or inf)")
        return J, lengths

    def noise(self, x: Array, f: float) -> float:
        return rounding(f, self.jacobian(x, f)[1] * x)

    def report(self, x: Array, f: float) -> dict[str, Any]:
        r, J = self.residuals(x), self.final_derivative(x, f, (self.m, x.size))
        g, box = r.dot(J), self.box
        precision = 1e-8 if self.jac is None else 1e-13
        return {
            "cost": f,
            "fun": r,
            "jac": J,
            "grad": g,
            "optimality": float(np.abs(np.where(box.holds(x, g), 0.0, g)).max()),
            "active_mask": (x >= box.high).astype(int) - (x <= box.low),
            **statistics(J, r, box.low < box.high, precision),
        }


def rounding(f: float, terms: Array) -> float:
    """The noise in r'r/2. Each residual is rounded like the model's terms, |J_j| x_j in size."""
    return 4 * EPS * (2 * f + math.sqrt(2 * f) * norm(terms))


def check_fit(objective: Residuals, x: Array, f: float) -> Verdict:
    """Pass a fit whose linear model, freshly measured and of full rank, promises no more.

    At any other point, try ever shorter steps of that model. If none helps, the point takes the
    general check, which also sees the curvature of the residuals.
    """
    objective.calibrate(x, f)
    J, D = objective.jacobian(x, f)
    threshold = objective.options.tol**2 * f + rounding(f, D * x)
    threshold += float((D * objective.resolution).min()) ** 2 / 2
    model = LinearModel(J, objective.residuals(x), D)
    p = model.bounded_step(x, objective.box)
    gain = max(model.gain(p), 0.0)
    if gain <= threshold and (f == 0 or (model.S[-1] > 1e-7 and x is not objective.x0)):
        return Verdict("decrease left to a Gauss-Newton step", gain, threshold, (x, f))
    for _ in range(40):
        if not model.gain(p) > threshold:
            break
        lower = objective.visit(x + p)
        if f - lower[1] > max(threshold, 0.1 * model.gain(p)):
            return Verdict("decrease found by a damped step", f - lower[1], threshold, lower)
        p = model.bounded_step(x, objective.box, norm(D * p) / 4)
    return check(objective, x, f)
