"""Bounds on the variables. No function is ever called outside them."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from .._result import Array


class Box:
    """The points with low <= x <= high."""

    def __init__(self, low: Array, high: Array) -> None:
        self.low, self.high = low, high
        self.limits: list[tuple[float, float]] = list(zip(low.tolist(), high.tolist(), strict=True))
        self.bounded = any(a > -np.inf or b < np.inf for a, b in self.limits)
        self.free = low < high  # The others are fixed.
        self.n_free = int(np.count_nonzero(self.free))

    def clip(self, x: Array) -> Array:
        return np.minimum(np.maximum(x, self.low), self.high) if self.bounded else x

    def contains(self, low: Array, high: Array) -> bool:
        """Whether every point between low and high is within the bounds."""
        return not (self.bounded and np.count_nonzero((low < self.low) | (high > self.high)))

    def blocks(self, x: Array, g: Array) -> NDArray[np.bool_]:
        """Which variables lie on a bound that stops them going down the gradient g."""
        return ((x <= self.low) & (g >= 0)) | ((x >= self.high) & (g <= 0))

    def sides(self, x: Array) -> NDArray[np.int_]:
        """-1 for a variable on its lower bound, 1 on its upper bound, and otherwise 0."""
        if not self.bounded:
            return np.zeros(x.size, int)
        return np.where(x <= self.low, -1, x >= self.high)

    def project(self, x: Array, g: Array) -> Array:
        """g, without the entries of the variables that a bound blocks."""
        return np.where(self.blocks(x, g), 0.0, g) if self.bounded else g

    def next_bound(self, x: Array, d: Array, t: float) -> float:
        """The smallest step beyond t at which x + step * d reaches a bound."""
        steps = (np.where(d > 0, self.high, self.low) - x) / d
        return float(np.min(steps, where=steps > t, initial=np.inf)) * (1 + 1e-15)


@lru_cache
def no_bounds(n: int) -> Box:
    """The box without bounds. No box is ever changed, so runs can share it."""
    return Box(np.full(n, -np.inf), np.full(n, np.inf))
