"""Three ways for f to have no minimum, though the probes find nothing lower.

In each, f would go on falling, and the run has stopped only for lack of digits.
"""

import numpy as np

from .._result import Array, Status, Stop
from .axes import Shape
from .candidate import Candidate

MOVED = 1e-3  # A variable has moved if its span is more than this share of its first size.
POLE_DEPTH = 1e3  # At a pole, -f is more than so many times the magnitude of f at the start,
POLE_RISE = 0.1  # and the smallest move of x takes back more than this share of that depth.

LOG_EVENNESS = 0.9  # A logarithm's falls are equal: the least is above this share of the largest.
LOG_LEAST_FALL = 1e-9  # A fall of this share of |f| is too small to tell a shape by.

FAR_OFF = 30  # A variable has run far off after so many of its first sizes.
REAL_FALL = 1e6  # It had an effect on the way if f fell by more than so many thresholds.
CORNER_RISE = 1e-3  # At a corner, the first rise seen is more than this share of that whole fall.
# f lands on its floor if its second hundredfold rise takes this many times as far as its first.
# For the power p of a distance the ratio is 100^(1/p), and for an exponential it is 1.
LANDING = 1.7


def refuse_pole(point: Candidate, shape: Shape) -> None:
    """A hole far deeper than the start, and too narrow to resolve, is a division by zero."""
    scale, depth = point.objective.scale, -point.f
    rise = max(shape.rises + shape.sudden_rises)
    deep = depth > POLE_DEPTH * abs(point.objective.first_value)
    if deep and rise > POLE_RISE * depth and np.any(scale.span > MOVED * scale.first_size):
        raise Stop(
            Status.UNBOUNDED,
            f"fun seems to have no minimum: it plunges to {point.f:.3g}, as at a pole, and the"
            f" smallest move of x raises it by {rise:.2g}",
        )


def refuse_logarithm(point: Candidate, shape: Shape) -> None:
    """If f falls by the same amount each time the distance shrinks tenfold, it falls for ever."""
    x, visit = point.x, point.objective.visit
    for move in shape.sudden_moves:
        falls = np.diff([visit(x + 10**k * move)[1] for k in range(1, 6)])
        if LOG_LEAST_FALL * abs(point.f) < LOG_EVENNESS * falls.max() < falls.min():
            j = int(np.abs(move).argmax())
            raise Stop(
                Status.UNBOUNDED,
                f"fun seems to have no minimum: it falls by {falls[0]:.2g} each time x[{j}] comes"
                f" ten times closer to {x[j]:.3g}, as a logarithm does",
            )


def refuse_asymptote(point: Candidate) -> None:
    """If variables have run far off, and f is level beyond them, only rounding stopped them."""
    objective, x, f, threshold = point.objective, point.x, point.f, point.threshold
    far = np.abs(x - objective.x0) > FAR_OFF * objective.scale.first_size
    if not np.count_nonzero(far):
        return
    travel = (x - objective.x0) * far
    fall = objective.visit(x - travel)[1] - f
    if fall <= REAL_FALL * threshold:
        return
    for times in (1, 10):
        y, value = objective.visit(beyond := x + times * travel)
        arrived = np.allclose(y[far], beyond[far], rtol=1e-6, atol=0)  # No bound was in the way.
        if not (arrived and -threshold - 1e-12 * fall <= value - f <= threshold):
            return
    # A linear programme, or max(0, ...), reaches its floor at a corner, and that is a true minimum.
    # An asymptote fades into its floor. To tell which, go back towards the start until f rises.
    rises = (objective.visit(x - (1 - 0.5**k) * travel)[1] - f for k in range(1, 54))
    if next((rise for rise in rises if rise > threshold), 0.0) > CORNER_RISE * fall:
        return
    # max(0, x)^4 has no corner, and still reaches its floor.
    a, b, c = (_way_back(point, travel, times * threshold) for times in (10, 1e3, 1e5))
    if c - b > LANDING * (b - a) > 0:
        return
    j = int(far.argmax())
    raise Stop(
        Status.UNBOUNDED,
        f"fun seems to have no minimum: x[{j}] has run off to {x[j]:.3g}, and fun does not rise"
        f" beyond it (rise {max(value - f, 0.0):.2g} <= tolerance {threshold:.2g})",
    )


def _way_back(point: Candidate, travel: Array, rise: float) -> float:
    """The share of the travel that must be undone for f to rise by so much, found by bisection."""
    low, high = 0.0, 1.0
    for _ in range(53):
        middle = (low + high) / 2
        risen = point.objective.visit(point.x - middle * travel)[1] - point.f > rise
        low, high = (low, middle) if risen else (middle, high)
    return high
