"""Davies, Swann and Campey's rotating axes (1964): Barón's COLOMBIA. It needs no derivatives.

Search along each of n orthogonal directions. Then turn the frame, so that the first direction
lies along the whole move, the second along the move without its first leg, and so on. The frame
follows a valley as it bends.

Since the thesis: a QR factorisation turns the frame. It stays orthogonal when a leg is zero, which
Gram-Schmidt needed a special case for. Angles are measured with each variable in units of its
first step.
"""

import numpy as np

from .._driver import Steps
from .._line_search import sweep
from .._problem.objective import Objective
from .._result import Array


def dsc(objective: Objective, x: Array, f: float) -> Steps:
    unit, Q, steps = objective.scale.step, np.eye(x.size), np.ones(x.size)
    while True:
        start = x
        path = sweep(objective, x, f, Q.T * unit, steps)
        x, f = path[-1]
        yield x, f
        if objective.scale.negligible(x - start):
            return
        A = np.array([(x - corner) / unit for corner, _ in path[:-1]]).T
        Q = np.linalg.qr(A).Q
        steps[0] = np.linalg.norm(A[:, 0])
