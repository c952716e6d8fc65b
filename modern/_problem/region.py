"""The feasible region: how far a point is from it, and how to move the point into it.

Lengths are in `unit`s of each variable, and each constraint is divided by the length of its
gradient. The violation T, which is the norm of what the constraints lack, is then about the
distance to the region, whatever the user's units.
"""

import math
from collections.abc import Iterator

import numpy as np
from scipy.optimize import nnls

from .._numerics.box import Box
from .._numerics.differences import norm
from .._numerics.linear_model import LinearModel
from .._result import Array
from .constraints import Constraint

ROUNDING = 1e-15  # A violation T below this is only rounding.
FEASIBLE = 1e-9  # An answer may have a violation T up to this.
DAMPINGS = (1e-5, 1e-2, 0.1, 0.3, 1.0, 3.0, 10.0, 100.0, 1e3)  # tried in turn, for a shorter move


def least_distance(G: Array, s: Array) -> Array:
    """The shortest p with Gp + s >= 0. Its dual is a non-negative fit (Lawson and Hanson)."""
    worst = -s.min()
    if not 0 < worst < math.inf:
        return np.zeros(G.shape[1])
    E = np.vstack([G.T, -s / worst])[:, s < 1e6 * worst]
    u = nnls(E, np.eye(len(E))[-1], maxiter=30 * len(E))[0]
    return np.asarray(worst * (E[:-1] @ u) / (1 - E[-1] @ u))


