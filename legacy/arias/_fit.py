"""Checks the model and the data that all three programs take, and prepares them for a kernel."""

import inspect
import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from legacy._arguments import as_float, choice, dimension, is_sequence, real, vector
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._message import Message
from legacy._runner.problem import Function, Problem, function, start_for
from legacy._runner.trace import Point
from legacy.arias._own import COLUMNS

NAME = "mitscherlich"
_MODEL = "b1 + b2*exp(b3*x)"
_X = (-5.0, -3.0, -1.0, 1.0, 3.0, 5.0)
_Y = (127.0, 151.0, 379.0, 421.0, 460.0, 426.0)

Numbers = Sequence[float] | None


def pose(
    model: str | Function | None,
    x: object,
    y: Numbers,
    sigma: Numbers,
    start: Numbers,
    name: str | None,
    published_start: Point,
) -> Problem:
    """The problem to solve. It has a name only if it is the fit that the thesis published."""
    if name is not None:
        name = choice("published problem", name, [NAME])
    if (x is None) != (y is None):
        raise InputError("give both x and y, or neither for the six observations of the thesis")
    curve = function("the model", _MODEL if model is None else model, model=True)
    xs, ys = ([_X], _Y) if x is None else (_predictors(x), vector("y", y))
    sigmas = () if sigma is None else vector("sigma", sigma)
    _check_data(xs, ys, sigmas)
    text = "".join(curve.text.lower().split()) if isinstance(curve, Formula) else ""
    as_in_thesis = (xs, ys, text) == ([_X], _Y, _MODEL.replace(" ", ""))
    published = as_in_thesis and not sigmas and not getattr(curve, "names", ())
    if name and not published:
        raise InputError(
            Message("give either the problem {name!r} or a model and data of your own", name=name)
        )
    if isinstance(curve, Formula):
        _check_formula(curve, len(xs))
    point = start_for([curve], published_start if as_in_thesis and start is None else start)
    if not isinstance(curve, Formula):
        _check_arguments(curve, point)
    if len(ys) < len(point):
        sizes = {"size": len(point), "rows": len(ys), "field": "y"}
        raise InputError(
            Message("{size} parameters need as many observations, not {rows}", **sizes)
        )
    name, more_x = NAME if published else None, tuple(xs[1:])
    return Problem(point, name, model=curve, x=xs[0], y=ys, more_x=more_x, sigma=sigmas)


def _predictors(x: object) -> list[Point]:
    """The values of each predictor, from one sequence or from a sequence of them."""
    if is_sequence(x) and getattr(x, "ndim", 1) > 0:
        x = list(x)
        if x and is_sequence(x[0]) and as_float(x[0]) is None:
            return [vector(f"predictor {i} of x", values) for i, values in enumerate(x, 1)]
    return [vector("x", x)]


def _check_data(xs: Sequence[Point], ys: Point, sigmas: Point) -> None:
    for i, values in enumerate(xs, 1):
        if len(values) != len(ys):
            name = f"predictor {i} of x" if len(xs) > 1 else "x"
            raise InputError(
                f"{name} has {len(values):,} values and y has {len(ys):,}; they must be as many"
            )
    if sigmas and len(sigmas) != len(ys):
        raise InputError(
            f"sigma has {len(sigmas):,} values and y has {len(ys):,}; they must be as many"
        )
    for i, value in enumerate(sigmas, 1):
        real(f"value {i} of sigma", value, positive=True)


def _check_formula(model: Formula, predictors: int) -> None:
    if len(model.predictors) != predictors:
        raise InputError(
            f"x holds {predictors} predictor(s), but the model has {len(model.predictors)}: "
            f"{', '.join(model.predictors)}. Give one sequence for each, in that order"
        )
    for i in range(1, max(model.size, len(model.names)) + 1):
        if i not in model.variables and model.names:
            raise InputError(f"the model does not use {model.names[i - 1]}; leave that name out")
        if i not in model.variables:
            gap = {"last": model.size, "i": i, "field": "model"}
            raise InputError(
                Message("the model has b{last} but no b{i}; number them from b1 up", **gap)
            )


def _check_arguments(model: Function, start: Point) -> None:
    try:
        inspect.signature(model).bind(0.0, *start)
    except ValueError:  # a built-in function need not tell its signature
        return
    except TypeError as error:
        raise InputError(
            f"the model must take x and the {len(start)} parameter(s) of the start, "
            f"as model(x, b1, b2, ...): {error}"
        ) from None


def _side(name: str, given: Numbers, default: float, size: int) -> Point:
    """The lower or the upper bounds. An infinite one means that there is none."""
    if given is None:
        return (default,) * size
    return vector(name, given, size, unbounded=math.copysign(math.inf, default))


def bounded(problem: Problem, lower: Numbers, upper: Numbers, published: float) -> Problem:
    """The problem with the user's bounds. Only the published problem has bounds by default."""
    reach, size = published if problem.name else math.inf, len(problem.start)
    low, high = _side("lower", lower, -reach, size), _side("upper", upper, reach, size)
    for name, a, b, start in zip(names(problem), low, high, problem.start, strict=True):
        given = {"name": name, "a": a, "b": b, "start": start}
        if a >= b:
            raise InputError(
                Message(
                    "the lower bound of {name}, {a:g}, must be below its upper, {b:g}",
                    **given,
                    field="lower",
                )
            )
        if (lower is not None and start < a) or (upper is not None and start > b):
            raise InputError(
                Message(
                    "{name} starts at {start:g}, outside its bounds of {a:g} and {b:g}",
                    **given,
                    field="start",
                )
            )
    if all(map(math.isinf, low + high)):
        return problem
    return replace(problem, lower=low, upper=high)


def smallness(problem: Problem) -> float:
    """The factor, 1 or less, by which to scale the listings' absolute thresholds on a parameter.

    The listings assume that no parameter is much below 0.01. They would treat a smaller one as
    having converged from the start.
    """
    return 1.0 if problem.name else min([1.0, *(100 * abs(b) for b in problem.start if b)])


def names(problem: Problem) -> Sequence[str]:
    """What the parameters are called."""
    own = problem.model.names if isinstance(problem.model, Formula) else ()
    return own or [f"b{i}" for i in range(1, len(problem.start) + 1)]


def layout(problem: Problem, array: str) -> tuple[int, int]:
    """The number of predictors, and the column of the sigmas or 0. `array` names the table."""
    predictors, weighted = 1 + len(problem.more_x), bool(problem.sigma)
    what = "weighted predictors" if weighted else "predictors"
    dimension(what, predictors, COLUMNS - 1 - weighted, array)
    return predictors, (predictors + 2) * weighted


def columns(problem: Problem) -> list[float]:
    """The table of observations, one column after another."""
    return [*problem.x, *problem.y, *chain(*problem.more_x), *problem.sigma]


def for_the_kernel(problem: Problem) -> Function:
    """The model as a kernel calls it, with any further predictors after the parameters."""
    model: Any = problem.model
    if isinstance(model, Formula) or not problem.more_x:
        return function("the model", model, model=True)
    n = len(problem.start)
    return lambda x, *values: model(np.array([x, *values[n:]]), *values[:n])
