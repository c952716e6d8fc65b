"""Points with nothing lower nearby, but only because the numbers have run out of digits."""

import numpy as np

from .._problem.objective import Objective
from .._result import Array, Status, Stop


def refuse_pole(objective: Objective, f: float, rise: float) -> None:
    """A hole far deeper than the start, and too narrow to resolve, is a division by zero."""
    moved = np.count_nonzero(objective.span > 1e-3 * objective.first_size) if f < 0 else False
    if moved and -10 * rise < f < -1e3 * abs(objective.first_value):
        raise Stop(
            Status.UNBOUNDED,
            f"no minimum in sight: fun plunges to {f:.3g}, as at a pole; the least move of x"
            f" raises it by {rise:.2g} > {-f / 10:.2g}",
        )


def refuse_logarithm(objective: Objective, x: Array, f: float, move: Array) -> None:
    """Where f falls as much each time the distance shrinks tenfold, it falls for ever."""
    falls = np.diff([objective.visit(x + 10**k * move)[1] for k in range(1, 6)])
    least = 1e-9 * abs(f)
    if least < 0.9 * falls.max() < falls.min():
        j = int(np.abs(move).argmax())
        raise Stop(
            Status.UNBOUNDED,
            f"no minimum in sight: fun falls by {falls[0]:.2g} > {least:.2g} each time x[{j}] comes"
            f" ten times closer to {x[j]:.3g}, as a logarithm does",
        )


def refuse_asymptote(objective: Objective, x: Array, f: float, threshold: float) -> None:
    """Variables that have run far off, with f level beyond them, were stopped by rounding alone."""
    travel = x - objective.x0
    far = np.abs(travel) > 30 * objective.first_size
    if not np.count_nonzero(far):
        return
    way = travel * far
    fall = objective.visit(x - way)[1] - f
    if fall <= 1e6 * threshold:  # They merely have no effect.
        return
    for times in (1, 10):
        y, value = objective.visit(beyond := x + times * way)
        arrived = np.allclose(y[far], beyond[far], rtol=1e-6, atol=0)
        if not (arrived and -threshold - 1e-12 * fall <= value - f <= threshold):
            return
    # A linear programme or max(0, ...) reaches its floor at a corner. An asymptote fades into it.
    rises = (objective.visit(x - (1 - 0.5**k) * way)[1] - f for k in range(1, 54))
    if next((rise for rise in rises if rise > threshold), 0.0) > 1e-3 * fall:
        return
    j = int(far.argmax())
    raise Stop(
        Status.UNBOUNDED,
        f"no minimum in sight: x[{j}] has run off to {x[j]:.3g}, and beyond it"
        f" the rise in fun is {max(value - f, 0.0):.2g} <= {threshold:.2g}",
    )
