"""Two ways for `marquardt` to improve a step p, using the trial at its end. Each costs one call.

The linear model r + Jp leaves out the second derivatives of the residuals, which have two effects.
They bend the valley, so that straight steps must be short: `curvature_correction` follows the bend.
Where the residuals end large they also change the curvature of f, so that the last steps zigzag:
`plane_correction` measures the true curvature.
"""

from .._numerics.linear_model import LinearModel
from .._problem.residuals import Residuals
from .._result import Array


def curvature_correction(
    objective: Residuals, x: Array, J: Array, D: Array, radius: float, trial: Array
) -> Array:
    """Solve again, with the model shifted to agree with the residuals at the trial point."""
    shifted = objective.residuals(trial) - J.dot(trial - x)
    return LinearModel(J, shifted, D).bounded_step(x, objective.box, radius)


def plane_correction(g: Array, p: Array, rise: float, delta: Array, gamma: Array) -> Array:
    """Newton's step in the plane of p and the last step δ, with the true Hessian H.

    H is not known, but the `rise` of f over p gives p'Hp, and the last change γ of the gradient g
    gives Hδ.
    """
    gp, gd = g.dot(p), g.dot(delta)
    pp, pd, dd = 2 * (rise - gp), p.dot(gamma), delta.dot(gamma)
    det = pp * dd - pd * pd
    if det > 0.01 * pp * dd > 0:
        q: Array = (gd * pd - gp * dd) / det * p + (gp * pd - gd * pp) / det * delta
    else:  # The two are nearly parallel.
        q = -gp / pp * p
    return q
