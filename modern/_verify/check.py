"""The test that a point must pass before a run is called a success.

A small gradient proves nothing: its size depends on the units, and it vanishes at a saddle too.
So the check tries to do better. It searches along Newton's direction and down the gradient, and
probes both ways along every axis and every principal direction of the Hessian. If the probes show
a kink, it searches along that. The point passes if the largest decrease found is no more than

    tol² |f|,  the rounding in f,  and the least that f rises over one variable's resolution.
"""

import math
from typing import NamedTuple

import numpy as np

from .._line_search import Line, dsc, search
from .._numerics.curvature import newton_step, principal_axes
from .._problem.objective import Objective
from .._result import Array, Point, Status, Stop
from .kinks import along_the_kink
from .unbounded import refuse_asymptote, refuse_logarithm, refuse_pole


class Verdict(NamedTuple):
    measure: str
    decrease: float
    threshold: float
    lower: Point

    @property
    def passed(self) -> bool:
        return self.decrease <= self.threshold

    def __str__(self) -> str:
        said, sign = ("no", "<=") if self.passed else ("a", ">")
        return (
            f"{said} better point lies nearby"
            f" ({self.measure} {self.decrease:.2g} {sign} tolerance {self.threshold:.2g})"
        )


def check(objective: Objective, x: Array, f: float) -> Verdict:
    objective.reconsider(x, f)
    g, H, Z = objective.quadratic(x, f)
    resolution = objective.resolution
    reach = np.maximum(objective.size(x), 1e-2 * np.abs(x) + 1e-3 * objective.span)
    threshold = objective.options.tol**2 * abs(f) + objective.noise(x, f)
    found: list[Point] = []

    def probe(move: Array) -> float:
        """Try the move both ways, and return the mean rise of f."""
        found.extend((objective.visit(x + move), objective.visit(x - move)))
        return (found[-1][1] + found[-2][1]) / 2 - f

    def follow(d: Array) -> None:
        found.append(search(Line(objective, x, f, d), rule=dsc)[1:])

    leaps, sudden = [], []  # rises that come all at once, and the moves that bring them
    rises, at_edge, kinked, sloping = [], False, False, False
    for j, move in enumerate(np.diag(resolution)):
        rise, (a, fa), (b, fb) = probe(move), *found[-2:]
        deflected = np.count_nonzero((a != x + move) | (b != x - move))
        rises.append(abs(H[j, j]) * move[j] ** 2 / 2 if deflected or rise <= 0 else rise)
        enclosed = f < fa < math.inf and f < fb < math.inf
        sloping |= bool(deflected) or not enclosed
        farther = probe(100 * move)
        for side, (_, close), (_, far) in zip((1, -1), found[-4:-2], found[-2:], strict=True):
            if 0 < 0.1 * (far - f) < close - f < math.inf:  # A slope would give 0.01.
                leaps.append(close - f)
                sudden.append(side * move)
        at_edge |= farther == math.inf and not enclosed
        kinked |= not deflected and rise > max(10 * threshold, 1e-3 * farther)  # A parabola: 1e-4.
    threshold += min((rise for rise in rises if 0 < rise < math.inf), default=0.0)

    if np.count_nonzero(vanishing := (abs(x) < objective.floor) & (x != 0)):
        found.append(objective.visit(np.where(vanishing, 0.0, x)))  # A method only nears zero.
    idle = (g == 0) & (H.diagonal() == 0)
    if np.count_nonzero(idle) > 1:  # They may act only together, as the factors of a zero product.
        move = 0.1 * reach * idle
        probe(move)
        move[idle.argmax()] *= -1
        probe(move)
    for j in np.flatnonzero(idle & (x != objective.x0)).tolist():  # It ran onto a plateau.
        for t in (0.5, 0.1, 0.01, 0.0):
            y = x.copy()
            y[j] = objective.x0[j] + t * (x[j] - objective.x0[j])
            found.append(objective.visit(y))

    curvatures, axes = principal_axes(H, Z)
    with objective.holding():
        for axis in axes.T:
            move = axis / np.abs(axis / reach).max()
            near, middle, _ = (probe(t * move) for t in (1e-5, 1e-3, 1e-1))
            kinked |= near > max(threshold, 1e-3 * middle)
        if -g.dot(d := newton_step(g, curvatures, axes)) > threshold:
            follow(d)
    for d in objective.downhill(x, g, H) if sloping or kinked else ():
        if -g.dot(d) > threshold:
            follow(d)
    for radius in (1e-3, 1e-5, 1e-7) if kinked else ():
        if (way := along_the_kink(objective, x, f, radius)) is not None:
            follow(way)

    lower = min(found, key=lambda point: point[1])
    decrease = max(f - lower[1], 0.0)
    if at_edge and decrease <= max(threshold, 100 * np.abs(g).dot(resolution)):
        raise Stop(
            Status.NOT_FINITE,
            "stopped at the edge of the region where fun is finite, which cannot be checked;"
            " state that edge as a bound or a constraint",
        )
    if decrease <= threshold:
        refuse_pole(objective, f, max(rises + leaps))
        for move in sudden:
            refuse_logarithm(objective, x, f, move)
        objective.confirm(x)
        refuse_asymptote(objective, x, f, threshold)
        flat = all(value == f for _, value in found) and not f == 0 < objective.first_value
        if flat and objective.is_free():
            raise Stop(Status.STALLED, f"fun is flat: it is {f:.6g} at every point tried nearby")
    return Verdict("improvement found", decrease, threshold, lower)
