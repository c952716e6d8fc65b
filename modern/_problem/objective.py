"""The user's function as a method sees it.

`Objective` counts the calls, keeps them within the bounds and the budget, remembers the best point
and supplies derivatives. Its `scale` holds the lengths of the variables (`scale.py`). The subclass
`Residuals` is for fits, and `Constrained` is for problems with constraints.
"""

import contextlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._numerics.box import Box
from .._numerics.differences import EPS, Axis, Function, calibrate, derivative, second_derivative
from .._result import Array, Point, Status, Stop, out_of_calls
from .arguments import reals, shaped
from .math_errors import is_math_error
from .scale import Scale, within


@dataclass
class Options:
    maxiter: int
    maxfev: int
    maxcev: int
    tol: float
    step: Array | None
    line_search: Callable[[Any, float], float]
    disp: bool


class Objective:
    """f(x). A value that is not finite counts as +inf, so that every comparison rejects it."""

    SMALL_STEP = 1e-3  # `Scale.small_step`, as a share of the size
    IS_FIT = False

    def __init__(
        self,
        fun: Function,
        jac: Function | bool | None,
        hess: Function | None,
        x0: Array,
        box: Box,
        options: Options,
    ) -> None:
        self.fun, self.hess, self.box, self.options = fun, hess, box, options
        self.paired = jac is True  # `fun` returns the gradient with the value.
        self.last_paired: tuple[Array | None, Any] = None, None  # a point, and that gradient
        self.jac = self.paired_gradient if isinstance(jac, bool) else jac
        self.x0 = box.clip(x0)
        self.scale = Scale(self.x0, options.tol)
        self.nfev = self.njev = 0
        self.first_value = math.nan
        self.zero_level = 0.0  # A value of f up to this is as good as zero (`near_zero.py`).
        self.best: Point = self.x0, math.nan
        self.central = False  # Differences are forward ones until the steps grow small.
        self.last_derivative: tuple[Array | None, Array] = None, self.x0  # a point, and its value

    # Values

    def call(self, x: Array) -> Any:
        """Call the user's function once, if the budget allows. It gets a copy of x."""
        if self.nfev >= self.options.maxfev:
            raise out_of_calls(self.nfev)
        self.nfev += 1
        try:
            value = self.fun(x.copy())
        except (ArithmeticError, ValueError) as error:
            if self.nfev == 1 or not is_math_error(error):
                raise
            value = (math.inf, np.full(x.size, math.nan)) if self.paired else math.inf
        if self.paired:
            if not isinstance(value, tuple | list) or len(value) != 2:
                raise TypeError("with jac=True, fun must return (value, gradient)")
            value, self.last_paired = value[0], (x, value[1])
        return value

    def __call__(self, x: Array) -> float:
        value = self.call(x)
        if not isinstance(value, float):
            value = reals(value, "the value of fun", trial=self.nfev > 1)
            if value.size != 1:
                raise ValueError(f"fun must return one number, not an array of shape {value.shape}")
            value = value.item()
        f = float(value)
        if not math.isfinite(f):
            return math.inf
        if not f >= self.best[1]:
            self.keep_as_best(x, f)
        return f

    def keep_as_best(self, x: Array, f: float) -> None:
        self.best = x, f

    def visit(self, x: Array) -> Point:
        """The allowed point nearest x, and its value."""
        if self.box.bounded:
            x = self.box.clip(x)
        return x, self(x)

    def noise(self, x: Array, f: float) -> float:
        """A change of f that rounding alone can explain."""
        return 16 * EPS * abs(f)

    # Keeping the scale up to date

    def begin(self, x: Array, f: float) -> Point:
        """Measure the variables' sizes at the start. Returns the point to start from."""
        if f == math.inf:
            raise Stop(Status.NOT_FINITE, "fun is not finite (NaN or inf) at the start")
        size = abs(x)
        for j, length in enumerate(size.tolist()):
            if length < 1e-8 and self.stands_for_zero(x, f, j):
                size[j] = max(length, self.guess_size(x, f, j) or length or 1.0)
        self.first_value = f
        self.calibrate(x, f, size)
        self.scale.begin(x, self.options.step, self.SMALL_STEP)
        return x, f

    def stands_for_zero(self, x: Array, f: float, j: int) -> bool:
        """Whether doubling x[j] leaves f as it is, as when a user writes 1e-20 to avoid 0."""
        h, slope = Axis(self, x, f, j, self.box).chord(x.item(j))
        return bool(abs(h * slope) <= 1e-10 * abs(f))

    def guess_size(self, x: Array, f: float, j: int) -> float | None:
        return Axis(self, x, f, j, self.box).guess_size()

    def calibrate(self, x: Array, f: float, size: Array | None = None) -> None:
        """Measure the sizes at x, starting from the guess `size`. That gives the derivative too."""
        scale = self.scale
        if size is None:
            size = np.maximum(abs(x), scale.floor)
        scale.measured_at, scale.measured_size = x, size
        if self.jac is None:
            fun, fx = self.to_differentiate(x, f)
            scale.measured_size, slopes = calibrate(fun, x, fx, size, self.box)
            self.last_derivative = x, slopes

    def calibrate_for_check(self, x: Array, f: float) -> None:
        """Set the lengths by where the run has ended, and not by the way it took."""
        scale = self.scale
        scale.forget_detours(x)
        self.lower_floor(x, f)
        size = np.maximum(abs(x), scale.floor)
        self.calibrate(x, f, np.where(x == self.x0, scale.first_size, size))

    def lower_floor(self, x: Array, f: float) -> None:
        """Lower the floor of variables far below it, if f is much worse with them at zero."""
        scale = self.scale
        tiny = (abs(x) < 1e-2 * scale.floor) & (x != 0)
        at_zero = self.visit(np.where(tiny, 0.0, x))[1] if np.count_nonzero(tiny) else f
        # Not if f is infinite at zero: that may be a pole, which the run would then chase for ever.
        if f + 10 * abs(f) < at_zero < math.inf:
            scale.floor_limit = np.where(tiny, abs(x), scale.floor_limit)

    def accept(self, x: Array, f: float) -> None:
        """Take note of the run's next iterate."""
        scale = self.scale
        if not self.central and within(x - scale.x, scale.small_step):
            self.use_central_differences(x, f)
        scale.move_to(x)

    # Derivatives

    def use_central_differences(self, x: Array, f: float) -> None:
        self.central = True
        if x is self.last_derivative[0]:  # The method uses gradients, so improve this one now.
            self.calibrate(x, f)

    def to_differentiate(self, x: Array, f: float) -> tuple[Function, Any]:
        """The function whose derivative `jac` is, and its value at x."""
        return self.__call__, f

    def paired_gradient(self, x: Array) -> Any:
        if x is not self.last_paired[0]:
            self(x)
        return self.last_paired[1]

    def derivative(self, x: Array, f: float) -> Array:
        if x is not self.last_derivative[0]:
            fun, fx = self.to_differentiate(x, f)
            if self.jac is None:
                slopes = derivative(fun, x, fx, self.scale.size(x), self.box, self.central)
            else:
                self.njev += 1
                slopes = shaped(self.jac(x), np.shape(fx) + x.shape, "the value of jac")
            self.last_derivative = x, slopes
        return self.last_derivative[1]

    def gradient(self, x: Array, f: float) -> Array:
        return self.derivative(x, f)

    def hessian(self, x: Array, f: float) -> Array:
        if self.hess is not None:
            H = shaped(self.hess(x), (x.size, x.size), "the value of hess")
        elif self.jac is not None:
            g = self.gradient(x, f)
            H = derivative(lambda y: self.gradient(y, f), x, g, self.scale.size(x), self.box, True)
        else:
            return second_derivative(self, x, f, self.scale.size(x), self.box)
        return (H + H.T) / 2

    def quadratic(self, x: Array, f: float) -> tuple[Array, Array, Array]:
        """The gradient, the Hessian, and a basis of the moves that no bound blocks."""
        g = self.gradient(x, f)
        return g, self.hessian(x, f), np.diag(self.scale.size(x))[:, ~self.box.blocks(x, g)]

    # What the final check needs to know about each kind of problem

    def on_active_constraints(self) -> contextlib.AbstractContextManager[None]:
        """In this context, `visit` stays on the constraints that `quadratic` found active."""
        return contextlib.nullcontext()

    def downhill(self, x: Array, g: Array, H: Array) -> list[Array]:
        """Moves to search along. Here, the steepest one with each variable in units of its size."""
        size = self.scale.size(x)
        v = size * self.box.project(x, g)
        return [-1e-4 * size * v / np.abs(v).max()]

    def spent_on_check(self, x: Array) -> int:
        """The calls that were already made to check x, before the method stopped there."""
        return 0

    def require_feasible(self, x: Array) -> None:
        """Raise Stop if x does not meet the constraints closely enough to be the answer."""

    def decided_by_f_alone(self) -> bool:
        """Whether a flat f would leave the answer open. Constraints or equal bounds may fix it."""
        return self.box.n_free > 0

    # The result

    def report(self, x: Array, f: float) -> dict[str, Any]:
        """The fields of the result that depend on the kind of problem."""
        return {"fun": f, "jac": self.final_derivative(x, f, x.shape)}

    def final_derivative(self, x: Array, f: float, shape: tuple[int, ...]) -> Array:
        """The derivative at the answer, or NaN if it has none or the budget is spent."""
        if x is self.last_derivative[0]:
            return self.last_derivative[1]
        if math.isfinite(f) and np.count_nonzero(self.scale.measured_size) == x.size:
            self.central = True
            with contextlib.suppress(Stop):
                return self.derivative(x, f)
        return np.full(shape, math.nan)
