"""Gauss-Newton, or linearisation: Arias's first program, NLMAX.

Replace the residuals by their tangent r + Jp, solve that linear fit for p, and search along p.
It is fast when the residuals end small and J is well conditioned. From a poor start p can be
long and almost at right angles to the gradient, and then `marquardt` does better.

Since the thesis: an orthogonal factorisation replaces the normal equations. Bounds are part of
the linear fit, not a penalty that the step ignores. The differences leave the parameters as they
were; NLMAX let them drift at every observation.
"""

from .._driver import Steps
from .._line_search import Line, search
from .._numerics.linear_model import FULL_RANK, LinearModel
from .._problem.residuals import Residuals
from .._result import Array
from .polish import polish


def gauss_newton(objective: Residuals, x: Array, f: float) -> Steps:
    longest = objective.options.step
    while True:
        (J, D), r = objective.jacobian(x, f), objective.residuals(x)
        p = LinearModel(J, r, D, FULL_RANK).bounded_step(x, objective.box)
        phi = Line(objective, x, f, p, r @ J, slope_ratio=0.9)
        t = min(1.0, phi.step_for(objective.scale.size(x) if longest is None else longest))
        t, new, f = search(phi, t)
        if t:
            yield new, f
        if objective.scale.negligible(new - x):
            yield from polish(objective, new, f)
            return
        x, longest = new, None
