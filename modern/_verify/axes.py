"""The first probe: move each variable alone, both ways, by a near and a far step.

The near step is the variable's resolution, and the far one is 100 times that. Comparing the two
rises of f tells its shape. On a parabola the near rise is 0.0001 of the far one. On a straight
slope, or at a kink, it is 0.01. At a jump or a pole the two are much the same.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from .._result import Array, Status, Stop
from .candidate import Candidate

FAR = 100  # the far step, in near steps
KINK_RATIO = 1e-3  # A larger ratio of the near rise to the far one shows a kink.
SUDDEN_RATIO = 0.1  # A larger ratio still shows a jump, a pole or a logarithm.
CLEAR_RISE = 10  # A rise of so many thresholds is surely not rounding.
WALL_RATIO = 100  # At a wall, the far rise is so many times that on the other side.


@dataclass
class Shape:
    """What the probe found out about f round x."""

    rises: list[float] = field(default_factory=list)  # over each variable's near step
    sudden_moves: list[Array] = field(default_factory=list)  # near steps with a sudden rise
    sudden_rises: list[float] = field(default_factory=list)
    sloping: bool = False  # Along some axis, f does not rise on both sides.
    kinked: bool = False
    at_edge: bool = False  # Along such an axis, f is not finite a far step away.
    cliffs: list[Array] = field(default_factory=list)  # far steps that go up a jump of f
    gain_up_to_cliffs: float = 0.0  # what f could still fall on the way to them

    @property
    def least_rise(self) -> float:
        return min((rise for rise in self.rises if 0 < rise < math.inf), default=0.0)


def probe_axes(point: Candidate) -> Shape:
    x, f, shape = point.x, point.f, Shape()
    for j, move in enumerate(np.diag(point.resolution)):
        near, far = point.mean_rise(move), point.mean_rise(FAR * move)
        (ahead, f_ahead), (behind, f_behind), (_, far_ahead), (_, far_behind) = point.tried[-4:]
        # A bound or a constraint may have moved a trial. The Hessian then supplies the rise.
        moved = bool(np.count_nonzero((ahead != x + move) | (behind != x - move)))
        shape.rises.append(abs(point.H[j, j]) * move[j] ** 2 / 2 if moved or near <= 0 else near)
        rises_both_ways = f < f_ahead < math.inf and f < f_behind < math.inf
        shape.sloping |= moved or not rises_both_ways
        shape.kinked |= not moved and near > max(CLEAR_RISE * point.threshold, KINK_RATIO * far)
        shape.at_edge |= far == math.inf and not rises_both_ways
        for step, f_near, f_far in (move, f_ahead, far_ahead), (-move, f_behind, far_behind):
            if 0 < SUDDEN_RATIO * (f_far - f) < f_near - f < math.inf:
                shape.sudden_moves.append(step)
                shape.sudden_rises.append(f_near - f)
        _probe_wall(point, shape, move, far_ahead - f, f_behind - f, far_behind - f)
        _probe_wall(point, shape, -move, far_behind - f, f_ahead - f, far_ahead - f)
    return shape


def _probe_wall(
    point: Candidate, shape: Shape, step: Array, far: float, near_back: float, far_back: float
) -> None:
    """Take note if f rises far more along `step` than the other way, as a penalty makes it do.

    `far` is the rise over the far step. The other two rises are in the opposite direction.
    """
    if not WALL_RATIO * point.threshold < WALL_RATIO * far_back < far < math.inf:
        return
    shape.rises[-1] = near_back  # The wall would raise the threshold far too much.
    if far / 2 < point.rise_at(point.x + FAR**2 * step) < 2 * far:  # It has a top: it is a cliff.
        shape.cliffs.append(FAR * step)
        shape.gain_up_to_cliffs += far_back


def refuse_edge(point: Candidate, shape: Shape) -> None:
    """Beside a region where f is not finite, a lower point may lie along the edge, unseen."""
    gain_up_to_edge = FAR * np.abs(point.g).dot(point.resolution)
    if shape.at_edge and point.decrease <= max(point.threshold, gain_up_to_edge):
        raise Stop(
            Status.NOT_FINITE,
            "stopped at the edge of the region where fun is finite, where a minimum cannot be"
            " confirmed; state that edge as a bound or a constraint",
        )


def refuse_cliff(point: Candidate, shape: Shape) -> None:
    """Where f slopes down to a jump, a lower point may lie along the foot of it, unseen.

    A large value returned for a forbidden point makes such a cliff. If each cliff is met by one
    variable only, it is like a bound, and the probes have covered it. But if moving the other
    variables back gets clear of it, then it runs across the axes.
    """
    if len(shape.cliffs) < 2 or point.decrease > max(point.threshold, shape.gain_up_to_cliffs):
        return
    x, retreat = point.x, -FAR * sum(shape.cliffs)
    for step in shape.cliffs:
        aside = retreat * (step == 0)
        if point.rise_at(x + aside + step) - point.rise_at(x + aside) < point.rise_at(x + step) / 2:
            raise Stop(
                Status.STALLED,
                "stopped against a jump in fun, where a minimum cannot be confirmed; if the jump"
                " marks a limit, state that limit as a constraint",
            )
