"""Probes that look for a lower point in the directions that the derivatives suggest."""

import numpy as np

from .._numerics.curvature import newton_step, principal_axes
from .axes import KINK_RATIO
from .candidate import Candidate

PRINCIPAL_STEPS = 1e-5, 1e-3, 1e-1  # as shares of the reach


def probe_zero(point: Candidate) -> None:
    """Put exactly zero for the variables that are nearly zero, since a method only gets close."""
    x = point.x
    if np.count_nonzero(nearly_zero := (abs(x) < point.objective.scale.floor) & (x != 0)):
        point.rise_at(np.where(nearly_zero, 0.0, x))


def probe_curvature(point: Candidate) -> bool:
    """Step along each principal axis of the Hessian, and search along Newton's direction.

    This finds the way down from a saddle, or along a valley. Returns whether it met a kink.
    """
    curvatures, axes = principal_axes(point.H, point.free_moves)
    kinked = False
    with point.objective.on_active_constraints():
        for axis in axes.T:
            move = axis / np.abs(axis / point.reach).max()
            near, middle, _ = (point.mean_rise(t * move) for t in PRINCIPAL_STEPS)
            kinked |= near > max(point.threshold, KINK_RATIO * middle)
        if point.promises_decrease(d := newton_step(point.g, curvatures, axes)):
            point.search_along(d)
    return kinked


def probe_gradient(point: Candidate) -> None:
    """Search down the gradient, as far as the bounds and the constraints allow."""
    for d in point.objective.downhill(point.x, point.g, point.H):
        if point.promises_decrease(d):
            point.search_along(d)
