"""Arias 1986: nonlinear regression by Gauss-Newton, Marquardt and Powell, on a VAX-11.

With no arguments, each program repeats its published run: `y = b1 + b2*exp(b3*x)` on six
observations. In the result, `x` holds the parameters and `f` the sum of squares.
"""

from collections.abc import Mapping

from legacy.arias import _programs
from legacy.arias._programs import gauss, marquardt, powell

FIXES: Mapping[str, tuple[str, ...]] = {name: tuple(ids) for name, ids in _programs.BUGS.items()}

__all__ = ["FIXES", "gauss", "marquardt", "powell"]
