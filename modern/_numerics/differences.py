"""Finite differences whose steps follow the units of each variable.

Every step is a fixed fraction of the variable's *size*, the distance over which the function
changes its shape. The size starts as |x|, and `calibrate` corrects it by powers of ten. It does so
by fitting a parabola to three values, and seeing how far that misses a fourth: the *misfit*. If the
size is too small, rounding spoils the values; if it is too large, the function is no parabola.

A function here returns a number or a vector. Near a bound, or near a point where the function
is not finite, the differences are taken on the other side.
"""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from .._result import Array
from .box import Box

Function: TypeAlias = Callable[[Array], Any]

EPS = float(np.finfo(float).eps)
# The fractions of the size that balance rounding against truncation.
FORWARD, CENTRAL, SECOND = EPS ** (1 / 2), EPS ** (1 / 3), EPS ** (1 / 4)
# `Axis.cubic` as a matrix. It takes the slopes of the chords over the three steps of STENCIL. Its
# rows give the derivative, the parabola's miss, the third chord, and the change of slope over it.
STENCIL = SECOND * np.array([[1.0], [-1.0], [0.3]])
_MISS = np.array([-0.65, -0.35, 1.0])
CUBIC = np.array([[0.5, 0.5, 0.0] + _MISS / 0.91, _MISS, [0.0, 0.0, 1.0], [0.15, -0.15, 0.0]])


def norm(v: Any) -> float:
    return abs(v) if isinstance(v, float) else math.sqrt(v.dot(v))


class Axis:
    """The function along variable j, through the point x where it has the value fx."""

    def __init__(self, fun: Function, x: Array, fx: Any, j: int, box: Box) -> None:
        self.fun, self.x, self.fx, self.j, self.xj = fun, x, fx, j, x.item(j)
        self.low, self.high = box.limits[j]

    def chord(self, h: float) -> tuple[float, Any]:
        """The step nearest h that can be taken exactly, and the slope of the chord over it."""
        y = self.x.copy()
        y[self.j] = yj = min(max(self.xj + h, self.low), self.high)
        h = yj - self.xj
        return (h, (self.fun(y) - self.fx) / h) if h else (0.0, self.fx * 0.0)

    def chords(self, h: float) -> tuple[float, Any, float, Any]:
        """Two steps, each with the slope of its chord.

        They are h and -h if possible. Beside a bound, or a value that is not finite, both are on
        the other side.
        """
        ahead, behind = self.high - self.xj, self.xj - self.low
        if min(ahead, behind) < h:
            h = min(h, ahead / 2) if ahead >= behind else -min(h, behind / 2)
            return *self.chord(h), *self.chord(2 * h)
        (a, p), (b, q) = self.chord(h), self.chord(-h)
        if not math.isfinite(norm(q)):
            b, q = self.chord(a / 2)
        elif not math.isfinite(norm(p)):
            a, p = self.chord(b / 2)
        return a, p, b, q

    def slope(self, size: float, central: bool) -> Any:
        if not central and self.xj + FORWARD * size <= self.high:
            p = self.chord(FORWARD * size)[1]
            if math.isfinite(norm(p)):
                return p
        a, p, b, q = self.chords(CENTRAL * size)
        return p - (p - q) * (a / (a - b)) if a != b else p

    def cubic(self, size: float) -> tuple[float, float, Any]:
        """Fit a parabola to three points, and compare it with a fourth.

        Returns the misfit, which is the error of its slope relative to the slope; that error
        itself; and the derivative of the cubic through all four points.
        """
        a, p, b, q = self.chords(SECOND * size)
        c, r = self.chord(0.3 * a)
        if len({0.0, a, b, c}) < 4:
            return math.inf, math.inf, p
        bend = (p - q) / (a - b)
        miss = r - p - bend * (c - a)
        slope = p - bend * a + miss * (a / (c - a) * (b / (c - b)))
        signal = norm(r) + norm(bend) * abs(c)
        if not 0 < signal < math.inf:
            return math.inf, math.inf, slope
        error = norm(miss) + 16 * EPS * norm(self.fx) / abs(c)
        return error / signal, error, slope

    def calibrate(self, size: float, enough: float) -> tuple[float, Any]:
        """The size nearest the given one whose misfit is small enough, and the slope there."""
        misfit, first_error, slope = self.cubic(size)
        best = misfit, size, slope
        for factor in (0.1, 10.0):
            trial, last, worse = size, misfit, 0
            for _ in range(12):
                trial *= factor
                if best[0] <= enough or worse == 2 or trial < 1e-10 * abs(self.xj):
                    break
                now, error, slope = self.cubic(trial)
                # A small misfit that grows shows that this is the wrong way. A large one is noise.
                worse, last = worse + (last < min(now, 0.01)), now
                # A longer step lowers the error from rounding. An error that stays the same comes
                # from a kink, which a longer step would only hide.
                hidden = factor > 1 and 0.9 * first_error < error < 1.1 * first_error
                if now < min(best[0], 0.01) and not hidden:
                    best = now, trial, slope
        return best[1:]

    def guess_size(self) -> float | None:
        """A size for a variable that is zero: a step that changes f by 0.001 to 10 times |f|."""
        size, level = 1.0, norm(self.fx)
        for _ in range(16 if level else 0):
            changes = [norm(p) * abs(h) for h, p in map(self.chord, (size, -size)) if h]
            if not any(changes):
                break
            if not any(change <= 10 * level for change in changes):
                size /= 10
            elif all(change < 1e-3 * level for change in changes):
                size *= 10
            else:
                return size
        return None


