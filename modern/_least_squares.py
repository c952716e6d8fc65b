"""`least_squares` and its three methods."""

import inspect
from collections.abc import Callable, Mapping
from contextlib import suppress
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
    refuse_keywords,
    with_args,
)
from ._problem.residuals import Residuals
from ._result import Array, Result, variables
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
    **unset: None,
) -> Result:
    """Minimise half the sum of squares of the residuals `fun(x, *args)`, starting from `x0`.

    jac
        The m by n Jacobian; by default, differences.
    bounds
        (lows, highs), each one number or one for each parameter, or a `Bounds`.
    method
        marquardt, gauss-newton or powell.
    options
        `maxiter`, `maxfev`, `tol` (3e-7), `step`, `disp` and, except for marquardt, `line_search`.

    The result has scipy's `x`, `cost`, `fun`, `jac`, `grad`, `optimality` and `active_mask`;
    `stderr`, `covariance`, `correlation` and `rank`; and the record of the run, as `minimize`.
    """
    refuse_keywords("least_squares", unset)
    x = read_start(x0)
    steps, line_search = choice(method, METHODS, "method")
    box = read_limits(bounds, x.size)
    settings = read_options(options, x.size, method, line_search, TOL)
    if _may_unpack(fun, args):
        fun, jac, args = *_with_listed_args(fun, jac, args), ()
    residuals, jacobian = with_args(fun, args, "fun"), bind_derivative(jac, args, "jac")
    objective = Residuals(residuals, jacobian, None, x, box, settings)
    check = partial(check_fit, second_try=SecondTry(steps, objective))
    with np.errstate(all="ignore"):  # A trial point may lie outside the function's domain.
        result = drive(steps, check, objective)
    free = box.n_free
    if result.success and result.rank < free:
        undetermined = np.flatnonzero(np.isinf(result.stderr)).tolist()
        result.message += (
            f"; the Jacobian has rank {result.rank} of {free},"
            f" so the data do not determine {variables(undetermined) or 'every parameter'}"
        )
    return result


def _may_unpack(fun: Any, args: Any) -> bool:
    """Whether `args` is a list or an array, and `fun` has a parameter for each of its entries."""
    if not isinstance(args, list | np.ndarray):
        return False
    try:
        inspect.signature(fun).bind(None, *args)
    except (TypeError, ValueError):
        return False
    return True


def _with_listed_args(fun: Any, jac: Any, listed: Any) -> tuple[Any, Any]:
    """`fun` and `jac` as functions of x alone, where `args` may or may not need unpacking.

    scipy's `least_squares` unpacks such a list, and its `minimize` passes it as one argument. Both
    work here: the list is unpacked if the first call of `fun` cannot use it whole.
    """
    args: tuple[Any, ...] | None = None

    def residuals(x: Array) -> Any:
        nonlocal args
        if args is not None:
            return fun(x, *args)
        args = (listed,)
        with suppress(Exception):  # If the list is not the cause, the next call raises it again.
            if np.ndim(value := fun(x.copy(), listed)) <= 1:
                return value
        args = tuple(listed)
        return fun(x, *args)

    def jacobian(x: Array) -> Any:
        return jac(x, *args or ())

    return residuals, jacobian if callable(jac) else jac
