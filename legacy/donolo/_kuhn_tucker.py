"""The Kuhn-Tucker check of section 8. The article has no program for it; ours is in binary64.

With the article's signs, a minimum of f subject to h = 0 and g >= 0 has multipliers v, and u >= 0,
such that

    grad f + sum v[i] grad h[i] - sum u[i] grad g[i] = 0,

where u[i] is 0 unless g[i] is. FLEXI's answer is only near such a point, so each condition is asked
to hold within a small radius of it. The multipliers are those that leave the least residual.

Section 8.4 also asks for convexity, which cannot be decided from one point. We test the
second-order condition instead: the Lagrangian must curve upwards along the constraints that bind.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from legacy._arguments import real, vector
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._runner.problem import Function, Problem, probe
from legacy._runner.run import Run
from legacy._runner.trace import Point

Array: TypeAlias = NDArray[np.float64]

_FIRST, _SECOND = 6e-6, 1e-4  # steps of the differences for the slope, and for the curvature
_NOISE = 1e-7  # a relative size that may be only the error of the differences


@dataclass(frozen=True)
class KuhnTucker:
    """The conditions at one point. As text, it is the verdict with the multipliers."""

    x: Point
    radius: float  # each condition need only hold this near to x
    v: Point  # a multiplier for each equality
    u: Point  # and for each inequality; none is negative
    active: tuple[int, ...]  # the inequalities that bind, counted from 1
    residual: float  # the length of the Lagrangian's gradient
    feasible: bool
    qualified: bool  # the binding constraints have independent gradients (for section 8.3.1)
    necessary: bool  # feasible, and the Lagrangian is stationary (8.3.2)
    sufficient: bool  # and it curves upwards, so that the point is a local minimum

    def __str__(self) -> str:
        near = f"within {self.radius:.2g} of this point"
        if not self.feasible:
            return f"The Kuhn-Tucker conditions fail: the constraints are not met {near}."
        if not self.necessary:
            return f"The Kuhn-Tucker conditions fail {near} (residual {self.residual:.3g}): " + (
                "the objective can still fall."
                if self.qualified
                else "the gradients of the constraints are dependent, so it may yet be a minimum."
            )
        named = [f"v{i} = {v:.5g}" for i, v in enumerate(self.v, 1)]
        named += [f"u{i} = {self.u[i - 1]:.5g}" for i in self.active]
        return " ".join(
            [
                f"The Kuhn-Tucker conditions hold {near},",
                "and the second-order test shows a local minimum."
                if self.sufficient
                else "but the second-order test does not show a minimum.",
                f"Multipliers: {', '.join(named)}." if named else "No constraint binds.",
            ]
            + ["They are not unique."] * (not self.qualified)
        )


def kuhn_tucker(
    run: Run | Problem, x: Sequence[float] | None = None, *, tolerance: float = 0.001
) -> KuhnTucker:
    """Check the conditions for a minimum at a run's answer, or at `x` for a run or a problem.

    They need only hold within a radius of `tolerance` times the largest variable (or 1, if that is
    more). The default is the accuracy that section 8 claims. Where an equality confines a variable
    to separate values, each of them passes: the check is local.

    >>> from legacy.donolo import flexi
    >>> check = kuhn_tucker(flexi())
    >>> check.sufficient, round(check.u[0], 3), round(check.v[0], 3)
    (True, 0.754, -1.016)
    """
    problem = run.problem if isinstance(run, Run) else run
    if not isinstance(problem, Problem) or problem.objective is None:
        raise InputError("the Kuhn-Tucker check needs a run, or a problem, that has an objective")
    if x is None and not isinstance(run, Run):
        raise InputError("a problem needs a point x to check")
    given = vector("x", run.x if x is None and isinstance(run, Run) else x, len(problem.start))
    point = np.array(given)
    tolerance = real("tolerance", tolerance, positive=True)
    radius = tolerance * max(1.0, *map(abs, given))
    with np.errstate(all="ignore"):
        return _check(problem, problem.objective, point, radius, tolerance)


def _check(problem: Problem, f: Function, x: Array, radius: float, tolerance: float) -> KuhnTucker:
    m, constraints = len(problem.equalities), (*problem.equalities, *problem.inequalities)
    values = np.array([_value(c, x) for c in constraints])
    slopes = np.array([_gradient(c, x) for c in constraints]).reshape(-1, x.size)
    reach = radius * np.linalg.norm(slopes, axis=1)  # how far each can change within the radius
    equality = np.arange(len(constraints)) < m
    binds = equality | ~(values > np.where(np.isfinite(reach), reach, 0))
    gradient = _gradient(f, x)
    if not np.isfinite([np.linalg.norm(gradient), *values[binds], *reach[binds]]).all():
        raise InputError(
            "the Kuhn-Tucker conditions need derivatives, and the problem has none at this point"
        )
    feasible = bool(np.all(abs(values[binds]) <= reach[binds]))

    lengths = np.linalg.norm(slopes[binds], axis=1)
    lengths[lengths == 0] = 1
    normals = slopes[binds] / lengths[:, np.newaxis]
    weights = _weights(normals, gradient, m)
    residual = gradient - weights @ normals
    multipliers = np.zeros(len(constraints))
    multipliers[binds] = weights / lengths

    terms = [(1.0, f), *((-w, c) for w, c in zip(multipliers, constraints, strict=True) if w)]
    curvature = np.sum([weight * _hessian(term, x) for weight, term in terms], axis=0)
    if not np.isfinite(curvature).all():
        curvature = np.zeros_like(curvature)
    tangents = _null_space(normals[equality[binds] | (weights > 0)])
    bends, axes = np.linalg.eigh(tangents @ curvature @ tangents.T)
    axes = axes.T @ tangents
    # Along each axis the slope must vanish within the radius, or be a negligible part of f's.
    slack = radius * abs(bends) + tolerance * np.linalg.norm(gradient)
    necessary = feasible and bool(np.all(abs(axes @ residual) <= slack))
    upwards = np.all(bends > _NOISE * abs(curvature).max()) and all(
        _curves_up(terms, x, move) for move in radius * np.vstack([axes, -axes])
    )
    return KuhnTucker(
        x=tuple(x.tolist()),
        radius=radius,
        v=tuple((0.0 - multipliers[:m]).tolist()),
        u=tuple(multipliers[m:].tolist()),
        active=tuple((np.flatnonzero(binds[m:]) + 1).tolist()),
        residual=float(np.linalg.norm(residual)),
        feasible=feasible,
        qualified=len(_null_space(normals)) == x.size - len(normals),
        necessary=necessary,
        sufficient=necessary and bool(upwards),
    )


def _curves_up(terms: Sequence[tuple[float, Function]], x: Array, move: Array) -> bool:
    """Whether the Lagrangian still curves upwards one move away. Near an inflection it does not."""
    here, near, far = (sum(w * _value(term, x + k * move) for w, term in terms) for k in range(3))
    return here + far > 2 * near


def _weights(normals: Array, target: Array, free: int) -> Array:
    """The combination of rows nearest to the target, with no weight negative but the first `free`.

    This is Lawson and Hanson's active set method.
    """

    def solve() -> Array:
        found = np.zeros(len(normals))
        found[used] = np.linalg.lstsq(normals[used].T, target, rcond=_NOISE)[0]
        return found

    signed = np.arange(len(normals)) >= free
    used = ~signed
    weights = solve()
    for _ in range(3 * len(normals)):
        gains = np.where(used, 0, normals @ (target - weights @ normals))
        if gains.max() <= _NOISE * np.linalg.norm(target):
            break
        used[gains.argmax()] = True
        while (negative := signed & ((trial := solve()) < 0)).any():
            shares = np.where(negative, weights / (weights - trial), np.inf)
            weights += shares.min() * (trial - weights)
            used[shares.argmin()] = False
        weights = trial
    return weights


def _null_space(rows: Array) -> Array:
    """An orthonormal basis, as rows, of the directions normal to all of these unit vectors."""
    _, sizes, basis = np.linalg.svd(np.vstack([rows, np.zeros(rows.shape[1])]))
    return np.array(basis[np.count_nonzero(sizes > _NOISE) :], dtype=float)


def _value(function: Function, x: Array) -> float:
    return probe(function, x.copy())


def _gradient(function: Function, x: Array) -> Array:
    if isinstance(function, Formula):
        return np.array([function.derivative(i + 1)(x) for i in range(x.size)])
    moves = np.diag(_FIRST * np.maximum(abs(x), 1))
    rises = [_value(function, x + move) - _value(function, x - move) for move in moves]
    return np.array(rises / (2 * moves.diagonal()), dtype=float)


def _hessian(function: Function, x: Array) -> Array:
    if isinstance(function, Formula):
        moves = np.diag(_FIRST * np.maximum(abs(x), 1))
        partials = [function.derivative(i + 1) for i in range(x.size)]
        rises = [slope((x + moves).T) - slope((x - moves).T) for slope in partials]
        return np.array(rises / (2 * moves.diagonal()), dtype=float)
    steps = _SECOND * np.maximum(abs(x), 1)
    moves, found = np.diag(steps), np.zeros((x.size, x.size))
    for i, j in itertools.combinations_with_replacement(range(x.size), 2):
        a, b = moves[i], moves[j]
        corners = [_value(function, x + move) for move in (a + b, a - b, b - a, -a - b)]
        twist = corners[0] - corners[1] - corners[2] + corners[3]
        if abs(twist) > 1e-15 * sum(map(abs, corners)) or np.isnan(twist):  # above rounding
            found[i, j] = found[j, i] = twist / (4 * steps[i] * steps[j])
    return found