def _values(fun: Function, x: Array, *moved: list[float]) -> Array:
    """For each point in `moved`, n values of fun: each has one variable taken from that point."""
    rows = []
    for places in moved:
        for j, place in enumerate(places):
            y = x.copy()
            y[j] = place
            rows.append(fun(y))
    return np.array(rows)


def derivative(fun: Function, x: Array, fx: Any, size: Array, box: Box, central: bool) -> Array:
    """The gradient of a number, or the Jacobian of a vector."""
    if isinstance(fx, float) and not central:  # The commonest case, which must be quick.
        g = []
        for j, xj in enumerate(x.tolist()):
            y = x.copy()
            y[j] = yj = xj + FORWARD * size.item(j)
            g.append((fun(y) - fx) / (yj - xj) if xj < yj <= box.limits[j][1] else math.nan)
        if math.isfinite(sum(g)):
            return np.array(g)
    h = (CENTRAL if central else FORWARD) * size
    ahead, behind = x + h, x - h if central else x
    if box.contains(behind, ahead):  # The common case, for all variables at once.
        rise = _values(fun, x, ahead.tolist())
        rise -= _values(fun, x, behind.tolist()) if central else fx
        slopes: Array = rise.T / (ahead - behind)
        if math.isfinite(norm(slopes.ravel("K"))):
            return slopes
    sizes = enumerate(size.tolist())
    return np.array([Axis(fun, x, fx, j, box).slope(s, central) for j, s in sizes]).T


def calibrate(fun: Function, x: Array, fx: Any, size: Array, box: Box) -> tuple[Array, Array]:
    """Corrected sizes, and the derivative that was found on the way."""
    # The misfit is relative to the slope. At a minimum f has none, so less is asked of it than of
    # the residuals of a fit, which still slope there.
    enough = 1e-3 if isinstance(fx, float) else 1e-7
    moved, size = x + STENCIL * size, size.copy()
    if box.contains(moved[1], moved[0]):  # `Axis.cubic`, for all variables at once.
        steps = (moved - x).reshape(-1, 1)
        chords = (_values(fun, x, *moved.tolist()) - fx).reshape(steps.size, -1) / steps
        parts = CUBIC.dot(chords.reshape(3, -1)).reshape(4, x.size, -1)
        slopes, noise = parts[0].copy(), 16 * EPS * norm(fx) / (0.3 * SECOND)
        norms = zip(*np.sqrt(np.vecdot(parts, parts)).tolist(), size.tolist(), strict=True)
        fits = [
            miss * s + noise < enough * (r + bend) * s < math.inf for _, miss, r, bend, s in norms
        ]
    else:
        slopes, fits = np.empty((x.size, np.size(fx))), [False] * x.size
    for j in range(x.size):
        if not fits[j]:
            size[j], slopes[j] = Axis(fun, x, fx, j, box).calibrate(size.item(j), enough)
    return size, slopes[:, 0] if isinstance(fx, float) else slopes.T


def second_derivative(fun: Function, x: Array, fx: float, size: Array, box: Box) -> Array:
    """The Hessian from n(n + 1) values."""
    H = np.zeros((x.size, x.size))
    seen: list[tuple[int, float, float, float, float]] = []
    for j in range(x.size):
        a, p, b, q = Axis(fun, x, fx, j, box).chords(SECOND * size.item(j))
        if len({0.0, a, b}) < 3:
            continue
        H[j, j] = 2 * (p - q) / (a - b)
        for k, c, r, d, s in seen:
            for hj, slope_j, hk, slope_k in ((a, p, c, r), (b, q, d, s)):
                y = x.copy()
                y[j] += hj
                y[k] += hk
                H[j, k] += (fun(box.clip(y)) - fx - hj * slope_j - hk * slope_k) / hj / hk / 2
            H[k, j] = H[j, k]
        seen.append((j, a, p, b, q))
    return H
