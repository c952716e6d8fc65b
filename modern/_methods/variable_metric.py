"""What `dfp` and `fletcher` share: Newton's step with a learnt inverse Hessian H.

Each iteration searches along d = -Hg. The step δ and the change of gradient γ then show the
curvature along δ, and H is corrected so that Hγ = δ. The methods differ in that correction,
which is made of δ and u = Hγ. In the code δ'γ is called `measured`, and γ'Hγ `expected`.

An H that is too large soon corrects itself. One that is too small takes hundreds of short steps,
so when δ'γ > γ'Hγ the whole of H is first enlarged by that ratio, up to tenfold.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg.blas import dger

from .._driver import Steps
from .._line_search import Line, search
from .._problem.objective import Objective
from .._result import Array

GROWTH = 10.0


def variable_metric(
    objective: Objective,
    x: Array,
    f: float,
    update: Callable[[Array, Array, Array, float, float], Array],
    slope_ratio: float,
) -> Steps:
    g = objective.gradient(x, f)
    # The thesis's H = I, in units that make the first trial as long as `step`.
    free = ~objective.box.blocks(x, g)
    H = np.diag(
        objective.scale.step**2 / np.abs(objective.scale.step * g).max(where=free, initial=0.0)
    )
    while True:
        t, new, f = search(Line(objective, x, f, _direction(objective, x, g, H), g, slope_ratio))
        if t:
            yield new, f
        delta, x = new - x, new
        if objective.scale.negligible(delta):
            return
        last, g = g, objective.gradient(x, f)
        gamma = g - last
        u = H.dot(gamma)
        measured, expected = float(delta.dot(gamma)), float(gamma.dot(u))
        if measured > 0 and expected > 0:  # Otherwise no positive definite H has Hγ = δ.
            if measured > expected:
                growth = min(measured / expected, GROWTH)
                H, u, expected = growth * H, growth * u, min(GROWTH * expected, measured)
            H = update(H, delta, u, measured, expected)


def plus(H: Array, c: float, u: Array, v: Array) -> Array:
    """H + c uv', in one call of BLAS."""
    total: Array = dger(c, u, v, 1, 1, H)
    return total


def _direction(objective: Objective, x: Array, g: Array, H: Array) -> Array:
    """-Hg, with each variable that a bound blocks eliminated from H."""
    if objective.box.bounded:
        held = objective.box.blocks(x, g)
        for j in np.flatnonzero(held):
            if H[j, j] > 0:
                H = H - H[:, j, None] * (H[j] / H[j, j])
        return np.where(held, 0.0, -H.dot(np.where(held, 0.0, g)))
    return np.asarray(-H.dot(g))
