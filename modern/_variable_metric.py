"""What `dfp` and `fletcher` share: Newton's step with a learnt inverse Hessian H.

Each iteration searches along d = -Hg. The step δ and the change of gradient γ then show the
curvature along δ, and H is corrected so that Hγ = δ. The methods differ in that correction.
"""

from collections.abc import Callable

import numpy as np

from ._driver import Steps
from ._line_search import Line, search
from ._objective import Objective
from ._result import Array


def variable_metric(
    objective: Objective,
    x: Array,
    f: float,
    update: Callable[[Array, Array, Array], Array],
    flatness: float,
) -> Steps:
    g = objective.gradient(x, f)
    # The thesis's H = I, in units that make the first trial as long as `step`.
    free = ~objective.box.holds(x, g)
    H = np.diag(objective.step**2 / np.abs(objective.step * g).max(where=free, initial=0.0))
    first = True
    while True:
        t, new, f = search(Line(objective, x, f, _direction(objective, x, g, H), g, flatness))
        if t:
            yield new, f
        delta, x = new - x, new
        if objective.negligible(delta):
            return
        last, g = g, objective.gradient(x, f)
        gamma = g - last
        if delta.dot(gamma) > 0:  # Otherwise no positive definite H has Hγ = δ.
            if first:
                H, first = H * max(t, 1.0), False
            H = update(H, delta, gamma)


def outer(u: Array, v: Array) -> Array:
    """uv', in a third of the time that `np.outer` takes for short vectors."""
    return np.asarray(u[:, None].dot(v[None]))


def _direction(objective: Objective, x: Array, g: Array, H: Array) -> Array:
    """-Hg, with each variable that a bound holds eliminated from H."""
    if objective.box.bounded:
        held = objective.box.holds(x, g)
        for j in np.flatnonzero(held):
            if H[j, j] > 0:
                H = H - H[:, j, None] * (H[j] / H[j, j])
        return np.where(held, 0.0, -H.dot(np.where(held, 0.0, g)))
    return np.negative(H.dot(g))
