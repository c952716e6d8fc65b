"""The linear problem inside every least-squares step: make |r + Jp| small.

J'J is never formed, since that squares the condition number. With each parameter scaled by D,
J/D = U S V' and the step with damping λ is

    Dp = -V S/(S² + λ) U'r.

λ = 0 gives the Gauss-Newton step. A larger λ gives a shorter one, nearer to steepest descent.
"""

import math

import numpy as np
from scipy.linalg.lapack import dgesdd

from .._result import Array
from .box import Box
from .differences import EPS, norm

# With its columns scaled to length 1, J counts as of full rank if no singular value is below this.
FULL_RANK = 1e-7


def column_norms(J: Array) -> Array:
    return np.asarray(np.sqrt(np.vecdot(J.T, J.T)))


class LinearModel:
    """r + Jp, reduced to at most n rows. A zero in D marks a parameter that has no effect."""

    def __init__(self, J: Array, r: Array, D: Array, cutoff: float = 100 * EPS) -> None:
        self.cutoff = cutoff  # A smaller singular value, as a share of the largest, counts as 0.
        self.D = D if all(D.tolist()) else np.where(D > 0, D, 1.0)
        U, S, Vt, _ = dgesdd(J / self.D, full_matrices=0, overwrite_a=1)
        self.S: Array = S
        self.Vt: Array = Vt
        self.c: Array = r.dot(U)

    def gain(self, p: Array) -> float:
        """How much the step p lowers |r + Jp|²/2."""
        v = self.S * self.Vt.dot(self.D * p)
        return -float(v.dot(self.c)) - float(v.dot(v)) / 2

    def step(self, radius: float = math.inf) -> Array:
        """The best p with |Dp| no more than about `radius`."""
        S, c = self.S, self.c
        if not S.item(-1) > (least := self.cutoff * S.item(0)):
            S = np.where(least < S, S, math.inf)  # No move along what the data leave open.
        q, damping = c / S, 0.0
        for _ in range(30):
            if not (length := norm(q)) > 1.1 * radius:
                break
            # Hebden's iteration: Newton's method on 1/|q(λ)| = 1/radius.
            u = q / length
            damping += (length / np.float64(radius) - 1) / u.dot(u / (S * S + damping))
            q = c / (S + damping / S)
        return np.asarray(-q.dot(self.Vt) / self.D)

    def bounded_step(self, x: Array, box: Box, radius: float = math.inf) -> Array:
        """Like `step`, but with x + p in the box.

        Go as far as the first bound, fix that parameter there, and solve again for the others.
        """
        if not box.bounded:
            return self.step(radius)
        R = self.S[:, None] * self.Vt * self.D
        p, free = np.zeros(x.size), ~box.blocks(x, self.c @ R)
        while free.any():
            d = -p * free
            rest = self.c + R @ (p * ~free)
            d[free] += LinearModel(R[:, free], rest, self.D[free], self.cutoff).step(radius)
            wall = np.where(d > 0, box.high, box.low) - x
            room = np.where(d != 0, (wall - p) / d, math.inf)
            j = int(room.argmin())
            if not room[j] < 1:
                return p + d
            p += room[j] * d
            p[j], free[j] = wall[j] * (1 + 4 * EPS), False
        return p
