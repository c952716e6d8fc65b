"""The probe for a way down from a kink, such as `abs` or `max` makes.

In a V-shaped valley every axis may lead uphill, and the gradient on each side points across the
valley. Take the shortest vector in the convex hull of those gradients: its negative leads down on
all sides (Wolfe, 1975). Each trial that fails adds the gradient of one more side.
"""

import numpy as np
from scipy.optimize import nnls

from .._numerics.differences import derivative
from .._result import Array
from .candidate import Candidate

RADII = 1e-3, 1e-5, 1e-7  # how far from x the gradients are taken, as shares of |x|
ASIDE = 0.02  # Each is taken this share of the radius to one side, so that it is not on the kink.
CANCELLED = 1e-5  # If unit gradients combine to a vector this short, no direction leads down.


def probe_kink(point: Candidate) -> None:
    for radius in RADII:
        if (move := _way_down(point, radius)) is not None:
            point.search_along(move)


def _way_down(point: Candidate, radius: float) -> Array | None:
    """A move that lowers f, or None if the gradients within the radius allow none."""
    objective, x, scale = point.objective, point.x, point.objective.scale

    def value(y: Array) -> float:
        return objective.visit(y)[1]

    reach = radius * np.maximum(np.abs(x), 1e-2 * (scale.span + scale.first_size))
    G, d = [], np.zeros(x.size)
    for k in range(1, 3 * x.size + 4):
        aside = ASIDE * np.sin((k * np.arange(1.0, x.size + 1)) ** 2)  # irregular, but repeatable
        y, fy = objective.visit(x + reach * (d + aside))
        g = reach * derivative(value, y, fy, 1e4 * reach, objective.box, central=False)
        if not 0 < g.dot(g) < np.inf:
            break
        G.append(g / np.linalg.norm(g))
        E = np.vstack([np.transpose(G), np.ones(k)])
        d = -E[:-1] @ nnls(E, np.eye(len(E))[-1], maxiter=30 * k)[0]
        if np.linalg.norm(d) < CANCELLED:
            break
        d /= np.linalg.norm(d)
        if value(x + reach * d) < point.f:
            return np.asarray(reach * d)
    return None
