"""Tells a stall from an optimum, after the run (baron-false-minimum).

IRENE and COLOMBIA announce an optimum whenever their searches stop moving, and on the floor of a
narrow valley they stop far from one. Nothing in the run shows the difference. So we look along the
Newton direction, in binary64, for a point that is both distant and lower.
"""

from dataclasses import replace

import numpy as np

from legacy._formula.formula import Formula
from legacy._runner.problem import Function, probe
from legacy._runner.run import Run
from legacy._runner.trace import Point
from legacy.fortran._core import Words

_DISTANT = 0.03  # thirty times the searches' resolution; relative, for a variable beyond 1
_LOWER = 1e-6
_INCREMENT = 1e-4


def judged(run: Run) -> Run:
    """The run, as stalled if a better point proves that it stopped short."""
    objective = run.problem.objective
    if not run.converged or objective is None:
        return run
    with np.errstate(all="ignore"):
        better = _better_point(objective, run.x)
    if better is None:
        return run
    message = (
        "the line searches stalled at their resolution, a step of 0.001: the program announced an "
        f"optimum, but the function is lower at ({', '.join(f'{v:.5g}' for v in better)})"
    )
    return replace(run, converged=False, stop="stalled", message=message)


def _values(objective: Function, points: Words) -> Words:
    """The objective at each point, whose variables lie along the last axis."""
    if isinstance(objective, Formula):
        return np.asarray(objective(np.moveaxis(points, -1, 0)))
    return np.apply_along_axis(lambda x: probe(objective, x.copy()), -1, points)


def _better_point(objective: Function, point: Point) -> Point | None:
    x = np.array(point)
    scale = np.maximum(abs(x), 1)
    moves = np.diag(_INCREMENT * scale)
    signs = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])[..., None, None, None]
    corners = x + signs[0] * moves[:, None] + signs[1] * moves
    both, first, second, neither = _values(objective, corners)
    gradient = np.diag(both - neither) / (4 * _INCREMENT)
    hessian = (both - first - second + neither) / (4 * _INCREMENT**2)
    if not np.isfinite(hessian).all():
        return None
    curvatures, axes = np.linalg.eigh(hessian)
    curved = abs(curvatures) > 1e-7 * abs(curvatures).max()
    newton = -axes[:, curved] @ (gradient @ axes[:, curved] / abs(curvatures[curved]))
    steps = np.outer(0.5 ** np.arange(20), newton)
    trials = x + scale * steps[abs(steps).max(axis=1) >= _DISTANT]
    if not len(trials):
        return None
    here = float(_values(objective, x))
    values = np.nan_to_num(_values(objective, trials), nan=np.inf)
    lower = values.min() < here - _LOWER * max(abs(here), 1)
    return tuple(trials[values.argmin()].tolist()) if lower else None
