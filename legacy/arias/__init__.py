"""Arias, 1986: three programs for nonlinear regression, on a VAX-11.

With no arguments, each program repeats its published run: `y = b1 + b2*exp(b3*x)` on six
observations. In the result, `x` holds the parameters and `f` the sum of squares, as the program
computed it. `stop` is the program's own reason, but `converged` is checked afterwards in binary64,
by a few passes over the data that `calls` does not count.
"""

from collections.abc import Mapping
from types import MappingProxyType

from legacy.arias._bugs import BUGS as _BUGS
from legacy.arias._programs import gauss, marquardt, powell

__all__ = ["FIXES", "gauss", "marquardt", "powell"]

FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType({k: tuple(v) for k, v in _BUGS.items()})
