"""A fit as an objective: f = r'r/2 for the residuals r, with the gradient J'r."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._numerics.covariance import statistics
from .._numerics.differences import EPS, Function, norm
from .._numerics.linear_model import LinearModel, column_norms
from .._result import Array, Point, Status, Stop
from .arguments import as_vector, reals
from .objective import Objective
from .scale import within

DOUBLE = np.dtype(float)


class Prediction(NamedTuple):
    """The linear model at a point, its best step, and how much that step should lower f."""

    model: LinearModel
    step: Array
    gain: float
    threshold: float  # A smaller gain is within the tolerance, or within rounding.
    calls: int  # what it cost to measure the model

    @property
    def converged(self) -> bool:
        return self.gain <= self.threshold


class Residuals(Objective):
    # The gradient is J'r, and r is small near the answer. So a rough J serves for longer.
    SMALL_STEP = 1e-5
    IS_FIT = True
    shape: tuple[int] | None = None
    # Each of these is a point, with what was computed there.
    last_trial: tuple[Array | None, Array] = None, np.zeros(0)
    last_iterate: tuple[Array | None, Array] = None, np.zeros(0)
    last_prediction: tuple[Array, Prediction] | None = None

    def evaluate(self, x: Array) -> Array:
        value = self.call(x)
        if type(value) is np.ndarray and value.shape == self.shape and value.dtype is DOUBLE:
            return value.copy()
        if value is math.inf and self.shape:  # `fun` raised a math error.
            return np.full(self.shape, math.inf)
        r = as_vector(reals(value, "the residuals", trial=self.nfev > 1))
        if r.ndim > 1 or r.size == 0:
            raise ValueError(f"fun must return a vector of residuals, not shape {r.shape}")
        self.shape = self.shape or (r.size,)
        if (r.size,) != self.shape:
            raise ValueError(f"fun returned {self.shape[0]} residuals at first, and now {r.size}")
        return r

    def __call__(self, x: Array) -> float:
        r = self.evaluate(x)
        self.last_trial = x, r
        f = float(r.dot(r)) / 2
        if f < self.best[1] or self.nfev == 1:
            self.best, self.best_residuals = (x, f), r
        return f if math.isfinite(f) else math.inf

    def residuals(self, x: Array) -> Array:
        """The residuals at an iterate, without another call if they are still at hand."""
        if x is not self.last_iterate[0]:
            if x is self.best[0]:
                self.last_iterate = x, self.best_residuals
            elif x is self.last_trial[0]:
                self.last_iterate = self.last_trial
            else:
                self.last_iterate = x, self.evaluate(x)
        return self.last_iterate[1]

    def begin(self, x: Array, f: float) -> Point:
        if f == math.inf:
            r = self.residuals(x)
            i = int(abs(r).argmax())  # The first NaN, if there is one.
            cause = (
                "is not finite (NaN or inf)" if not np.isfinite(r[i]) else "is too large to square"
            )
            raise Stop(Status.NOT_FINITE, f"residual {i + 1} of {r.size} {cause} at the start")
        return super().begin(x, f)

    def to_differentiate(self, x: Array, f: float) -> tuple[Function, Any]:
        return self.evaluate, self.residuals(x)

    def use_central_differences(self, x: Array, f: float) -> None:
        self.central = True

    def gradient(self, x: Array, f: float) -> Array:
        return np.asarray(self.residuals(x).dot(self.derivative(x, f)))

    def jacobian(self, x: Array, f: float) -> tuple[Array, Array]:
        """J, and the lengths of its columns."""
        J = self.derivative(x, f)
        lengths = column_norms(J)
        if not math.isfinite(lengths.dot(lengths)):
            j = int(np.argmin(np.isfinite(lengths)))
            raise Stop(
                Status.NOT_FINITE,
                f"the derivative with respect to x[{j}] is not finite (NaN or inf)",
            )
        return J, lengths

    def prediction(self, x: Array, f: float) -> Prediction:
        """What the linear model at x predicts, with J from the most accurate differences."""
        if self.last_prediction is None or self.last_prediction[0] is not x:
            scale, before = self.scale, self.nfev
            again = self.last_prediction is not None and x is not self.last_derivative[0]
            if again and within(x - scale.measured_at, self.SMALL_STEP * scale.measured_size):
                self.central = True  # The sizes were measured close by, and still hold.
            else:
                self.calibrate(x, f)
            J, D = self.jacobian(x, f)
            model = LinearModel(J, self.residuals(x), D)
            p = model.bounded_step(x, self.box)
            gain, threshold = max(0.0, model.gain(p)), self.options.tol**2 * f + rounding(f, D * x)
            self.last_prediction = x, Prediction(model, p, gain, threshold, self.nfev - before)
        return self.last_prediction[1]

    def predicted_at(self, x: Array) -> Prediction | None:
        """The prediction at x, if it has been made already."""
        last = self.last_prediction
        return last[1] if last and last[0] is x else None

    def spent_on_check(self, x: Array) -> int:
        return known.calls if (known := self.predicted_at(x)) else 0

    def noise(self, x: Array, f: float) -> float:
        return rounding(f, self.jacobian(x, f)[1] * x)

    def report(self, x: Array, f: float) -> dict[str, Any]:
        r = self.residuals(x)
        J = self.final_derivative(x, f, (r.size, x.size))
        g, box = r.dot(J), self.box
        free = box.free
        if (known := self.predicted_at(x)) and box.n_free == x.size:
            model: LinearModel | None = known.model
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
    """The rounding error of f = r'r/2.

    A residual is a difference of larger terms, and has their rounding error. `terms` estimates
    them, as each parameter times the length of its column of J.
    """
    return 4 * EPS * (2 * f + math.sqrt(2 * f) * norm(terms))
