"""Powell's least squares without derivatives (1965): Arias's SSQMIN.

Keep n directions, the columns of P, and the derivative of the residuals along each, the columns
of Γ. They give a Gauss-Newton step p = Pq, and a line search follows it. Then p replaces the
direction that did most for the step, and only the derivative along p is measured. So an iteration
costs a few calls, however many parameters there are.

Since the thesis: the linear fit is factorised afresh, not updated as an inverse of Γ'Γ, and takes
bounds. The new derivative is a difference at the new point, not a chord between two trials. All of
Γ is measured again when a step gains under a tenth of what was predicted; SSQMIN, when printing,
does so every second iteration.
"""

import numpy as np

from .._driver import Steps
from .._line_search import Line, search
from .._numerics.differences import FORWARD
from .._numerics.linear_model import FULL_RANK, LinearModel, column_norms
from .._problem.residuals import Residuals
from .._result import Array
from .polish import polish


def powell_fit(objective: Residuals, x: Array, f: float) -> Steps:
    longest = objective.options.step
    while True:
        J, D = objective.jacobian(x, f)
        unit = objective.scale.size(x)
        P, Gamma, fresh = np.eye(x.size), J * unit, True  # Directions are in units of `unit`.
        while np.isfinite(D).all():
            r = objective.residuals(x)
            model = LinearModel(J, r, D, FULL_RANK)
            p = model.bounded_step(x, objective.box)
            phi = Line(objective, x, f, p)
            t = min(1.0, phi.step_for(objective.scale.size(x) if longest is None else longest))
            t, new, value = search(phi, t)
            move, gained, x, f, longest = new - x, f - value, new, value, None
            if t:
                yield x, f
            if objective.scale.negligible(move):
                if fresh:
                    yield from polish(objective, x, f)
                    return
                break
            if gained < 0.1 * model.gain(p):
                break
            d = move / unit / np.abs(move / unit).max()
            k = int(np.abs(np.linalg.solve(P, d) * (r @ Gamma)).argmax())
            behind = objective.box.clip(x - FORWARD * d * unit)
            P[:, k], fresh = d, False
            Gamma[:, k] = (objective.residuals(x) - objective.evaluate(behind)) / FORWARD
            if np.linalg.cond(P) > 1e6:
                break
            J = np.linalg.solve(P.T, Gamma.T).T / unit
            D = column_norms(J)
