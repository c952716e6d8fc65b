"""`branch_and_bound`: `minimize` for a problem in which some variables take separate values."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import Bounds

from ._methods.branch_and_bound import Choices, search_choices
from ._minimize import flexible_tolerance, minimize
from ._numerics.box import Box
from ._numerics.roots import Roots
from ._options import read_options
from ._problem.arguments import count, read_pairs, read_start
from ._problem.constraints import listed
from ._result import Array, Result, Status, joined


@dataclass(frozen=True)
class Discrete:
    """The constraint `equation(x[variable]) == 0`, whose roots are that variable's allowed values.

    `equation` must accept a number, or an array of them: `lambda v: np.sin(np.pi * v)` allows the
    whole numbers, and `lambda v: v * (v - 1)` allows 0 and 1.
    """

    variable: int
    equation: Callable[[Any], Any]


def branch_and_bound(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: Any = (),
    *,
    bounds: Any = None,
    constraints: Any = (),
    options: Mapping[str, Any] | None = None,
) -> Result:
    """Minimise `fun(x, *args)` where `constraints` may include `Discrete` variables.

    It first descends from `x0` as `minimize` does, and then searches the allowed values for a
    lower point. The arguments are those of `minimize`. A `maxfev` or `maxcev` in `options` is for
    all the runs together. Any other option is for each run.

    The result is that of `minimize` at the best point, with the work of all the runs, and with:

    descent
        The result of the first descent alone.
    searched
        The indices of the variables whose values were searched. It is empty if none has two
        allowed values, or if the descent failed for any reason but being infeasible.
    improved
        Whether the search found a better point than the descent.
    obstacle
        None if the search ruled out every other choice. Otherwise the reason why it did not.
    """
    x, given = read_start(x0), listed(constraints)
    box, runs = read_pairs(bounds, x.size), list[Result]()
    whole = read_options(options, x.size, flexible_tolerance.name, None)
    exact = [_as_equality(c, x) if isinstance(c, Discrete) else c for c in given]

    def solve(constraints: list[Any], start: Array, box: Box) -> Result:
        settings: dict[str, Any] = dict(options or {}, disp=None)
        for budget, spent, least in ("maxfev", "nfev", 1), ("maxcev", "ncev", 2):
            if settings.get(budget) is not None:
                settings[budget] = getattr(whole, budget) - sum(run[spent] for run in runs)
                if settings[budget] < least:
                    return Result(success=False, status=Status.MAXFEV)
        limits = Bounds(box.low, box.high)
        method = flexible_tolerance
        runs.append(
            minimize(fun, start, args, method, None, None, limits, constraints, options=settings)
        )
        return runs[-1]

    descent = solve(exact, x, box)
    choices: Choices = []
    relaxed, best, obstacle = [], None, None
    with np.errstate(all="ignore"):  # The scan for roots goes far, and may overflow.
        if descent.status in (Status.CONVERGED, Status.INFEASIBLE):
            for constraint, equality in zip(given, exact, strict=True):
                if isinstance(constraint, Discrete) and _leaves_a_choice(constraint, x):
                    choices.append((constraint.variable, Roots(constraint.equation)))
                else:
                    relaxed.append(equality)
        if choices:
            choices.sort(key=lambda choice: choice[0])
            f = descent.fun if descent.success else math.inf
            best, obstacle = search_choices(partial(solve, relaxed), x, box, choices, f)
    if best is not None and (polished := solve(exact, best.x, box)).success:
        best = polished  # It has met the equalities themselves, and has their multipliers.
    result = joined(runs, descent if best is None else best)
    searched = tuple(dict.fromkeys(j for j, _ in choices))
    result.update(descent=descent, searched=searched, improved=best is not None, obstacle=obstacle)
    if whole.disp:
        print(result.message)
    return result


def _leaves_a_choice(constraint: Discrete, x: Array) -> bool:
    first, last = Roots(constraint.equation).extent(x.item(constraint.variable))
    return first < last


def _as_equality(constraint: Discrete, x: Array) -> dict[str, Any]:
    j, equation = count(constraint.variable, "a Discrete's variable", 0), constraint.equation
    if j >= x.size:
        raise ValueError(f"a Discrete is about x[{j}], but x0 has {x.size} variables")
    needed = "a Discrete's equation must take an array and return one of the same shape"
    try:
        with np.errstate(all="ignore"):
            values = equation(np.full(2, x[j]))
    except (TypeError, ValueError) as error:
        raise TypeError(f"{needed}, as np.sin does and math.sin does not ({error})") from error
    if np.shape(values) != (2,):
        raise TypeError(needed)
    return {"type": "eq", "fun": lambda y: equation(y[j])}
