"""Fletcher's variable metric (1970): Farías's MFRI, and the default method.

Fletcher saw that the close line search can go: try the whole step, and keep it if f falls enough.
To keep H healthy without the search he switches between two corrections. If δ'γ < γ'Hγ, H is too
large along γ and takes the DFP formula. Otherwise it takes the one now called BFGS:

    H ← H + (1 + γ'Hγ/δ'γ) δδ'/δ'γ - (δγ'H + Hγδ')/δ'γ

Since the thesis: the step is lengthened until the slope has eased (Wolfe's condition), which makes
δ'γ > 0, and H is left alone if it is not. MFRI lacks that test, so its H turns indefinite and most
of its runs end pointing uphill. A step to where f is undefined is shortened. An H that is
too small is enlarged as a whole (`variable_metric.py`). The DFP formula is kept for an H that is
ten times too large: used at every chance, it can circle a minimum for thousands of steps.
"""

from .._driver import Steps
from .._problem.objective import Objective
from .._result import Array
from .dfp import dfp_update
from .variable_metric import plus, variable_metric


def switching_update(H: Array, delta: Array, u: Array, measured: float, expected: float) -> Array:
    if 10 * measured < expected:
        return dfp_update(H, delta, u, measured, expected)
    H = plus(H, (1 + expected / measured) / measured, delta, delta)
    H = plus(H, -1 / measured, delta, u)
    return plus(H, -1 / measured, u, delta)


def fletcher(objective: Objective, x: Array, f: float) -> Steps:
    return variable_metric(objective, x, f, switching_update, slope_ratio=0.9)
