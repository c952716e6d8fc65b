"""Davidon, Fletcher and Powell's variable metric (1963): Bures's first program.

    H ← H + δδ'/δ'γ - Hγγ'H/γ'Hγ

The first term builds the inverse Hessian; the second removes the guess that it replaces. With
exact searches a quadratic is solved in n steps. With rough ones H is slow to recover, so the
default search is a close one.

Since the thesis: Bures halved the step until f or the gradient's norm fell, so she could end above
her start; here f always falls. She halved it to stay in [0, 1], and stuck at the edge; here the
path slides along a bound. Her differences had a fixed step of 0.0001, and she stopped as soon as
an iteration gained less than 0.1%.
"""

from .._driver import Steps
from .._problem.objective import Objective
from .._result import Array
from .variable_metric import plus, variable_metric


def dfp_update(H: Array, delta: Array, u: Array, measured: float, expected: float) -> Array:
    H = plus(H, 1 / measured, delta, delta)
    return plus(H, -1 / expected, u, u)


def dfp(objective: Objective, x: Array, f: float) -> Steps:
    return variable_metric(objective, x, f, dfp_update, slope_ratio=0.1)
