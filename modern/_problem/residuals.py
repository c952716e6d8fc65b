"""A fit as an objective: f = r'r/2, with gradient J'r. Also what its result reports."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._numerics.covariance import statistics
from .._numerics.differences import EPS, Function, norm
from .._numerics.linear_model import LinearModel, column_norms
from .._result import Array, Point, Status, Stop
from .arguments import reals
from .objective import Objective, within

DOUBLE = np.dtype(float)


class Survey(NamedTuple):
    model: LinearModel
    step: Array
    gain: float
    floor: float  # No smaller gain is asked for, or could be told from rounding.
    calls: int  # what it cost to measure

    @property
    def settled(self) -> bool:
        return self.gain <= self.floor


class Residuals(Objective):
    SMALL = 1e-5  # The error of J is multiplied by r, so it matters later.
    shape: tuple[int] | None = None
    last: tuple[Array | None, Array] = None, np.zeros(0)  # the latest residuals, and where
    held: tuple[Array | None, Array] = None, np.zeros(0)  # those of the latest iterate
    surveyed: tuple[Array, Survey] | None = None

    def evaluate(self, x: Array) -> Array:
        value = self.call(x)
        if type(value) is np.ndarray and value.shape == self.shape and value.dtype is DOUBLE:
            return value.copy()
        if value is math.inf and self.shape:  # `fun` overflowed.
            return np.full(self.shape, math.inf)
        r = reals(value, "the residuals", trial=self.nfev > 1)
        if r.ndim > 1 or r.size == 0:
            raise ValueError(f"fun must return a vector of residuals, not shape {r.shape}")
        self.shape = self.shape or (r.size,)
        if (r.size,) != self.shape:
            raise ValueError(f"fun returned {self.shape[0]} residuals at first, and now {r.size}")
        return r.reshape(self.shape)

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

    def begin(self, x: Array, f: float) -> Point:
        if f == math.inf:
            r = self.residuals(x)
            i = int(abs(r).argmax())  # The first NaN, if there is one.
            cause = (
                "is not finite (NaN or inf)" if not np.isfinite(r[i]) else "is too large to square"
            )
            raise Stop(Status.NOT_FINITE, f"residual {i + 1} of {r.size} {cause} at the start")
        return super().begin(x, f)

    def differenced(self, x: Array, f: float) -> tuple[Function, Any]:
        return self.evaluate, self.residuals(x)

    def sharpen(self, x: Array, f: float) -> None:
        self.central = True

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

    def survey(self, x: Array, f: float) -> Survey:
        """The linear model at x from the most accurate differences, and what it promises."""
        if self.surveyed is None or self.surveyed[0] is not x:
            before = self.nfev
            again = self.surveyed is not None and x is not self.known[0]
            if again and within(x - self.anchor, self.SMALL * self.anchor_size):
                self.central = True  # The sizes that were measured so close by still hold.
            else:
                self.calibrate(x, f)
            J, D = self.jacobian(x, f)
            model = LinearModel(J, self.residuals(x), D)
            p = model.bounded_step(x, self.box)
            floor = self.options.tol**2 * f + rounding(f, D * x)
            self.surveyed = x, Survey(model, p, max(0.0, model.gain(p)), floor, self.nfev - before)
        return self.surveyed[1]

    def spent_on_check(self, x: Array) -> int:
        return self.surveyed[1].calls if self.surveyed and self.surveyed[0] is x else 0

    def noise(self, x: Array, f: float) -> float:
        return rounding(f, self.jacobian(x, f)[1] * x)

    def report(self, x: Array, f: float) -> dict[str, Any]:
        r = self.residuals(x)
        J = self.final_derivative(x, f, (r.size, x.size))
        g, box = r.dot(J), self.box
        free = box.free
        if self.surveyed and self.surveyed[0] is x and box.freedoms == x.size:
            model: LinearModel | None = self.surveyed[1].model
        else:
            D = column_norms(J) * free
            model = LinearModel(np.where(free, J, 0.0), r, D) if np.isfinite(D).all() else None
        precision = 1e-8 if self.jac is None else 1e-13
        return {
            "cost": f,
            "fun": r,
            "jac": J,
            "grad": g,
            "optimality": max(abs(box.project(x, g)).tolist()),
            "active_mask": box.sides(x),
            **statistics(model, r, free, precision),
        }


def rounding(f: float, terms: Array) -> float:
    """The noise in r'r/2. Each residual is rounded like the model's terms, |J_j| x_j in size."""
    return 4 * EPS * (2 * f + math.sqrt(2 * f) * norm(terms))
