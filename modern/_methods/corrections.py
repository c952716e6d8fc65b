"""Two ways to improve a step p of `marquardt` from the trial at its end, for one more call.

The linear model r + Jp leaves out the residuals' second derivatives. They bend the valley, which
keeps the steps short. Where the residuals end large they also change its curvature, which makes
the last steps zigzag.
"""

from .._numerics.linear_model import LinearModel
from .._problem.residuals import Residuals
from .._result import Array


def round_the_bend(
    objective: Residuals, x: Array, J: Array, D: Array, radius: float, trial: Array
) -> Array:
    """Solve again, with the model shifted to agree with the residuals at the trial point."""
    shifted = objective.residuals(trial) - J.dot(trial - x)
    return LinearModel(J, shifted, D).bounded_step(x, objective.box, radius)


def in_plane(g: Array, p: Array, rise: float, delta: Array, gamma: Array) -> Array:
    """Newton's step in the plane of p and the last step δ, with the true Hessian H.

    The `rise` of f over p shows p'Hp, and the last change of the gradient g shows γ = Hδ.
    """
    gp, gd = g.dot(p), g.dot(delta)
    pp, pd, dd = 2 * (rise - gp), p.dot(gamma), delta.dot(gamma)
    det = pp * dd - pd * pd
    if det > 0.01 * pp * dd > 0:
        q: Array = (gd * pd - gp * dd) / det * p + (gp * pd - gd * pp) / det * delta
    else:  # The two are nearly parallel.
        q = -gp / pp * p
    return q
