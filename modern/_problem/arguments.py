"""Turn what the caller passed into what the methods need, or say what is wrong with it."""

import inspect
import math
from collections.abc import Callable, Mapping
from numbers import Integral
from typing import Any, TypeVar

import numpy as np
from scipy.optimize import Bounds, OptimizeResult

from .._numerics.box import Box, no_bounds
from .._result import Array

T = TypeVar("T")
NO_LIMITS = -np.inf, np.inf


def reals(value: Any, name: str, trial: bool = False) -> Array:
    """A fresh array of floats, with NaN for masked entries. Text and None are refused.

    Complex numbers are refused too, except from a `trial` point, where they become NaN. Python
    gives one for (-1.0) ** 0.5, which only means that the trial has left the function's domain.
    """
    try:
        array = np.asarray(value)
        if array.dtype.kind in "fiub":
            if isinstance(value, np.ma.MaskedArray):
                return np.where(value.mask, np.nan, array.astype(float))
            return array.astype(float)
        if array.dtype.kind == "c" and trial:
            return np.where(array.imag == 0, array.real, np.nan).astype(float)
        if array.dtype.kind == "O" and not any(v is None or isinstance(v, str) for v in array.flat):
            return array.astype(float)
    except (TypeError, ValueError):
        pass
    raise TypeError(f"{name} must be real numbers, not {value!r:.60}")


def as_vector(array: Array) -> Array:
    """A single number, or a table of one column, as a vector. Any other shape is left as it is."""
    return array.reshape(-1) if array.shape[1:] == (1,) or array.ndim == 0 else array


def shaped(value: Any, shape: tuple[int, ...], name: str, trial: bool = False) -> Array:
    """An array from the user's function, in the given shape. Axes of length one are ignored."""
    array = reals(value.toarray() if hasattr(value, "toarray") else value, name, trial)
    if array.shape != shape and array.squeeze().shape != tuple(k for k in shape if k != 1):
        raise ValueError(f"{name} must have shape {shape}, not {array.shape}")
    return array.reshape(shape)


def count(value: Any, name: str, least: int) -> int:
    whole = isinstance(value, (int, Integral)) or (isinstance(value, float) and value.is_integer())
    if not whole or isinstance(value, bool):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return int(value)


def choice(name: Any, choices: Mapping[str, T], what: str) -> T:
    key = name.lower().replace("_", "-") if isinstance(name, str) else None
    if key is None or key not in choices:
        raise ValueError(f"unknown {what} {name!r}; choose from {', '.join(choices)}")
    return choices[key]


def with_args(fun: Any, args: Any, name: str) -> Callable[[Array], Any]:
    """fun(x, *args), as a function of x."""
    if not callable(fun):
        raise TypeError(f"{name} must be callable, not {fun!r:.60}")
    extra = args if isinstance(args, tuple) else (args,)
    bound: Callable[[Array], Any] = (lambda x: fun(x, *extra)) if extra else fun
    return bound


def refuse_keywords(function: str, keywords: Mapping[str, Any]) -> None:
    """Code written for scipy passes on keywords that it has left at None. Those ask for nothing."""
    for name, value in keywords.items():
        if value is not None:
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")


def bind(fun: Any, args: Any, name: str) -> Callable[[Array], Any]:
    """Like `with_args`, but `fun` gets a copy of x, which it may keep or overwrite."""
    bound = with_args(fun, args, name)
    return lambda x: bound(x.copy())


def bind_derivative(fun: Any, args: Any, name: str) -> Callable[[Array], Any] | None:
    """The user's derivative, or None for any of scipy's ways to ask for differences."""
    if fun is None or fun is False or (isinstance(fun, str) and fun in ("2-point", "3-point")):
        return None
    return bind(fun, args, name)


def read_start(x0: Any) -> Array:
    x = as_vector(reals(x0, "x0"))
    if x.ndim != 1 or x.size == 0:
        raise ValueError(f"x0 must be a vector of at least one number, not of shape {x.shape}")
    if not all(map(math.isfinite, x.tolist())):
        j = int(np.argmin(np.isfinite(x)))
        raise ValueError(f"x0 must be finite, but x0[{j}] is {x[j]}")
    return x


def per_variable(value: Any, n: int, name: str) -> Array:
    """A number for each of n variables. A single number serves for all."""
    array = as_vector(reals(value, name))
    if array.shape not in ((1,), (n,)):
        raise ValueError(f"{name} must be one number or {n}, as in x0, not of shape {array.shape}")
    return np.full(n, array)


def read_limits(bounds: Any, n: int) -> Box:
    """Bounds as least_squares takes them: (lows, highs) or a Bounds."""
    if bounds is None or bounds is NO_LIMITS:
        return no_bounds(n)
    if isinstance(bounds, Bounds):
        bounds = bounds.lb, bounds.ub
    try:
        lows, highs = bounds
    except (TypeError, ValueError):
        raise ValueError("bounds must be (lows, highs) or a scipy Bounds") from None
    if any(value is None for side in (lows, highs) for value in np.array(side, object).flat):
        raise TypeError("in (lows, highs) or a Bounds, write inf or -inf for no limit, not None")
    box = Box(per_variable(lows, n, "the lower bounds"), per_variable(highs, n, "the upper bounds"))
    for j, (low, high) in enumerate(box.limits):
        if not low <= high or low == np.inf or high == -np.inf:
            raise ValueError(f"no value lies within the bounds of x[{j}]: low {low}, high {high}")
    return box


def read_pairs(bounds: Any, n: int) -> Box:
    """Bounds as minimize takes them: a (low, high) for each variable, or a Bounds."""
    if bounds is None or isinstance(bounds, Bounds):
        return read_limits(bounds, n)
    try:
        pairs = [(-np.inf if a is None else a, np.inf if b is None else b) for a, b in bounds]
    except (TypeError, ValueError):
        raise ValueError("bounds must be (low, high) pairs or a scipy Bounds") from None
    if len(pairs) != n:
        raise ValueError(f"bounds has {len(pairs)} pairs, but x0 has {n} variables")
    return read_limits(zip(*pairs, strict=True), n)


def read_callback(callback: Any) -> Callable[[Array, float], Any] | None:
    """Either of scipy's forms: callback(x), or callback(intermediate_result)."""
    if callback is None:
        return None
    plain = bind(callback, (), "callback")
    try:
        names = set(inspect.signature(callback).parameters)
    except ValueError:  # Some built-ins have no signature.
        names = set()
    if names == {"intermediate_result"}:
        return lambda x, f: callback(intermediate_result=OptimizeResult(x=x.copy(), fun=f))
    return lambda x, _: plain(x)
