"""The lengths that make a run independent of the units of its variables.

A method must know what counts as a large or a small move of each variable, and the user is not
asked. So nine lengths are learnt during the run. Each has one entry for each variable.

For derivatives:

    size(x)        The distance over which f changes its shape near x. A finite difference steps
                   by a fixed fraction of it. It is `measured_size`, plus the distance from x to
                   the point where that was measured.
    measured_size  The size as it was last measured. It is |x|, unless the values of f show that
                   this is wrong by powers of ten (see `calibrate` in `differences.py`).
    first_size     The size at the start. A variable has gone far if it has moved by many of these.

For the methods:

    step           The first move to try: a tenth of the size, unless the user gives it. A restart
                   makes it shorter.
    small_step     Once every variable moves by less than this, forward differences are too rough,
                   and central ones take over.

For the accuracy of the answer:

    span           The farthest that the variable has been from its start.
    resolution     A move too small to matter: tol |x|. Here |x| counts as no less than `floor`,
                   and as no more than `span`, since a variable that goes from 1000000 to 1000001
                   needs its digits after the point.
    floor          What stands in for |x| as x goes to zero, where no relative accuracy can be
                   reached. It is a thousandth of `span`, but at most `floor_limit`.
    floor_limit    It is 1, so that a very distant start does not excuse a rough answer. It is
                   lowered to |x| for a variable that ends tiny, but clearly not at zero.
"""

import numpy as np

from .._result import Array


def within(move: Array, limit: Array) -> bool:
    """Whether every entry of the move is within its limit. The first is tried alone, for speed."""
    return not (abs(move.item(0)) > limit.item(0) or np.count_nonzero(abs(move) > limit))


class Scale:
    def __init__(self, x0: Array, tol: float) -> None:
        self.x0, self.tol = x0, tol
        self.x = self.measured_at = x0  # `x` is the latest iterate.
        # Until `begin`, |x0| stands in for every length.
        self.measured_size = self.first_size = abs(x0)
        self.span = self.small_step = self.step = self.first_size
        self.floor_limit: Array | float = 1.0

    def begin(self, x: Array, step: Array | None, small: float) -> None:
        """Set the other lengths from the size just measured at x. `small` is a share of it."""
        size = self.first_size = self.measured_size
        self.x, self.span, self.small_step = x, 1e-6 * size, small * size
        self.step = 0.1 * size if step is None else step

    def move_to(self, x: Array) -> None:
        self.x, self.span = x, np.maximum(self.span, abs(x - self.x0))

    def forget_detours(self, x: Array) -> None:
        """Shorten the span of a variable that went far away and then came back."""
        self.span = np.minimum(self.span, 10 * (abs(x - self.x0) + self.first_size))

    def size(self, x: Array) -> Array:
        return self.measured_size + np.abs(x - self.measured_at)

    @property
    def floor(self) -> Array:
        return np.minimum(1e-3 * self.span, self.floor_limit)

    @property
    def resolution(self) -> Array:
        return self.tol * np.minimum(np.maximum(abs(self.x), self.floor), self.span)

    def negligible(self, move: Array, times: float = 1.0) -> bool:
        """Whether `times` the move is within the resolution."""
        if abs(times * move.item(0)) > self.tol * self.span.item(0):  # The usual case, quickly.
            return False
        return within(times * move, self.resolution)
