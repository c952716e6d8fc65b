"""The checked problem that the three programs share, and the defaults that follow from it."""

import inspect
import math
from collections.abc import Sequence
from dataclasses import replace

from legacy._arguments import choice, vector
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._runner.problem import Function, Problem, function, start_for
from legacy._runner.trace import Point

NAME = "mitscherlich"
_MODEL = "b1 + b2*exp(b3*x)"
_X = (-5.0, -3.0, -1.0, 1.0, 3.0, 5.0)
_Y = (127.0, 151.0, 379.0, 421.0, 460.0, 426.0)

Numbers = Sequence[float] | None


def pose(
    model: str | Function | None,
    x: Numbers,
    y: Numbers,
    start: Numbers,
    name: str | None,
    published_start: Point,
) -> Problem:
    """The problem to solve. It bears a name if its model and data are those of the thesis."""
    if name is not None:
        name = choice("published problem", name, [NAME])
    if (x is None) != (y is None):
        raise InputError("give both x and y, or neither for the six observations of the thesis")
    curve = function("the model", _MODEL if model is None else model, model=True)
    xs, ys = (_X, _Y) if x is None else (vector("x", x), vector("y", y))
    if len(xs) != len(ys):
        raise InputError(f"x has {len(xs):,} values and y has {len(ys):,}; they must be as many")
    text = curve.text if isinstance(curve, Formula) else ""
    published = (xs, ys) == (_X, _Y) and "".join(text.lower().split()) == _MODEL.replace(" ", "")
    if name and not published:
        raise InputError(f"give either the problem {name!r} or a model and data of your own")
    point = start_for([curve], published_start if published and start is None else start)
    if isinstance(curve, Formula) and len(curve.variables) < curve.size:
        unused = min(set(range(1, curve.size)) - set(curve.variables))
        raise InputError(f"the model has b{curve.size} but no b{unused}; number them from b1 up")
    if not isinstance(curve, Formula):
        _check_arguments(curve, point)
    if len(xs) < len(point):
        raise InputError(f"{len(point)} parameters need as many observations, not {len(xs)}")
    return Problem(point, NAME if published else None, model=curve, x=xs, y=ys)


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
    """One side's bounds. An infinite one stands for none."""
    if given is None:
        return (default,) * size
    return vector(name, given, size, unbounded=math.copysign(math.inf, default))


def bounded(problem: Problem, lower: Numbers, upper: Numbers, published: float) -> Problem:
    """With the user's bounds. The published problem has its own, and any other has none."""
    reach, size = published if problem.name else math.inf, len(problem.start)
    low, high = _side("lower", lower, -reach, size), _side("upper", upper, reach, size)
    for i, (a, b, start) in enumerate(zip(low, high, problem.start, strict=True), 1):
        if a >= b:
            raise InputError(f"the lower bound of b{i}, {a:g}, must be below its upper, {b:g}")
        if (lower is not None and start < a) or (upper is not None and start > b):
            raise InputError(f"b{i} starts at {start:g}, outside its bounds of {a:g} and {b:g}")
    if all(map(math.isinf, low + high)):
        return problem
    return replace(problem, lower=low, upper=high)


def smallness(problem: Problem) -> float:
    """The factor, 1 or less, for the listings' absolute thresholds on a parameter.

    They suppose that none is much below 0.01, and would take a smaller one for settled.
    """
    return 1.0 if problem.name else min([1.0, *(100 * abs(b) for b in problem.start if b)])
