"""Is this point a minimum? The one check that is made after a run.

An old program can announce a solution far from one, and rounding can make it report a failure when
it has arrived. So we look at its last point again, in binary64:

1. Approximate the function there by a quadratic.
2. Walk away from the point, with doubling strides, for as long as the function is no higher than at
   the point. One walk follows Newton's step. If that step is negligible, or the quadratic has no
   bottom, other walks follow each of its axes: they find the way down from a saddle or inflection.
3. If a walk reaches a distant point that is clearly lower, the run stopped short. If none does, and
   the quadratic has its bottom at the point or very near it, the point is a minimum.

Some points are neither: the check then makes no claim. It is local, and knows bounds but no other
constraints. Those need `legacy.donolo.kuhn_tucker`.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from legacy._message import Message
from legacy._runner.problem import Problem
from legacy._runner.quadratic import inside, quadratic, value
from legacy._runner.run import Run
from legacy._runner.trace import Point
from legacy.fortran._core import Words


class _Limits(NamedTuple):
    near: float  # Newton's step is negligible below this share of each variable's size,
    no_gain: float  # or if it would remove less than this share of f
    clear_gain: float  # a point is clearly lower by this share of f,
    least_f: float  # where an f nearer to 0 than this counts as this


# They differ because a sum of squares has a natural zero, and an objective may have any offset.
_OF_A_FIT = _Limits(near=1e-4, no_gain=1e-4, clear_gain=1e-3, least_f=0)
_OF_AN_OBJECTIVE = _Limits(near=1e-3, no_gain=0, clear_gain=1e-6, least_f=1)
_FIRST_STRIDE, _DISTANT = 1e-4, 0.03  # shares of a variable's size
_MOST_DOUBLINGS = 60
_ROUNDING = 1e-13  # of f


class Verdict(NamedTuple):
    """What the check found. With the defaults, it could find nothing."""

    f: float = math.nan  # at the point, in binary64
    minimum: bool = False
    stopped_short: bool = False  # a distant point is clearly lower
    lower: Point | None = None  # the lowest point of the walks, however little it gains
    lower_f: float = math.nan
    expected_gain: float = 0.0  # the fall in f that the quadratic expects of Newton's step
    radius: float = math.nan  # how near the bottom must be, in the largest variable


def examine(problem: Problem, x: Sequence[float], accuracy: ArrayLike = 0.0) -> Verdict:
    """Check a point of a fit, or of an objective that has no constraints but bounds.

    `accuracy` is the error that the run was allowed in each variable. A lower point within ten
    times that does not count as distant.
    """
    no_function = problem.objective is None and problem.model is None
    if no_function or problem.equalities or problem.inequalities:
        return Verdict()
    with np.errstate(all="ignore"):
        return _examine(problem, np.array(x, dtype=float), np.asarray(accuracy))


def _examine(problem: Problem, x: Words, accuracy: Words) -> Verdict:
    f, shape = value(problem, x), quadratic(problem, x)
    if shape is None or not math.isfinite(f):
        return Verdict(f)
    limits = _OF_AN_OBJECTIVE if problem.model is None else _OF_A_FIT
    step, gain = shape.step()
    near = (abs(step) <= limits.near * shape.size + shape.blur).all()
    at_bottom = shape.has_bottom and (near or gain <= limits.no_gain * f)
    moves = [step]
    if at_bottom or not shape.has_bottom:
        moves += [
            way * axis / max(abs(axis) / shape.size) for axis in shape.axes for way in (1, -1)
        ]
    found = [(f, x), *(seen for move in moves for seen in _walk(problem, x, f, move, shape.size))]

    distant = np.maximum(_DISTANT * shape.size + shape.blur, 10 * accuracy)
    clearly_lower = f - limits.clear_gain * max(abs(f), limits.least_f)
    short = any(height < clearly_lower and (abs(p - x) > distant).any() for height, p in found)
    least, lowest = min(found, key=lambda seen: seen[0])
    falls = least < f - _ROUNDING * abs(f)
    return Verdict(
        f=f,
        minimum=bool(at_bottom and not short),
        stopped_short=short,
        lower=tuple(lowest.tolist()) if falls else None,
        lower_f=least if falls else math.nan,
        expected_gain=gain,
        radius=float(limits.near * shape.size.max()),
    )


def _walk(
    problem: Problem, x: Words, f: float, move: Words, size: Words
) -> Iterator[tuple[float, Words]]:
    """Values and points out to x + move. It ends at a hill, so it never finds another valley."""
    strides = max(abs(move) / size) / _FIRST_STRIDE
    for halvings in range(int(min(np.log2(max(1.0, strides)), _MOST_DOUBLINGS)), -1, -1):
        point = inside(problem, x + move / 2.0**halvings)
        height = value(problem, point)
        if not -math.inf < height <= f + _ROUNDING * abs(f):
            return
        yield height, point


def judged(run: Run, advice: str, accuracy: ArrayLike = 0.0, *, forgiving: bool = False) -> Run:
    """The run as `stalled`, with `advice`, if it announced a solution and stopped short.

    With `forgiving`, a run that reported a failure at a minimum has converged. The point, the
    counts and the printout stay as they were.
    """
    if not math.isfinite(run.f) or not (run.converged or forgiving):
        return run
    verdict, is_fit = examine(run.problem, run.x, accuracy), run.problem.model is not None
    if not run.converged and verdict.minimum:
        message = Message("{reason}; but no point nearby is better", reason=run.message)
        return replace(run, converged=True, message=message)
    if run.converged and verdict.stopped_short and verdict.lower:
        message = Message(
            "the program announced a solution, because {reason}, but {measure} is lower at "
            "({point}); {advice}",
            reason=run.message,
            measure=Message("the sum of squares") if is_fit else Message("the function"),
            point=", ".join(f"{v:.5g}" for v in verdict.lower),
            advice=advice,
        )
        return replace(run, converged=False, stop="stalled", message=message)
    return run
