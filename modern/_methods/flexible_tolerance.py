"""Paviani and Himmelblau's flexible tolerance (1969): Donolo's FLEXI.

Nelder and Mead's simplex moves among points that are only *nearly* feasible: their violation T
is at most a tolerance Φ. A trial point that is further out is first brought back. Φ shrinks with
the simplex, so little is spent on the constraints early on, and they hold at the end.

Since the article: a point is brought back by Gauss-Newton steps on the constraints, not by a
second simplex search. T is a distance, so that no constraint outweighs another by its units.
Φ falls with the square of the simplex's size, as the differences of f along a constraint do;
otherwise being infeasible pays better than being near the optimum. The simplex has one vertex
more than the degrees of freedom that the equalities leave. When those are many, it expands and
contracts less (Gao and Han, 2012). Bounds always hold, and the last point is made feasible to
rounding.
"""

import math

import numpy as np
from scipy.linalg import null_space

from .._driver import Steps
from .._problem.constrained import Constrained
from .._result import Array


def first_simplex(objective: Constrained, x: Array) -> list[Array]:
    """x, and a step from it in each direction that the equalities and the bounds leave free."""
    region, box, step = objective.region, objective.box, objective.scale.step
    region.linearise(x)
    fixed = np.vstack([region.A[region.equal] * step / region.unit, np.diag(~box.free)])
    fixed /= np.abs(fixed).max(axis=1, keepdims=True)
    fixed = fixed[np.isfinite(fixed).all(axis=1)]
    moves = step * (null_space(fixed, 1e-6).T if len(fixed) else np.eye(x.size))

    def room(y: Array) -> float:
        return float(np.linalg.norm((region.restore(y, 0.0)[0] - x) / step))

    return [x, *(max(x + move, x - move, key=lambda y: round(room(y), 2)) for move in moves)]


def flexible_tolerance(objective: Constrained, x: Array, f: float) -> Steps:
    start, shown, admit = (x, f), x, objective.admit
    phi = 0.1 * float((objective.scale.step / objective.region.unit).max()) ** 2
    simplex = [admit(vertex, phi) for vertex in first_simplex(objective, x)]  # each (x, f, T)
    r = max(len(simplex) - 1, 2)
    expansion, contraction, shrinkage = 1 + 2 / r, 0.75 - 0.5 / r, 1 - 1 / r
    age = 0  # Steps since Φ last fell. A simplex that stops shrinking has usually gone flat.
    while age < 30 * r:
        simplex.sort(key=lambda vertex: vertex[1])
        X = np.array([vertex[0] for vertex in simplex])
        size = float(np.abs((X - X[0]) / objective.region.unit).max())
        if size <= 10 * objective.options.tol or simplex[0][1] in (simplex[-1][1], math.inf):
            break
        if 0.1 * size**2 < phi / 2:
            phi, age = 0.1 * size**2, 0
            simplex = [admit(v[0], phi) if v[2] > phi else v for v in simplex]
            continue
        age += 1
        if simplex[0][0] is not shown:
            shown = simplex[0][0]
            yield simplex[0][:2]
        best, second, worst = simplex[0][1], simplex[-2][1], simplex[-1][1]
        c = X[:-1].mean(axis=0)
        new = admit(2 * c - X[-1], phi)
        if new[1] < best:
            new = min(new, admit(c + expansion * (c - X[-1]), phi), key=lambda vertex: vertex[1])
        elif new[1] >= second:
            outer, bar = (new[0], new[1]) if new[1] < worst else (X[-1], worst)
            new = admit(c + contraction * (outer - c), phi)
            if new[1] >= bar:
                simplex[1:] = [admit(X[0] + shrinkage * (y - X[0]), phi) for y in X[1:]]
                continue
        simplex[-1] = new
    last = objective.visit(min(simplex, key=lambda vertex: vertex[1])[0])
    yield min(start, last, key=lambda point: point[1])
