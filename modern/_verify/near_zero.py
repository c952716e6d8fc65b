"""When a value of f is as good as zero.

The check's threshold is relative to |f|, so it vanishes as f goes to 0. That does no harm at an
ordinary minimum, which a method soon reaches. But at a very flat one, such as that of
x⁴ + (x + y²)², a method gains a few per cent at each step for ever. So when progress has become
slow, f is compared with how much it varies round x. If it is negligible beside that, the method is
stopped, and the check ignores a decrease that is just as negligible.
"""

import math

import numpy as np

from .._problem.objective import Objective
from .._result import Array

# Progress is slow if |f| has not fallen tenfold in so many calls for each variable.
PATIENCE, GOOD_PROGRESS = 200, 10
NEGLIGIBLE = 1e-12  # of the variation of f. A `tol` below 1e-8 lowers it, in proportion to tol².
WORTH_ASKING = 1e-6  # The variation is measured only if |f| is below this share of its start, or 1.
LARGELY_MADE = 0.5  # A move counts if bounds and constraints leave more than this share of it.


class ZeroWatch:
    """Follows a run's iterates, and says when f has stalled at a value that is as good as zero."""

    def __init__(self, objective: Objective) -> None:
        self.objective, self.interval = objective, PATIENCE * objective.x0.size
        self.next_look, self.last_value = self.interval, math.inf

    def level(self, x: Array, f: float) -> float:
        """The largest negligible value, if f has stalled below it. Otherwise 0."""
        objective = self.objective
        if objective.nfev < self.next_look:
            return 0.0
        slow = GOOD_PROGRESS * abs(f) > self.last_value
        self.next_look, self.last_value = objective.nfev + self.interval, abs(f)
        return self.negligible(x, f) if slow else 0.0

    def negligible(self, x: Array, f: float) -> float:
        """The largest negligible value, if f is below it. Otherwise 0."""
        objective = self.objective
        if not abs(f) < WORTH_ASKING * max(abs(objective.first_value), 1.0):
            return 0.0
        share = NEGLIGIBLE * min(objective.options.tol / 1e-8, 1.0) ** 2
        level = share * _variation(objective, x, f)
        return level if abs(f) <= level else 0.0


def _variation(objective: Objective, x: Array, f: float) -> float:
    """The smallest rise of f when one variable makes a move as large as those of the run.

    The moves are at most 1, so that a very distant start does not excuse a rough answer.
    """
    scale = objective.scale
    lengths = np.minimum(np.maximum(scale.span, scale.first_size), scale.floor_limit)
    rises = []
    for j, move in enumerate(np.diag(lengths)):
        for y, value in objective.visit(x + move), objective.visit(x - move):
            if abs(y[j] - x[j]) > LARGELY_MADE * move[j] and f < value < math.inf:
                rises.append(value - f)
    return min(rises, default=0.0)
