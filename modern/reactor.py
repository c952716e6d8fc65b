"""The reactor that Farías (1976) optimised, and two ways to search for its best design.

`design`, `profit` and `heat_load` are the model, which `_reactor_model.py` explains. A design is a
temperature T and a feed Q, and it can be built only if its heat load QP is not negative. `optimum`
states that as a constraint. `unconstrained` does without one, as Farías did.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any

from numpy.typing import ArrayLike

from ._minimize import minimize
from ._options import read_options
from ._problem.arguments import read_start
from ._reactor_model import NO_HEAT, Design, design, heat_load, profit
from ._result import Array, Result, Status, out_of_calls

__all__ = ["Design", "design", "heat_load", "optimum", "profit", "unconstrained"]


def optimum(
    start: ArrayLike = (150.0, 1600.0),
    *,
    branch_200: bool = False,
    options: Mapping[str, Any] | None = None,
    observe: Callable[[Array, float], Any] | None = None,
) -> Result:
    """Maximise the profit subject to QP >= 0. In the result x is (T, Q) and fun is -profit.

    `options` are those of `minimize`. `observe(x, f)` is told of every evaluation.
    """
    x0, loss = _read_start(start), _loss(branch_200, math.nan, observe)
    budget = read_options(options, 2, "flexible-tolerance", None)

    def solve(low: float, high: float, maxfev: int, maxcev: int) -> Result:
        return minimize(
            loss,
            x0,
            bounds=[(low, high), (801, math.inf)],
            constraints={"type": "ineq", "fun": lambda x: heat_load(x[0], x[1])},
            options={**(options or {}), "maxfev": maxfev, "maxcev": maxcev},
        )

    if not branch_200:
        return solve(95, math.inf, budget.maxfev, budget.maxcev)
    # The cost jumps at 200 °F, which makes a local optimum there. So each side gets a run.
    cool = solve(95, 200, budget.maxfev, budget.maxcev)
    maxfev, maxcev = budget.maxfev - cool.nfev, budget.maxcev - cool.ncev
    if maxfev < 1 or maxcev < 2:
        return cool
    hot = solve(math.nextafter(200, 201), math.inf, maxfev, maxcev)
    hot.trace = [iterate._replace(nfev=iterate.nfev + cool.nfev) for iterate in hot.trace]
    best = hot if hot.fun < cool.fun or math.isnan(cool.fun) else cool
    best.nfev, best.ncev = cool.nfev + hot.nfev, cool.ncev + hot.ncev
    best.nfev_search = best.nfev - best.nfev_check
    if hot.status == Status.MAXFEV:
        message = out_of_calls(budget.maxfev).message if best.nfev == budget.maxfev else hot.message
        best.update(success=False, status=hot.status, message=message)
    return best


def unconstrained(
    start: ArrayLike = (150.0, 1600.0),
    *,
    method: str = "fletcher",
    branch_200: bool = False,
    options: Mapping[str, Any] | None = None,
    observe: Callable[[Array, float], Any] | None = None,
) -> Result:
    """Maximise the profit as Farías did: with no constraint, and a profit of 0 where QP < 0.

    `method` is any method of `minimize`; the other arguments and the result are as for `optimum`.
    The search climbs to the edge QP = 0, where the profit drops to 0. It cannot follow that edge,
    so it usually ends short of the optimum.
    """
    loss = _loss(branch_200, 0.0, observe)
    return minimize(loss, _read_start(start), method=method, options=options)


def _read_start(start: ArrayLike) -> Array:
    x0 = read_start(start)
    if x0.size != 2:
        raise ValueError(f"start must be (T, Q), not {x0.size} numbers")
    return x0


def _loss(
    branch_200: bool, if_heated: float, observe: Callable[[Array, float], Any] | None
) -> Callable[[Array], float]:
    """Minus the profit, or the value `if_heated` for a plant that would need heating."""

    def loss(x: Array) -> float:
        heated = heat_load(x[0], x[1]) < -NO_HEAT
        f = if_heated if heated else -profit(x[0], x[1], branch_200=branch_200)
        if observe is not None:
            observe(x, f)
        return f

    return loss
