"""Marquardt's compromise (1963): Arias's BSOLVE, and the default for fits.

Solve (J'J + λD²)p = -J'r. With λ = 0 that is the Gauss-Newton step, good near the answer. With a
large λ it is a short step down the gradient, safe anywhere. D holds the lengths of J's columns,
which makes the method independent of the parameters' units.

Since the thesis, after Moré (1978): λ is not multiplied and divided by ten, but chosen to keep
|Dp| within a radius, which grows or shrinks as the linear model proves right or wrong. D never
shrinks, so a parameter that loses its effect does not run away. An orthogonal factorisation
replaces the normal equations, and bounds are part of the step. A rejected point is never returned.
A step that gains less or more than the model predicted gets one correction (`corrections.py`).
"""

import math

import numpy as np

from .._driver import Steps
from .._numerics.differences import norm
from .._numerics.linear_model import LinearModel
from .._problem.residuals import Residuals, rounding
from .._result import Array
from .corrections import curvature_correction, plane_correction
from .polish import polish


def marquardt(objective: Residuals, x: Array, f: float) -> Steps:
    step, tol = objective.options.step, objective.options.tol
    J, lengths = objective.jacobian(x, f)
    D, last = lengths, None
    radius = norm(D * (objective.scale.size(x) if step is None else step))
    while True:
        D, r = np.maximum(D, lengths), objective.residuals(x)
        model, g, floor = LinearModel(J, r, D), r.dot(J), tol**2 * f + rounding(f, lengths * x)
        while True:
            p = model.bounded_step(x, objective.box, radius)
            promised, length = model.gain(p), norm(D * p)
            if not promised > floor or objective.scale.negligible(p, times=1e3):
                yield from polish(objective, x, f)
                return
            new, value = objective.visit(x + p)
            ratio, q = (f - value) / promised, None
            if last and length < radius and ratio > 0 and abs(ratio - 1) > 0.01:
                q = plane_correction(g, p, value - f, x - last[0], g - last[1])
            elif -math.inf < ratio < 0.75:
                q = curvature_correction(objective, x, J, D, radius, new)
            if q is not None and norm(D * (q - p)) < length / 2:
                corrected = objective.visit(x + q)
                if corrected[1] < value:
                    new, value = corrected
                    ratio = (f - value) / promised
            if ratio < 0.25:
                radius = min(radius, length) / (2 if ratio > 0 else 4)
            elif ratio > 0.75:
                radius = max(radius, 2 * length)
            if ratio > 1e-4:
                break
        last, x, f = (x, g), new, value
        yield x, f
        if promised < 1e3 * floor and objective.prediction(x, f).converged:
            yield from polish(objective, x, f)
            return
        J, lengths = objective.jacobian(x, f)
