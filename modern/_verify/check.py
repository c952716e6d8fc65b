"""The check that a point must pass before a run is called a success.

A small gradient proves nothing: its size depends on the units, and it vanishes at a saddle too.
So the check tries to find a lower point. Each *probe* looks for one in its own way. The point
passes if the largest decrease that they find is within a threshold, which is the sum of:

- tol² |f|, since an error of tol in x changes f by about that much at a minimum;
- the rounding error of f;
- the smallest rise of f when one variable moves by its resolution (`_problem/scale.py`);
- if f has stalled at a value that is as good as zero, the largest such value (`near_zero.py`).

Some points have nothing lower nearby and still are no minimum. Each `refuse_` function knows one
such kind, and stops the run with its cause.
"""

from typing import NamedTuple

from .._problem.objective import Objective
from .._result import Array, Point
from .axes import probe_axes, refuse_cliff, refuse_edge
from .candidate import Candidate
from .kinks import probe_kink
from .plateau import (
    idle_variables,
    is_flat,
    probe_plateaus,
    probe_together,
    refuse_flat,
    refuse_plateau,
)
from .probes import probe_curvature, probe_gradient, probe_zero
from .unbounded import refuse_asymptote, refuse_logarithm, refuse_pole


class Verdict(NamedTuple):
    measure: str  # how the decrease was obtained
    decrease: float
    threshold: float
    lower: Point  # where to start again, if the point has not passed

    @property
    def passed(self) -> bool:
        return self.decrease <= self.threshold

    def __str__(self) -> str:
        said, sign = ("no", "<=") if self.passed else ("a", ">")
        return (
            f"{said} better point lies nearby"
            f" ({self.measure} {self.decrease:.2g} {sign} tolerance {self.threshold:.2g})"
        )


def check(objective: Objective, x: Array, f: float) -> Verdict:
    point = Candidate(objective, x, f)
    shape = probe_axes(point)
    point.threshold += shape.least_rise
    probe_zero(point)
    probe_together(point, idle := idle_variables(point))
    kinked = probe_curvature(point) or shape.kinked
    if shape.sloping or kinked:
        probe_gradient(point)
    if kinked:
        probe_kink(point)
    flat_nearby = is_flat(point)
    plateaus = probe_plateaus(point, idle)

    verdict = Verdict("improvement found", point.decrease, point.threshold, point.lowest)
    refuse_edge(point, shape)
    refuse_cliff(point, shape)
    if verdict.passed:
        refuse_pole(point, shape)
        refuse_logarithm(point, shape)
        objective.require_feasible(x)
        refuse_asymptote(point)
        refuse_plateau(point, plateaus)
        if flat_nearby:
            refuse_flat(point)
    return verdict
