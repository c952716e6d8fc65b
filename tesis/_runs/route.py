"""The line along which a run moved, with a corner at the end of each line search."""

import math
from itertools import pairwise

import numpy as np

from tesis._runs.outcome import Outcome, Point

_STRAIGHT = 1e-3  # the sine of a turn that rounding can explain
_PROBE = 1e-3  # A trial this near the start, as a share of the whole move, only measures a slope.


def route(outcome: Outcome) -> list[Point]:
    """The accepted points, and the corners between them where one iteration has several moves.

    A program records only the end of an iteration. But each of its searches starts from the best
    point so far, so the trials that improve on all before them trace the moves.
    """
    points = [outcome.path[0].x]
    for before, after in pairwise(outcome.path):
        moves = [before.x]
        if outcome.task.record.zigzags and not (outcome.run is None and outcome.task.restated):
            lowest = math.inf if math.isnan(before.f) else before.f
            near = _PROBE * math.dist(before.x, after.x)
            for trial in outcome.trials[before.calls : after.calls]:
                if trial.f < lowest and math.dist(before.x, trial.x) > near:
                    lowest = trial.f
                    moves.append(trial.x)
        points += _corners([*moves, after.x])
    return [*points, outcome.x]


def _corners(points: list[Point]) -> list[Point]:
    """The points after the first, less those that lie on the line through their neighbours."""
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        if _turns(kept[-1], point, following):
            kept.append(point)
    return [*kept[1:], points[-1]]


def _turns(a: Point, b: Point, c: Point) -> bool:
    with np.errstate(all="ignore"):
        u, v = np.subtract(b, a), np.subtract(c, b)
        cosine = u.dot(v) / math.hypot(*u) / math.hypot(*v)
        return bool(1 - cosine**2 > _STRAIGHT**2)
