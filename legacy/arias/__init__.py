"""Arias, 1986: three programs for nonlinear regression, on a VAX-11.

With no arguments, each program repeats its published run: `y = b1 + b2*exp(b3*x)` on six
observations. For a fit of your own, give these:

- `model`: a formula in x and b1..bn, a `Formula` with names of its own, or a function
  `model(x, *b)`, which is called for one observation at a time.
- `x`: the predictor's values. For several predictors, give one sequence for each, in the order of
  `Formula.predictors`; a function then gets x as an array. The limit is 9, or 8 with `sigma`.
- `y` and `start`: the observations, and the first values of the parameters.
- `sigma`, if the fit is weighted: the standard deviation of each y. It divides that residual.

In the result, `x` holds the parameters and `f` the sum of squares, as the program computed it.
`stop` is the program's own reason for ending. `converged` comes from a check made afterwards in
binary64, whose passes over the data are not counted in `calls`.
"""

from collections.abc import Mapping
from types import MappingProxyType

from legacy.arias._bugs import BUGS as _BUGS
from legacy.arias._programs import gauss, marquardt, powell

__all__ = ["FIXES", "gauss", "marquardt", "powell"]

FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType({k: tuple(v) for k, v in _BUGS.items()})
