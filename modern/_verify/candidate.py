"""The point that is being checked, with the points that the probes have tried round it."""

import numpy as np

from .._line_search import Line, dsc, search
from .._problem.objective import Objective
from .._result import Array, Point


class Candidate:
    """A point x with the value f, the gradient g and the Hessian H.

    free_moves  a basis of the moves that no bound or constraint blocks
    reach       for each variable, the length that counts as a large move
    threshold   the decrease of f that is too small to count
    tried       every point tried so far, with its value
    """

    def __init__(self, objective: Objective, x: Array, f: float) -> None:
        objective.calibrate_for_check(x, f)
        self.objective, self.x, self.f = objective, x, f
        self.g, self.H, self.free_moves = objective.quadratic(x, f)
        scale = objective.scale
        self.resolution = scale.resolution
        self.reach = np.maximum(scale.size(x), 1e-2 * np.abs(x) + 1e-3 * scale.span)
        self.threshold = objective.options.tol**2 * abs(f) + objective.noise(x, f)
        self.threshold += objective.zero_level
        self.tried: list[Point] = []

    def rise_at(self, y: Array) -> float:
        """Try the allowed point nearest y, and return how much higher f is there."""
        self.tried.append(self.objective.visit(y))
        return self.tried[-1][1] - self.f

    def mean_rise(self, move: Array) -> float:
        """Try the move both ways. In the mean of the two rises, the slope cancels."""
        self.rise_at(self.x + move)
        self.rise_at(self.x - move)
        return (self.tried[-1][1] + self.tried[-2][1]) / 2 - self.f

    def search_along(self, d: Array) -> None:
        self.tried.append(search(Line(self.objective, self.x, self.f, d), rule=dsc)[1:])

    def promises_decrease(self, d: Array) -> bool:
        """Whether the gradient predicts a decrease that counts, for the move d."""
        return bool(-self.g.dot(d) > self.threshold)

    @property
    def lowest(self) -> Point:
        return min(self.tried, key=lambda point: point[1])

    @property
    def decrease(self) -> float:
        return max(self.f - self.lowest[1], 0.0)
