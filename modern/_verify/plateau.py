"""The probes of variables that have no effect on f at the point. They are called idle here.

An idle variable lies on a plateau, as the rate of a logistic curve does when the curve is level
over all the data. No derivative shows the way off. So `probe_plateaus` walks each way, in steps
that grow tenfold, until f changes. It then bisects for the edge of the plateau, where f may fall.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from .._numerics.differences import SECOND
from .._result import Status, Stop, variables
from .candidate import Candidate

JOINT_MOVE = 0.1  # of the reach
WALK = 10.0 ** np.arange(-1, 11)  # the distances tried, in units of the variable's reach
BISECTIONS = 30
# The steps tried beyond an edge, as shares of the distance to it.
PAST_THE_EDGE = 2.0 ** np.arange(-24, 1)
# When the distance doubles, the rise past a corner such as max(0, x)⁴ grows at most 16 times.
EXPONENTIAL = 20
FAINT = 1e6  # That growth counts only while the rise is within so many thresholds.


class Side(NamedTuple):
    """How a walk ended: still on the plateau, at a bound or a constraint, or at the edge."""

    how: Literal["open", "blocked", "edge"]
    distance: float  # with its sign


def idle_variables(point: Candidate) -> list[int]:
    h = SECOND * point.objective.scale.size(point.x)  # the step that measured g and H
    effect = np.abs(point.g) * h + np.abs(point.H.diagonal()) * h * h / 2
    idle = (effect <= point.objective.noise(point.x, point.f)) & point.objective.box.free
    return np.flatnonzero(idle).tolist()


def probe_together(point: Candidate, idle: list[int]) -> None:
    """Idle variables may act only together, as the factors of a product that is zero do."""
    if len(idle) > 1:
        move = np.zeros(point.x.size)
        move[idle] = JOINT_MOVE * point.reach[idle]
        point.mean_rise(move)
        move[idle[0]] *= -1
        point.mean_rise(move)


def probe_plateaus(point: Candidate, idle: list[int]) -> dict[int, tuple[Side, Side]]:
    """Returns the two sides of each idle variable's plateau."""
    return {j: (_walk(point, j, -1), _walk(point, j, 1)) for j in idle}


def _rise(point: Candidate, j: int, distance: float) -> float:
    y = point.x.copy()
    y[j] += distance
    return point.rise_at(y)


def _walk(point: Candidate, j: int, direction: int) -> Side:
    level = 0.0  # the farthest distance at which f is known to be unchanged
    for distance in (direction * point.reach[j] * WALK).tolist():
        if abs(rise := _rise(point, j, distance)) > point.threshold:
            break
        if not math.isclose(point.tried[-1][0][j] - point.x[j], distance, rel_tol=1e-3):
            return Side("blocked", level)
        level = distance
    else:
        return Side("open", level)
    for _ in range(BISECTIONS):
        if rise < -point.threshold:  # The method can go on from there.
            break
        middle = (level + distance) / 2
        if abs(rise := _rise(point, j, middle)) > point.threshold:
            distance = middle
        else:
            level = middle
    return Side("edge", distance)


def refuse_plateau(point: Candidate, plateaus: dict[int, tuple[Side, Side]]) -> None:
    """Refuse a point where a variable has no effect only because of rounding.

    That is so if f fades into the plateau, as exp(-x) does. If f meets it at a corner, as max(0, x)
    does, the point is a true minimum. It is also one if the plateau ends on both sides, since f is
    then at its lowest to rounding. The rule for a fit is stricter, unless the fit is exact: any
    parameter whose effect has faded is refused, since the data have not set its value.
    """
    is_fit = point.objective.IS_FIT
    if point.f <= point.threshold if is_fit else point.f == 0:
        return
    endless = [j for j, sides in plateaus.items() if any(side.how == "open" for side in sides)]
    faded = [
        j
        for j in (plateaus if is_fit else endless)
        if any(side.how == "edge" and _fades(point, j, side.distance) for side in plateaus[j])
    ]
    if faded:
        lost = sorted({*faded, *endless})
        raise Stop(
            Status.STALLED,
            f"stopped on a plateau, where {variables(lost)} {'has' if len(lost) == 1 else 'have'}"
            f" no effect on {'the fit' if is_fit else 'fun'}; try another start",
        )


def _fades(point: Candidate, j: int, edge: float) -> bool:
    """Whether f rises exponentially beyond the edge of the plateau."""
    length, last = math.copysign(max(abs(edge), point.reach[j]), edge), math.inf
    for share in PAST_THE_EDGE.tolist():
        change = max(abs(_rise(point, j, edge + share * length)), point.threshold)
        if EXPONENTIAL * last < change < math.inf:
            return True
        if change > FAINT * point.threshold:
            break
        last = change
    return False


def is_flat(point: Candidate) -> bool:
    """Whether f has the same value at every point tried so far, and at the start."""
    return all(value == point.f == point.objective.first_value for _, value in point.tried)


def refuse_flat(point: Candidate) -> None:
    """A constant f says nothing of where its minimum is."""
    if point.objective.decided_by_f_alone():
        raise Stop(Status.STALLED, f"fun is flat: it is {point.f:.6g} at every point tried nearby")
