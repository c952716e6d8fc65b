"""The roots of an equation in one variable, which are the values that the variable may take.

They are found by scanning outwards from a point for changes of sign, so any function will do:
Donolo writes x² - x = 0 for a binary variable. The scan misses a double root, and two roots that
are closer together than 0.1% of their distance from that point.
"""

import contextlib
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.optimize import brentq

from .._result import Array

# A value is at a root if it is within this share of the gap between two roots. The gap counts
# as no more than the value's magnitude, or than 1 if the value is smaller.
AT_ROOT = 1e-7
ENDLESS = 1000  # With more changes of sign than this, the roots are taken to go on for ever.


@cache
def _distances() -> Array:
    """How far from its centre the scan looks. Each distance is 0.1% more than the last."""
    return np.append(0.0, np.geomspace(1e-12, 1e9, 50_000))


@dataclass(frozen=True)
class Roots:
    equation: Callable[[Any], Any]  # of a number, or of each entry of an array

    def around(self, value: float) -> tuple[float, float]:
        """The nearest root on each side, or infinity. At a root, both are that root."""
        margin = 1e-12 + 1e-10 * abs(value)
        below, above = self._next(value + margin, -1), self._next(value - margin, 1)
        near = min(below, above, key=lambda root: abs(root - value))
        at_root = abs(near - value) <= AT_ROOT * min(above - below, max(abs(value), 1))
        return (near, near) if at_root or above - below <= 2 * margin else (below, above)

    def extent(self, value: float) -> tuple[float, float]:
        """The first and the last root, or infinity where they never end. NaN if there are none."""
        known = [root for root in self.around(value) if math.isfinite(root)]
        for direction in (-1, 1):
            brackets = self._brackets(value, direction)
            if len(brackets) > ENDLESS:
                known.append(direction * math.inf)
            else:
                known.extend(self._solved(brackets))
        return min(known, default=math.nan), max(known, default=math.nan)

    def _next(self, value: float, direction: int) -> float:
        # If ten changes of sign in a row are jumps and not roots, the rest are taken to be too.
        brackets = self._brackets(value, direction)[:10]
        return next(self._solved(brackets), direction * math.inf)

    def _brackets(self, value: float, direction: int) -> Array:
        """Pairs of points between which the sign changes, from the nearest outwards."""
        points = value + direction * _distances()
        signs = np.sign(self.equation(points))
        points, signs = points[abs(signs) == 1], signs[abs(signs) == 1]
        k = np.flatnonzero(signs[1:] != signs[:-1])
        return np.column_stack([points[k], points[k + 1]])

    def _solved(self, brackets: Array) -> Iterator[float]:
        """The root in each, unless the sign changes by a jump, as x - round(x) does at 0.5."""
        for a, b in brackets.tolist():
            with contextlib.suppress(ValueError):  # The function is undefined between a and b.
                root = brentq(self.equation, a, b, xtol=1e-20, disp=False)
                # A root is usually a short decimal, which the search may miss in the last bit.
                root = min(float(f"{root:.12g}"), round(root, 15), root, key=self._miss)
                aside = max(abs(b - a), AT_ROOT * abs(root))
                if self._miss(root) <= 1e-4 * max(map(self._miss, (root - aside, root + aside))):
                    yield root

    def _miss(self, value: float) -> float:
        return float(abs(self.equation(value)))