class Region:
    """Calling it gives c(x). Each entry must be 0 where `equal` is set, and otherwise >= 0."""

    def __init__(self, constraints: list[Constraint], box: Box, x: Array) -> None:
        self.constraints, self.box = constraints, box
        self.equal = np.concatenate([np.zeros(0, bool), *(c.equal for c in constraints)])
        self.unit = np.ones(x.size)
        self.A, self.lengths = np.zeros((self.equal.size, x.size)), np.ones(self.equal.size)

    def __call__(self, x: Array) -> Array:
        return np.concatenate([np.zeros(0), *(c(x) for c in self.constraints)])

    def linearise(self, x: Array, central: bool = False) -> None:
        """Set A to the constraints' unit normals at x, and `lengths` to their gradients' norms."""
        size = np.maximum(np.abs(x), 0.01 * self.unit)
        rows = [c.jacobian(x, size, self.box, central) for c in self.constraints]
        A = np.vstack([np.zeros((0, x.size)), *rows]) * self.unit
        A[~np.isfinite(A)] = 0.0
        lengths = np.linalg.norm(A, axis=1)
        self.lengths = np.where((lengths > 0) & (lengths < np.inf), lengths, self.lengths)
        self.A = np.where((lengths < np.inf)[:, None], A / self.lengths[:, None], 0.0)

    def shortfall(self, c: Array) -> Array:
        """By how much each constraint fails, in its own units."""
        return np.where(self.equal, np.abs(c), np.maximum(-c, 0.0))

    def violation(self, c: Array) -> float:
        T = norm(self.shortfall(c) / self.lengths)
        return T if math.isfinite(T) else math.inf

    def rows(self, x: Array, c: Array) -> tuple[Array, Array]:
        """G and s such that a move p is feasible, to first order, if Gp + s >= 0.

        The constraints come first, then each equality negated, then the bounds.
        """
        s, eye = c / self.lengths, np.eye(x.size)
        G = np.vstack([self.A, -self.A[self.equal], eye, -eye])
        gaps = (x - self.box.low) / self.unit, (self.box.high - x) / self.unit
        return G, np.concatenate([s, -s[self.equal], *gaps])

    def shortest_move(self, x: Array, c: Array, damping: float) -> Array:
        """The move p within the bounds that minimises |p|² + (violation after it / damping)²."""
        G, s = self.rows(x, c)
        s[: c.size] -= 2 * ROUNDING * ~self.equal  # Aim just inside, where f is defined.
        slack = damping * np.eye(s.size, s.size - 2 * x.size)
        return self.unit * least_distance(np.hstack([G, slack]), s)[: x.size]

    def undamped_move(self, x: Array, c: Array) -> Array:
        """Newton's step on the violated constraints alone, within the bounds.

        It is needed in a cusp. There the normals nearly cancel, so a tiny T takes a long move.
        """
        wrong = self.shortfall(c) > 0
        model = LinearModel(self.A[wrong] / self.unit, (c / self.lengths)[wrong], 1 / self.unit)
        return model.bounded_step(x, self.box)

    def moves(self, x: Array, c: Array, T: float, fresh: bool) -> Iterator[tuple[Array, float]]:
        """The moves to try in turn. Each is accepted if T falls below the share given with it.

        `fresh` says whether the normals were measured at x itself.
        """
        first = self.shortest_move(x, c, DAMPINGS[0])
        if not fresh:  # Normals from an earlier point get one try, and must do well.
            yield first, 0.1
            return
        if T < 1e-6:
            yield first, 0.5
            yield self.undamped_move(x, c), 0.5
        yield first, 0.999
        for damping in DAMPINGS[1:] if T > 1e-12 else ():
            yield self.shortest_move(x, c, damping), 0.999

    def best_move(self, x: Array, g: Array, H: Array) -> Array:
        """Minimise g'p + p'Hp/2 over the moves feasible to first order, with H made positive."""
        v, B = self.unit * g, np.nan_to_num(self.unit * H * self.unit[:, None], posinf=0, neginf=0)
        if not 0 < norm(v) < math.inf:
            return np.zeros(x.size)
        curvatures, V = np.linalg.eigh(B / norm(v))
        W = V / np.sqrt(np.maximum(np.abs(curvatures), 1e-3))  # With p = Wz, H becomes I.
        free = -W @ (v / norm(v) @ W)
        G, s = self.rows(x, self(x))
        return np.asarray(self.unit * (free + W @ least_distance(G @ W, s + G @ free)))

    def restore(self, x: Array, tolerance: float) -> tuple[Array, float]:
        """Move x until T <= tolerance, by damped Gauss-Newton steps. Returns the point and T."""
        x = self.box.clip(x)
        c, fresh = self(x), False
        for _ in range(100):
            T = self.violation(c)
            if not max(tolerance, ROUNDING) < T < math.inf:
                break
            for move, share in self.moves(x, c, T, fresh):
                if not np.isfinite(move).all():
                    continue
                y = self.box.clip(x + move)
                if self.violation(cy := self(y)) < share * T:
                    x, c, fresh = y, cy, False
                    break
            else:
                if fresh:
                    break
                self.linearise(x)
                fresh = True
        return x, self.violation(c)

    def inside(self, x: Array) -> tuple[Array, float]:
        """Restore x, and go on until no inequality fails even by rounding, if that can be done."""
        x, T = self.restore(x, 0.0)
        for _ in range(3):
            c = self(x)
            if not (T <= FEASIBLE and np.count_nonzero((c < 0) & ~self.equal)):
                break
            y = self.box.clip(x + self.shortest_move(x, c, DAMPINGS[0]))
            if (closer := self.violation(self(y))) <= max(T, ROUNDING):
                x, T = y, closer
        return x, T

    def multipliers(self, x: Array, g: Array) -> tuple[Array, Array, Array]:
        """Fit the gradient g by the normals of the constraints that x lies on (Kuhn and Tucker).

        The weights may not be negative. Returns the constraints' multipliers, the normals that are
        active, and the part of g that they leave unexplained.
        """
        self.linearise(x, central=True)
        G, s = self.rows(x, self(x))
        m, weights, v = self.equal.size, np.zeros(s.size), self.unit * g
        touching, length = s <= 1e-7, np.abs(v).max()
        if touching.any() and 0 < length < math.inf:
            weights[touching] = length * nnls(G[touching].T, v / length, maxiter=30 * s.size)[0]
        active, multipliers = weights > 0, weights[:m].copy()
        active[:m] |= self.equal
        active[m : s.size - 2 * x.size] = False
        multipliers[self.equal] -= weights[m : s.size - 2 * x.size]
        return multipliers / self.lengths, G[active], (v - weights @ G) / self.unit
