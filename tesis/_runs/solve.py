"""A problem of each kind, put to `modern`."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import legacy
from tesis._runs.branching import equality
from tesis._runs.functions import (
    Array,
    derivatives,
    formula,
    has_branch,
    hessian,
    jacobian,
    residuals,
)
from tesis._runs.series import smoothed
from tesis._runs.task import Task

_WITH_GRADIENT = "steepest", "newton", "dfp", "fletcher"
_MOST_FOR_HESSIAN = 20  # variables; past it, differences of the gradient cost less than n² formulas

Observer = Callable[[Array, float], None]


def solve(
    task: Task, problem: legacy.Problem, options: Mapping[str, Any], observe: Observer
) -> Any:
    """Modern's own result. `observe` hears of every evaluation, with the value minimised."""
    import modern  # It brings scipy, which a legacy run need not wait for.

    method, n = task.method, len(problem.start)

    def watched(function: Callable[[Array], Any], value: Callable[[Any], float] = float) -> Any:
        def call(x: Array) -> Any:
            result = function(x)
            observe(x, value(result))
            return result

        return call

    lower, upper = problem.lower or (-math.inf,) * n, problem.upper or (math.inf,) * n
    if task.kind == "reactor":
        reactor = modern.reactor
        search = reactor.optimum if task.restated else partial(reactor.unconstrained, method=method)
        return search(
            problem.start, branch_200=has_branch(problem), options=options, observe=observe
        )
    if task.kind == "fit":
        exact = isinstance(problem.model, legacy.Formula) and method != "powell"
        return modern.least_squares(
            watched(residuals(problem, strict=True), lambda r: r.dot(r)),
            problem.start,
            jacobian(problem) if exact else None,
            (lower, upper),
            method,
            options=options,
        )
    if task.kind == "series":
        return modern.minimize(
            watched(lambda weights: smoothed(problem, weights).deviation),
            problem.start,
            method=method,
            bounds=[(0, 1)] * n,
            options=options,
        )
    objective = formula(problem.objective, strict=True)
    bounds = list(zip(lower, upper, strict=True))
    constraints = [
        *map(equality, problem.equalities),
        *({"type": "ineq", "fun": formula(part, strict=True)} for part in problem.inequalities),
    ]
    if problem.equalities:
        return modern.branch_and_bound(
            watched(objective),
            problem.start,
            bounds=bounds,
            constraints=constraints,
            options=options,
        )
    exact = isinstance(objective, legacy.Formula)  # modern takes differences of a Python function
    with_hessian = exact and method == "newton" and n <= _MOST_FOR_HESSIAN
    return modern.minimize(
        watched(objective),
        problem.start,
        method=method,
        jac=derivatives(objective, n) if exact and method in _WITH_GRADIENT else None,
        hess=hessian(objective, n) if with_hessian else None,
        bounds=bounds,
        constraints=constraints,
        options=options,
    )
