"""Powell's conjugate directions (1964): Barón's IRENE. It needs no derivatives.

Search along each of n directions, at first the axes. The whole move of that sweep points along
the valley, so search along it too, and let it replace the direction that gained the most, Δ.
On a quadratic the new directions are conjugate. Powell's test refuses a replacement that would
leave the directions nearly dependent.

Since the thesis: IRENE should note which direction gained the most. Instead it counts how often a
larger gain was seen, which is right only for n = 2. Its searches could not see a step below
0.001, so it stalled in Rosenbrock's valley at (1.413, 1.998).
"""

import numpy as np

from .._driver import Steps
from .._line_search import Line, search, sweep
from .._problem.objective import Objective
from .._result import Array


def powell(objective: Objective, x: Array, f: float) -> Steps:
    D, steps = np.diag(objective.scale.step), np.ones(x.size)
    while True:
        start, f1 = x, f
        path = sweep(objective, x, f, D, steps)
        x, f = path[-1]
        if objective.scale.negligible(x - start):
            yield x, f
            return
        gains = -np.diff([value for _, value in path])
        m, delta = int(gains.argmax()), gains.max()
        phi = Line(objective, x, f, x - start)
        f2, f3 = np.float64(f), np.float64(phi(1.0))
        if f3 < f1 and 2 * (f1 - 2 * f2 + f3) * ((f1 - f2 - delta) / (f1 - f3)) ** 2 < delta:
            _, x, f = search(phi)
            D, steps = np.vstack([np.delete(D, m, 0), phi.d]), np.append(np.delete(steps, m), 1.0)
        yield x, f
