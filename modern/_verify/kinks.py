"""The way down from a kink, such as `abs` or `max` makes.

On a sharp ridge every axis may lead uphill, and the gradient on each side points across it. A
direction that leads down on all sides is minus the shortest vector between their gradients
(Wolfe, 1975). Each failed trial shows the gradient of one more side.
"""

import numpy as np
from scipy.optimize import nnls

from .._numerics.differences import derivative
from .._problem.objective import Objective
from .._result import Array


def along_the_kink(objective: Objective, x: Array, f: float, radius: float) -> Array | None:
    """A move that lowers f, or None if the gradients within the relative radius allow none."""

    def value(y: Array) -> float:
        return objective.visit(y)[1]

    reach = radius * np.maximum(np.abs(x), 1e-2 * (objective.span + objective.first_size))
    G, d = [], np.zeros(x.size)
    for k in range(1, 3 * x.size + 4):
        # A little aside, since a difference across the ridge is the gradient of neither side.
        aside = 0.02 * np.sin((k * np.arange(1.0, x.size + 1)) ** 2)
        y, fy = objective.visit(x + reach * (d + aside))
        g = reach * derivative(value, y, fy, 1e4 * reach, objective.box, central=False)
        if not 0 < g.dot(g) < np.inf:
            break
        G.append(g / np.linalg.norm(g))
        E = np.vstack([np.transpose(G), np.ones(k)])
        d = -E[:-1] @ nnls(E, np.eye(len(E))[-1], maxiter=30 * k)[0]
        if np.linalg.norm(d) < 1e-5:
            break
        d /= np.linalg.norm(d)
        if value(x + reach * d) < f:
            return np.asarray(reach * d)
    return None
