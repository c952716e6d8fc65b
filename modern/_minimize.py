"""`minimize`, and each of its methods as a callable that scipy accepts."""

import sys
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._driver import Steps, drive
from ._methods import dfp as _dfp
from ._methods import dsc as _dsc
from ._methods import fletcher as _fletcher
from ._methods import flexible_tolerance as _flexible_tolerance
from ._methods import friedman_savage as _friedman_savage
from ._methods import hooke_jeeves as _hooke_jeeves
from ._methods import newton as _newton
from ._methods import powell as _powell
from ._methods import steepest as _steepest
from ._options import read_options
from ._problem.arguments import (
    bind_derivative,
    choice,
    read_callback,
    read_pairs,
    read_start,
    refuse_keywords,
    with_args,
)
from ._problem.constrained import Constrained
from ._problem.constraints import listed, read_constraint
from ._problem.objective import Objective
from ._result import Array, Result
from ._verify.check import check


class Method:
    """A method of `minimize`, in the form that `scipy.optimize.minimize(method=...)` calls."""

    def __init__(
        self, steps: Callable[[Any, Array, float], Steps], line_search: str | None
    ) -> None:
        self.steps, self.line_search = steps, line_search
        self.__name__ = steps.__name__
        self.__doc__ = sys.modules[steps.__module__].__doc__
        self.name = steps.__name__.replace("_", "-")

    def __repr__(self) -> str:
        return f"modern.{self.__name__}"

    def __reduce__(self) -> str:
        """Like a function, a method is pickled by its name, and is its own copy."""
        return self.__name__

    def __call__(
        self,
        fun: Callable[..., Any],
        x0: ArrayLike,
        args: Any = (),
        jac: Any = None,
        hess: Any = None,
        hessp: None = None,
        bounds: Any = None,
        constraints: Any = (),
        callback: Callable[..., Any] | None = None,
        **options: Any,
    ) -> Result:
        if hessp is not None:
            raise ValueError(f"{self.name} cannot use hessp; give hess, or neither")
        return minimize(
            fun, x0, args, self, jac, hess, bounds, constraints, None, callback, options
        )


steepest = Method(_steepest.steepest, "dsc")
newton = Method(_newton.newton, "wolfe")
dfp = Method(_dfp.dfp, "wolfe")
fletcher = Method(_fletcher.fletcher, "wolfe")
powell = Method(_powell.powell, "dsc")
dsc = Method(_dsc.dsc, "dsc")
hooke_jeeves = Method(_hooke_jeeves.hooke_jeeves, None)
friedman_savage = Method(_friedman_savage.friedman_savage, "dsc")
flexible_tolerance = Method(_flexible_tolerance.flexible_tolerance, None)

_ALL = steepest, newton, dfp, fletcher, powell, dsc, hooke_jeeves, friedman_savage
METHODS = {method.name: method for method in (*_ALL, flexible_tolerance)}

# A method pickled by version 0.1.0 names its file as it was then, such as `modern._dfp`.
for _method in METHODS.values():
    sys.modules[f"{__package__}._{_method.__name__}"] = sys.modules[_method.steps.__module__]


def minimize(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: Any = (),
    method: str | Method | None = None,
    jac: Any = None,
    hess: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    tol: float | None = None,
    callback: Callable[..., Any] | None = None,
    options: Mapping[str, Any] | None = None,
    **unset: None,
) -> Result:
    """Find a local minimum of `fun(x, *args)`, starting from `x0`. The arguments are scipy's.

    method
        steepest, newton, dfp, fletcher (the default), powell, dsc, hooke-jeeves, friedman-savage,
        or flexible-tolerance (the default with constraints, and the only one to take them).
    jac, hess
        The gradient and the Hessian; by default, differences. `jac=True` if `fun` returns (f, g).
    bounds
        A (low, high) for each variable, or a `Bounds`. A start outside is moved to them.
    constraints
        Dicts of type "eq" or "ineq" (>= 0), `LinearConstraint`s and `NonlinearConstraint`s.
    tol
        The relative accuracy asked of x, 1e-8 by default.
    callback
        `callback(x)` or `callback(intermediate_result)`. It may raise `StopIteration`.
    options
        `maxiter`, `maxfev`, `step` (the first move, in the units of x), `line_search` ("dsc",
        "golden" or "wolfe"), `maxcev` (calls of each constraint) and `disp` (print the message).

    The result has `x`, `fun`, `success`, `status`, `message`, `nit`, `nfev` (which is
    `nfev_search` + `nfev_check`), `njev`, `restarts` and `trace`. Flexible tolerance adds `maxcv`,
    `kkt`, `multipliers` and `ncev`. An unknown keyword or option is ignored if it is None.
    """
    refuse_keywords("minimize", unset)
    x, constraints = read_start(x0), listed(constraints)
    if method is None:
        method = flexible_tolerance if constraints else fletcher
    else:  # By name, since a method that version 0.1.0 pickled opens as a separate object.
        method = choice(method.name if isinstance(method, Method) else method, METHODS, "method")
    if constraints and method is not flexible_tolerance:
        raise ValueError(f"{method.name} cannot honour constraints; use flexible-tolerance")
    settings = read_options(options, x.size, method.name, method.line_search, tol)
    box, watch = read_pairs(bounds, x.size), read_callback(callback)
    gradient = True if jac is True else bind_derivative(jac, args, "jac")
    hessian = bind_derivative(hess, args, "hess")
    parts = with_args(fun, args, "fun"), gradient, hessian, x, box, settings
    with np.errstate(all="ignore"):  # A trial point may lie outside the function's domain.
        if method is not flexible_tolerance:
            return drive(method.steps, check, Objective(*parts), watch)
        region = [read_constraint(given, box.clip(x)) for given in constraints]
        return drive(method.steps, check, Constrained(*parts, region), watch)
