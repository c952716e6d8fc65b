"""The separate values to which an equality in one variable confines it.

They are found by a scan and not read from the text, since Donolo writes `x1**2 - x1` for binary.
"""

import contextlib
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

import legacy
from tesis._runs.functions import Array

_DISTANCES = np.geomspace(1e-12, 1e9, 50_000)  # each 0.1% more than the last
_SAME = 1e-7  # of the gap between two roots, but at most of the value or of 1
_ENDLESS = 1000  # changes of sign


@dataclass(frozen=True)
class Roots:
    equality: legacy.Formula

    @property
    def index(self) -> int:
        """The variable's place, from 0."""
        return self.equality.size - 1

    def around(self, value: float) -> tuple[float, float]:
        """The nearest root on each side, or infinity. Both are one root if the value is at it."""
        margin = 1e-12 + 1e-10 * abs(value)
        below, above = self._next(value + margin, -1), self._next(value - margin, 1)
        near = min(below, above, key=lambda root: abs(root - value))
        at_it = abs(near - value) <= _SAME * min(above - below, max(abs(value), 1))
        return (near, near) if at_it or above - below <= 2 * margin else (below, above)

    def extent(self, value: float) -> tuple[float, float]:
        """The first and the last root, or infinity where they go on and on."""
        known = [root for root in self.around(value) if math.isfinite(root)]
        for way in (-1, 1):
            cells = self._crossings(value, way)
            if len(cells) > _ENDLESS:
                known.append(way * math.inf)
            else:
                known.extend(self._refined(cells))
        return min(known, default=math.nan), max(known, default=math.nan)

    def _next(self, value: float, way: int) -> float:
        cells = self._crossings(value, way)[:10]  # Any more without a root are all jumps.
        return next(self._refined(cells), way * math.inf)

    def _crossings(self, value: float, way: int) -> Array:
        """Pairs of points between which the sign changes, from the nearest outwards."""
        points = value + way * np.append(0.0, _DISTANCES)
        signs = np.sign(self._at(points))
        points, signs = points[abs(signs) == 1], signs[abs(signs) == 1]
        k = np.flatnonzero(signs[1:] != signs[:-1])
        return np.column_stack([points[k], points[k + 1]])

    def _refined(self, cells: Array) -> Iterator[float]:
        """The root in each, unless the sign changes by a jump, as integer(x) does at each half."""
        from scipy.optimize import brentq

        for a, b in cells.tolist():
            with contextlib.suppress(ValueError):  # The formula has a gap between them.
                root = brentq(self._at, a, b, xtol=1e-20, disp=False)
                # A root is usually a short decimal, which the search may miss by a bit.
                root = min(float(f"{root:.12g}"), round(root, 15), root, key=self._miss)
                aside = max(abs(b - a), _SAME * abs(root))
                if self._miss(root) <= 1e-4 * max(map(self._miss, (root - aside, root + aside))):
                    yield root

    def _miss(self, value: float) -> float:
        return float(abs(self._at(value)))

    def _at(self, values: Any) -> Any:
        return self.equality([0.0] * self.index + [values])
