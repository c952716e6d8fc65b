"""Friedman and Savage's one factor at a time (1947): Bures's second program.

Minimise along the first variable with the others fixed, then along the second, and so on round.
It needs no derivatives and is quick when the variables hardly interact. In a valley that runs
across the axes it crawls.

Since the thesis: Bures stepped only upwards, by a fixed amount, so she ended on a grid point that
depended on the start. Here each variable gets a line search, both ways and within its bounds.
"""

import numpy as np

from .._driver import Steps
from .._line_search import sweep
from .._problem.objective import Objective
from .._result import Array


def friedman_savage(objective: Objective, x: Array, f: float) -> Steps:
    axes, steps = np.diag(objective.scale.step), np.ones(x.size)
    while True:
        start = x
        x, f = sweep(objective, x, f, axes, steps)[-1]
        yield x, f
        if objective.scale.negligible(x - start):
            return
