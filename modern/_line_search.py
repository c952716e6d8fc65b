"""Three ways to find a step t that lowers φ(t) = f(x + t d).

Every method that searches along lines can use any of them.

Barón (1973) compared the first two. His searches stopped at a fixed width of 0.001, so they
missed every shorter step, and his DSC fitted some parabolas to the wrong values. Ours stop at a
width relative to the step. The third asks only for a step that is good enough, as most codes do
today.

With bounds the line bends: each point is moved to the nearest one that is allowed.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from ._numerics.differences import CENTRAL
from ._problem.objective import Objective
from ._result import Array, Point

GOLDEN = (3 - math.sqrt(5)) / 2
TRIALS = 60  # No loop of a search runs longer.


class Line:
    """φ(t), with each value computed only once.

    `g` is the gradient at x, if the method uses gradients. `slope_ratio` is for `wolfe`, which
    ends when the slope has shrunk to that share of the first.
    """

    def __init__(
        self,
        objective: Objective,
        x: Array,
        f: float,
        d: Array,
        g: Array | None = None,
        slope_ratio: float = 0.1,
    ) -> None:
        self.objective, self.x, self.d, self.g, self.slope_ratio = objective, x, d, g, slope_ratio
        self.points: dict[float, Point] = {0.0: (x, f)}

    def __call__(self, t: float) -> float:
        point = self.points.get(t)
        if point is None:
            move = self.d if t == 1 else t * self.d
            point = self.points[t] = self.objective.visit(self.x + move)
        return point[1]

    def step_for(self, lengths: Array) -> float:
        """The largest t that moves no variable by more than its entry in `lengths`."""
        shares: list[float] = abs(self.d / lengths).tolist()
        return 1 / min(max(math.ulp(0.0), *shares), 1e300)

    def shortest_step(self) -> float:
        """The smallest change of t that matters."""
        return 0.1 * self.step_for(self.objective.scale.resolution)

    def slope(self, t: float) -> float:
        if self.g is None:
            h = CENTRAL * self.step_for(self.objective.scale.size(self.x))
            return float((self(t + h) - self(t - h)) / (2 * h))
        x, f = self.points[t]
        g, box = self.objective.gradient(x, f) if t else self.g, self.objective.box
        return float(g.dot(np.where(box.blocks(x, -self.d), 0, self.d) if box.bounded else self.d))


def bracket(phi: Line, b: float, h: float) -> tuple[float, float, float]:
    """Walk downhill from b with doubling steps, to three points whose middle is the lowest."""
    if phi(b + h) >= phi(b):
        if phi(b - h) >= phi(b):
            return b - h, b, b + h
        h = -h
    a, b = b, b + h
    for _ in range(TRIALS):
        h *= 2
        if phi(b + h) >= phi(b):
            break
        a, b = b, b + h
    return a, b, b + h


def dsc(phi: Line, h: float) -> float:
    """Davies, Swann and Campey: bracket, go to the vertex of a parabola, repeat more finely."""
    b, least = 0.0, phi.shortest_step()
    for _ in range(TRIALS):
        a, b, c = bracket(phi, b, h)
        if abs(c - b) > 1.5 * abs(b - a):  # Halving the last step spaces the points evenly.
            m = (b + c) / 2
            a, b, c = (b, m, c) if phi(m) < phi(b) else (a, b, m)
        h, bend = c - b, phi(a) - 2 * phi(b) + phi(c)
        if bend <= 0:
            break
        if bend < math.inf:
            shift = (phi(a) - phi(c)) / (2 * bend)
            vertex, predicted = b + shift * h, phi(b) - bend * shift * shift / 2
            b = min(b, vertex, key=phi)
            if abs(phi(vertex) - predicted) < 1e-3 * (phi(0.0) - phi(b)) and abs(h) < 10 * abs(b):
                break
        if abs(h) <= 1e-3 * abs(b) + least:
            break
        h /= 10
    return b


def golden(phi: Line, h: float) -> float:
    """Golden section: bracket, then cut the longer side in the golden ratio, again and again."""
    (a, b, c), least = bracket(phi, 0.0, h), phi.shortest_step()
    for _ in range(2 * TRIALS):
        if abs(c - a) <= 1e-4 * abs(b) + least:
            break
        if abs(b - a) > abs(c - b):
            a, c = c, a
        t = b + GOLDEN * (c - b)
        a, b, c = (b, t, c) if phi(t) < phi(b) else (a, b, t)
    return b


def wolfe(phi: Line, t: float) -> float:
    """A step with φ(t) <= φ(0) + 1e-4 t φ'(0) and |φ'(t)| <= slope_ratio |φ'(0)|.

    `a` is the best step so far, and such a step lies between it and `b`.
    """
    f0, s0 = phi(0.0), phi.slope(0.0)
    if not 0 < abs(s0) < math.inf:
        return dsc(phi, t)  # There is no slope to go by.
    t = math.copysign(t, -s0)
    a, slope, b = 0.0, s0, t * math.inf
    for _ in range(TRIALS):
        if (f := phi(t)) > f0 + 1e-4 * t * s0 or f >= (phi(a) if a else f0):
            b = t
        else:
            slope = phi.slope(t)
            if not abs(slope) > phi.slope_ratio * abs(s0):
                return t
            a, b = t, a if slope * (b - a) > 0 else b
        if math.isinf(b):
            t *= 4
        elif abs(b - a) <= 1e-3 * abs(a) or phi.objective.scale.negligible(
            phi.d, times=10 * (b - a)
        ):
            break
        else:  # The vertex of the parabola with the value and slope at a and the value at b.
            fall = -slope * (b - a)
            share = fall / (2 * (phi(b) - phi(a) + fall)) if phi(b) + fall > phi(a) else 0.5
            t = a + min(0.9, max(0.1, share)) * (b - a)
    return a


Rule: TypeAlias = Callable[[Line, float], float]
LINE_SEARCHES: dict[str, Rule] = {"dsc": dsc, "golden": golden, "wolfe": wolfe}


def search(phi: Line, t: float = 1.0, rule: Rule | None = None) -> tuple[float, Array, float]:
    """The step, point and value that the run's line search finds, trying the step t first."""
    if not 0 < phi.d.dot(phi.d) < math.inf:
        return 0.0, *phi.points[0.0]
    first, box = t, phi.objective.box
    t = (rule or phi.objective.options.line_search)(phi, t)
    if box.bounded and t >= 0:  # If a bound is just ahead, try landing exactly on it.
        edge = box.next_bound(phi.x, phi.d, t)
        if edge <= max(first, 2 * t) and phi(edge) <= phi(t):
            t = edge
    return t, *phi.points[t]


def sweep(objective: Objective, x: Array, f: float, D: Array, steps: Array) -> list[Point]:
    """Search along each row of D in turn. Returns the start and the point after each search.

    Each entry of `steps` is tried first, and is replaced by a good first trial for next time.
    """
    path = [(x, f)]
    for i, d in enumerate(D):
        phi = Line(objective, *path[-1], d)
        t, x, f = search(phi, steps.item(i))
        steps[i] = max(abs(t), 0.1 * steps[i], 100 * phi.shortest_step())
        path.append((x, f))
    return path
