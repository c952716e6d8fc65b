"""The test that a point must pass before a run is called a success.

A small gradient proves nothing: its size depends on the units, and it vanishes at a saddle too.
So the check tries to do better. It searches along Newton's direction and down the gradient, and
probes both ways along every axis and every principal direction of the Hessian. The point passes
if the largest decrease found is no more than the sum of

    tol² |f|,  the rounding in f,  and the least that f rises over one variable's resolution.
"""

import math
from typing import NamedTuple

import numpy as np

from ._curvature import newton_step, principal_axes
from ._line_search import Line, dsc, search
from ._objective import Objective
from ._result import Array, Point, Status, Stop


class Verdict(NamedTuple):
    measure: str
    decrease: float
    threshold: float
    lower: Point

    def __str__(self) -> str:
        sign = "<=" if self.decrease <= self.threshold else ">"
        return f"{self.measure} {self.decrease:.2g} {sign} {self.threshold:.2g}"


def check(objective: Objective, x: Array, f: float) -> Verdict:
    objective.calibrate(x, f)
    g, H, Z = objective.quadratic(x, f)
    size, resolution = objective.size(x), objective.resolution
    threshold = objective.options.tol**2 * abs(f) + objective.noise(x, f)

    def either_side(move: Array) -> list[Point]:
        return [objective.visit(x + move), objective.visit(x - move)]

    def along(d: Array) -> list[Point]:
        promising = -g.dot(d) > threshold
        return [search(Line(objective, x, f, d), rule=dsc)[1:]] if promising else []

    found, rises = [], []
    for j, move in enumerate(np.diag(resolution)):
        (a, fa), (b, fb) = pair = either_side(move)
        found += pair
        straight = not np.count_nonzero((a != x + move) | (b != x - move))
        rises.append((fa + fb) / 2 - f if straight else abs(H[j, j]) * move[j] ** 2 / 2)
    threshold += min((rise for rise in rises if 0 < rise < math.inf), default=0.0)
    found += [point for move in np.diag(100 * resolution) for point in either_side(move)]
    at_edge = any(value == math.inf for _, value in found)

    curvatures, axes = principal_axes(H, Z)
    reach = np.maximum(size, 1e-3 * objective.span)
    with objective.holding():
        for axis in axes.T:
            move = axis / np.abs(axis / reach).max()
            found += [point for t in (1e-5, 1e-3, 1e-1) for point in either_side(t * move)]
        found += along(newton_step(g, curvatures, axes))
    found += [point for d in objective.downhill(x, g, H) for point in along(d)]

    lower = min(found, key=lambda point: point[1])
    decrease = max(f - lower[1], 0.0)
    if at_edge and decrease <= max(threshold, 100 * np.abs(g).dot(resolution)):
        raise Stop(
            Status.NOT_FINITE,
            "stopped at the edge of the region where fun is finite, which cannot be checked;"
            " state that edge as a bound or a constraint",
        )
    if objective.is_free() and all(value == f for _, value in found):
        raise Stop(Status.STALLED, f"fun is flat: it is {f:.6g} at every point tried nearby")
    return Verdict("largest decrease found nearby", decrease, threshold, lower)
