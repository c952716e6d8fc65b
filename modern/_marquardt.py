"""Marquardt's compromise (1963): Arias's BSOLVE, and the default for fits.

Solve (J'J + λD²)p = -J'r. With λ = 0 that is the Gauss-Newton step, good near the answer. With a
large λ it is a short step down the gradient, safe anywhere. D holds the lengths of J's columns,
which makes the method independent of the parameters' units.

Since the thesis, after Moré (1978): λ is not multiplied and divided by ten, but chosen to keep
|Dp| within a radius, which grows or shrinks as the linear model proves right or wrong. D never
shrinks, so a parameter that loses its effect does not run away. An orthogonal factorisation
replaces the normal equations, and bounds are part of the step. A rejected point is never returned.
A step that falls short of its promise is solved again, with the residuals' error at its end added
to r. That second-order correction costs one call, and follows a curved valley in far fewer steps.
"""

import math

import numpy as np

from ._differences import norm
from ._driver import Steps
from ._linear_model import LinearModel
from ._residuals import Residuals, rounding
from ._result import Array


def marquardt(objective: Residuals, x: Array, f: float) -> Steps:
    box, step = objective.box, objective.options.step
    J, lengths = objective.jacobian(x, f)
    D, promised = lengths, math.inf
    radius = norm(D * (objective.size(x) if step is None else step))
    while True:
        D, noise, before = np.maximum(D, lengths), rounding(f, lengths * x), promised
        model = LinearModel(J, objective.residuals(x), D)
        while True:
            p = model.bounded_step(x, box, radius)
            promised, length = model.gain(p), norm(D * p)
            if not promised > objective.options.tol**2 * f or objective.negligible(1e3 * p):
                return
            new, value = objective.visit(x + p)
            if promised <= noise:  # f can no longer judge a step. Go on while the steps shrink.
                if promised < 0.8 * before and value <= f + noise:
                    break
                return
            if f - 0.75 * promised < value < math.inf:  # The valley bends: correct the step.
                bent = LinearModel(J, objective.residuals(new) - J.dot(p), D)
                q = bent.bounded_step(x, box, radius)
                if norm(D * (q - p)) < length / 2:
                    new, value = min((new, value), objective.visit(x + q), key=lambda v: v[1])
            ratio = (f - value) / promised
            if ratio < 0.25:
                radius = min(radius, length) / (2 if ratio > 0 else 4)
            elif ratio > 0.75:
                radius = max(radius, 2 * length)
            if ratio > 1e-4:
                break
        x, f = new, value
        yield x, f
        J, lengths = objective.jacobian(x, f)
