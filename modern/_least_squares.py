"""`least_squares` and its three methods."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._driver import drive
from ._methods.gauss_newton import gauss_newton
from ._methods.marquardt import marquardt
from ._methods.powell_fit import powell_fit
from ._methods.second_try import SecondTry
from ._options import read_options
from ._problem.arguments import (
    NO_LIMITS,
    bind_derivative,
    choice,
    read_limits,
    read_start,
    with_args,
)
from ._problem.residuals import Residuals
from ._result import Result
from ._verify.fit_check import check_fit

TOL = 3e-7  # enough for six correct digits of each parameter

# Each method, with its default line search.
METHODS = {
    "gauss-newton": (gauss_newton, "wolfe"),
    "marquardt": (marquardt, None),
    "powell": (powell_fit, "dsc"),
}


def least_squares(
    fun: Callable[..., Any],
    x0: ArrayLike,
    jac: Any = None,
    bounds: Any = NO_LIMITS,
    method: str = "marquardt",
    args: Any = (),
    *,
    options: Mapping[str, Any] | None = None,
) -> Result:
    """Minimise half the sum of squares of the residuals `fun(x, *args)`, starting from `x0`.

    jac
        The m by n Jacobian; by default, differences.
    bounds
        (lows, highs), each one number or one for each parameter, or a `Bounds`.
    method
        marquardt, gauss-newton or powell.
    options
        `maxiter`, `maxfev`, `tol` (3e-7), `step` and, except for marquardt, `line_search`.

    The result has scipy's `x`, `cost`, `fun`, `jac`, `grad`, `optimality` and `active_mask`;
    `stderr`, `covariance`, `correlation` and `rank`; and the record of the run, as `minimize`.
    """
    x = read_start(x0)
    steps, line_search = choice(method, METHODS, "method")
    box = read_limits(bounds, x.size)
    settings = read_options(options, x.size, method, line_search, TOL)
    residuals, jacobian = with_args(fun, args, "fun"), bind_derivative(jac, args, "jac")
    objective = Residuals(residuals, jacobian, None, x, box, settings)
    check = partial(check_fit, second_try=SecondTry(steps, objective))
    with np.errstate(all="ignore"):  # A trial point may lie outside the function's domain.
        result = drive(steps, check, objective)
    free = box.n_free
    if result.success and result.rank < free:
        result.message += (
            f"; the Jacobian has rank {result.rank} of {free},"
            " so the data do not determine every parameter"
        )
    return result
