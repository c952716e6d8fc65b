"""Variables that have no effect on f at the point. They are called idle here."""

import numpy as np

from .._result import Status, Stop
from .candidate import Candidate


def probe_plateau(point: Candidate) -> None:
    x, x0 = point.x, point.objective.x0
    idle = (point.g == 0) & (point.H.diagonal() == 0)
    if np.count_nonzero(idle) > 1:  # They may act only together, as the factors of a zero product.
        move = 0.1 * point.reach * idle
        point.mean_rise(move)
        move[idle.argmax()] *= -1
        point.mean_rise(move)
    for j in np.flatnonzero(idle & (x != x0)).tolist():  # It ran onto a plateau, so look back.
        for t in (0.5, 0.1, 0.01, 0.0):
            y = x.copy()
            y[j] = x0[j] + t * (x[j] - x0[j])
            point.rise_at(y)


def refuse_flat(point: Candidate) -> None:
    """A constant f says nothing of where its minimum is, unless it has come down to exactly 0."""
    objective, f = point.objective, point.f
    flat = all(value == f for _, value in point.tried)
    if flat and objective.decided_by_f_alone() and not f == 0 < objective.first_value:
        raise Stop(Status.STALLED, f"fun is flat: it is {f:.6g} at every point tried nearby")
