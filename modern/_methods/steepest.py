"""Steepest descent (Cauchy, 1847): Barón's STEEPEST.

Search along d = -g, where f falls fastest, and repeat. After an exact search the new gradient is
at right angles to the last, so the path zigzags, and in a narrow valley it crawls. It is here for
comparison, and is not a method to rely on. It is the only one whose path depends on the units of
the variables.

Since the thesis: the first trial is as long as the last step, whatever the size of g. Barón's
search could not see a step below 0.001 g, and looped for ever on Rosenbrock's valley.
"""

import numpy as np

from .._driver import Steps
from .._line_search import Line, search
from .._problem.objective import Objective
from .._result import Array


def steepest(objective: Objective, x: Array, f: float) -> Steps:
    length = float(objective.scale.step.max())
    while True:
        g = objective.gradient(x, f)
        d = -objective.box.project(x, g)
        t, new, f = search(Line(objective, x, f, d / np.abs(d).max(), g), length)
        if t:
            yield new, f
        if objective.scale.negligible(new - x):
            return
        x, length = new, abs(t)
