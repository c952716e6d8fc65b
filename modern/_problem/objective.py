"""The function to be minimised, as a method sees it: counted, bounded and differentiable.

It also keeps the lengths that make a run independent of the units of x:

    size        over which f bends; differences are fractions of it
    span        how far each variable has been from its start
    resolution  a move too small to matter: tol |x|, with |x| kept between the floor and the span
    floor       what stands in for |x| as x goes to zero: span/1000, but at most `nonzero`
    nonzero     1, lest a far start excuse a rough answer; less once x is seen to end small
    step        the first move to try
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
from .arguments import out_of_range, reals, shaped


@dataclass
class Options:
    maxiter: int
    maxfev: int
    tol: float
    step: Array | None
    line_search: Callable[[Any, float], float]


def within(move: Array, limit: Array) -> bool:
    """Whether no entry of the move passes its limit. The first one usually settles it."""
    return not (abs(move.item(0)) > limit.item(0) or np.count_nonzero(abs(move) > limit))


class Objective:
    """f(x). A value that is not a number counts as +inf, so that every comparison rejects it."""

    SMALL = 1e-3  # of the size. Steps below this call for central differences.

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
        self.pair: tuple[Array | None, Any] = None, None
        self.jac = self.paired_gradient if isinstance(jac, bool) else jac
        self.x0 = self.x = self.anchor = box.clip(x0)
        self.first_size = self.anchor_size = abs(self.x0)
        self.span = self.small_step = self.step = self.first_size
        self.nonzero: Array | float = 1.0
        self.nfev = self.njev = 0
        self.first_value = math.nan
        self.best: Point = self.x0, math.nan
        self.central = False  # Forward differences serve until the steps grow small.
        self.known: tuple[Array | None, Array] = None, self.x0  # the last derivative, and where

    def call(self, x: Array) -> Any:
        """One call of the user's function, within the budget, on a copy that it may change."""
        if self.nfev >= self.options.maxfev:
            raise out_of_calls(self.nfev)
        self.nfev += 1
        try:
            value = self.fun(x.copy())
        except (ArithmeticError, ValueError) as error:
            if self.nfev == 1 or not out_of_range(error):
                raise
            value = (math.inf, np.full(x.size, math.nan)) if self.paired else math.inf
        if self.paired:
            if not isinstance(value, tuple | list) or len(value) != 2:
                raise TypeError("with jac=True, fun must return (value, gradient)")
            value, self.pair = value[0], (x, value[1])
        return value

    def paired_gradient(self, x: Array) -> Any:
        if x is not self.pair[0]:
            self(x)
        return self.pair[1]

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
            self.remember(x, f)
        return f

    def remember(self, x: Array, f: float) -> None:
        self.best = x, f

    def visit(self, x: Array) -> Point:
        """The allowed point nearest x, and its value."""
        if self.box.bounded:
            x = self.box.clip(x)
        return x, self(x)

    def differenced(self, x: Array, f: float) -> tuple[Function, Any]:
        """The function that `jac` differentiates, and its value at x."""
        return self.__call__, f

    def begin(self, x: Array, f: float) -> Point:
        """Take the measure of the variables at the start."""
        if f == math.inf:
            raise Stop(Status.NOT_FINITE, "fun is not finite (NaN or inf) at the start")
        size = abs(x)
        for j, length in enumerate(size.tolist()):
            if length < 1e-8 and self.as_good_as_zero(x, f, j):
                size[j] = max(length, self.guess_size(x, f, j) or length or 1.0)
        self.first_value = f
        self.calibrate(x, f, size)
        self.x, self.first_size, self.span = x, self.anchor_size, 1e-6 * self.anchor_size
        self.small_step = self.SMALL * self.anchor_size
        self.step = 0.1 * self.anchor_size if self.options.step is None else self.options.step
        return x, f

    def as_good_as_zero(self, x: Array, f: float, j: int) -> bool:
        """Whether doubling x[j] leaves f as it is, as when 1e-20 stands for zero."""
        h, slope = Axis(self, x, f, j, self.box).chord(x.item(j))
        return bool(abs(h * slope) <= 1e-10 * abs(f))

    def guess_size(self, x: Array, f: float, j: int) -> float | None:
        return Axis(self, x, f, j, self.box).guess_size()

    def size(self, x: Array) -> Array:
        return self.anchor_size + np.abs(x - self.anchor)

    def calibrate(self, x: Array, f: float, size: Array | None = None) -> None:
        """Measure the sizes afresh at x."""
        if size is None:
            size = np.maximum(abs(x), self.floor)
        self.anchor, self.anchor_size = x, size
        if self.jac is None:
            fun, fx = self.differenced(x, f)
            self.anchor_size, slopes = calibrate(fun, x, fx, size, self.box)
            self.known = x, slopes

    def reconsider(self, x: Array, f: float) -> None:
        """Calibrate for a check, forgetting any long way round by which the run came to x."""
        travel = abs(x - self.x0)
        self.span = np.minimum(self.span, 10 * (travel + self.first_size))
        self.tell_from_zero(x, f)
        size = np.maximum(abs(x), self.floor)
        self.calibrate(x, f, np.where(travel == 0, self.first_size, size))

    def accept(self, x: Array, f: float) -> None:
        """Follow the run to its next iterate."""
        if not self.central and within(x - self.x, self.small_step):
            self.sharpen(x, f)
        self.x, self.span = x, np.maximum(self.span, abs(x - self.x0))

    @property
    def floor(self) -> Array:
        return np.minimum(1e-3 * self.span, self.nonzero)

    @property
    def resolution(self) -> Array:
        return self.options.tol * np.minimum(np.maximum(abs(self.x), self.floor), self.span)

    def tell_from_zero(self, x: Array, f: float) -> None:
        """Lower the floor of variables far below it, if zero in their place is clearly worse."""
        small = (abs(x) < 1e-2 * self.floor) & (x != 0)
        at_zero = self.visit(np.where(small, 0.0, x))[1] if np.count_nonzero(small) else f
        if f + 10 * abs(f) < at_zero < math.inf:  # A run into a pole would never end.
            self.nonzero = np.where(small, abs(x), self.nonzero)

    def sharpen(self, x: Array, f: float) -> None:
        """The steps have grown small, and forward differences would soon mislead them."""
        self.central = True
        if x is self.known[0]:  # The method is using them.
            self.calibrate(x, f)

    def negligible(self, move: Array, times: float = 1.0) -> bool:
        """Whether so many times the move is within the resolution."""
        if abs(times * move.item(0)) > self.options.tol * self.span.item(0):  # Mostly a quick no.
            return False
        return within(times * move, self.resolution)

    def derivative(self, x: Array, f: float) -> Array:
        if x is not self.known[0]:
            fun, fx = self.differenced(x, f)
            if self.jac is None:
                self.known = x, derivative(fun, x, fx, self.size(x), self.box, self.central)
            else:
                self.njev += 1
                self.known = x, shaped(self.jac(x), np.shape(fx) + x.shape, "the value of jac")
        return self.known[1]

    def gradient(self, x: Array, f: float) -> Array:
        return self.derivative(x, f)

    def hessian(self, x: Array, f: float) -> Array:
        if self.hess is not None:
            H = shaped(self.hess(x), (x.size, x.size), "the value of hess")
        elif self.jac is not None:
            g = self.gradient(x, f)
            H = derivative(lambda y: self.gradient(y, f), x, g, self.size(x), self.box, True)
        else:
            return second_derivative(self, x, f, self.size(x), self.box)
        return (H + H.T) / 2

    def quadratic(self, x: Array, f: float) -> tuple[Array, Array, Array]:
        """The gradient, the Hessian, and a basis of the moves that nothing blocks."""
        g = self.gradient(x, f)
        return g, self.hessian(x, f), np.diag(self.size(x))[:, ~self.box.holds(x, g)]

    def holding(self) -> contextlib.AbstractContextManager[None]:
        """While this lasts, `visit` stays on the constraints that `quadratic` found to bind."""
        return contextlib.nullcontext()

    def noise(self, x: Array, f: float) -> float:
        """A change of f that rounding alone can explain."""
        return 16 * EPS * abs(f)

    def downhill(self, x: Array, g: Array, H: Array) -> list[Array]:
        """The steepest way down when each variable is measured by its size, 1e-4 sizes long."""
        size = self.size(x)
        v = size * self.box.project(x, g)
        return [-1e-4 * size * v / np.abs(v).max()]

    def spent_on_check(self, x: Array) -> int:
        """The calls that were already made to check x, before the method stopped there."""
        return 0

    def confirm(self, x: Array) -> None:
        """Raise Stop if x, though nothing near it is lower, cannot be the answer."""

    def is_free(self) -> bool:
        """Whether f alone decides the answer, so that a flat f leaves it open."""
        return self.box.freedoms > 0

    def report(self, x: Array, f: float) -> dict[str, Any]:
        """The fields of the result that depend on the kind of problem."""
        return {"fun": f, "jac": self.final_derivative(x, f, x.shape)}

    def final_derivative(self, x: Array, f: float, shape: tuple[int, ...]) -> Array:
        """The derivative at the answer, or NaN if there is none or no budget for it."""
        if x is self.known[0]:
            return self.known[1]
        if math.isfinite(f) and np.count_nonzero(self.anchor_size) == x.size:
            self.central = True
            with contextlib.suppress(Stop):
                return self.derivative(x, f)
        return np.full(shape, math.nan)
