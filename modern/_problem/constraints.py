"""scipy's three kinds of constraint, as one vector c(x) with c = 0 or c >= 0 in each entry."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from scipy.optimize import LinearConstraint, NonlinearConstraint

from .._numerics.box import Box
from .._numerics.differences import Function, derivative
from .._result import Array, Status, Stop
from .arguments import bind, bind_derivative, reals, shaped
from .math_errors import is_math_error

KINDS = Mapping | LinearConstraint | NonlinearConstraint


class Constraint:
    """low <= fun(x) <= high, as one row for each finite limit. A call at x gives its length."""

    def __init__(self, fun: Function, jac: Function | None, low: Any, high: Any, x: Array) -> None:
        self.fun, self.jac = fun, jac
        first = fun(x)
        self.calls, self.maxcev, self.reserve = 1, math.inf, 0  # `Constrained` sets the budget.
        self.m = reals(first, "the value of a constraint", trial=True).size
        if np.asarray(first).dtype == bool:
            raise TypeError("a constraint must return a number, such as a - b for a >= b, not bool")
        try:
            low, high = (np.full(self.m, reals(v, "a constraint's limits")) for v in (low, high))
        except ValueError:
            raise ValueError(f"a constraint's limits do not match its {self.m} values") from None
        if not np.all((low <= high) & (low < np.inf) & (high > -np.inf)):
            raise ValueError(f"no value lies within a constraint's limits: low {low}, high {high}")
        above = np.flatnonzero(low > -np.inf)
        below = np.flatnonzero((high < np.inf) & (low < high))
        self.rows = np.concatenate([above, below])
        self.sign = np.concatenate([np.ones(above.size), -np.ones(below.size)])
        self.limit = np.concatenate([low[above], high[below]])
        self.equal = (low == high)[self.rows]

    def __call__(self, x: Array) -> Array:
        if self.calls + self.reserve >= self.maxcev:
            message = f"all the calls allowed for a constraint were used (maxcev {self.maxcev})"
            raise Stop(Status.MAXFEV, message)
        self.calls += 1
        try:
            values = shaped(self.fun(x), (self.m,), "the value of a constraint", trial=True)
        except (ArithmeticError, ValueError) as error:
            if not is_math_error(error):
                raise
            values = np.full(self.m, np.nan)
        return np.asarray(self.sign * (values[self.rows] - self.limit))

    def jacobian(self, x: Array, size: Array, box: Box, central: bool) -> Array:
        if self.jac is None:
            return derivative(self, x, self(x), size, box, central)
        A = shaped(self.jac(x), (self.m, x.size), "the value of a constraint's jac")
        return np.asarray(self.sign[:, None] * A[self.rows])


def listed(constraints: Any) -> list[Any]:
    """None, one constraint or several, as a list."""
    if constraints is None:
        return []
    one = isinstance(constraints, KINDS) or not isinstance(constraints, Iterable)
    return [constraints] if one else list(constraints)


def read_constraint(given: Any, x: Array) -> Constraint:
    if not isinstance(given, KINDS):
        raise TypeError(
            "a constraint must be a dict, a LinearConstraint or a NonlinearConstraint,"
            f" not {given!r:.60}"
        )
    if isinstance(given, Mapping):
        if unknown := set(given) - {"type", "fun", "jac", "args"}:
            raise ValueError(f"a constraint has the unknown key {unknown.pop()!r}")
        kind, args = str(given.get("type")).lower(), given.get("args", ())
        args = tuple(args) if np.iterable(args) else args  # Here scipy unpacks a list too.
        if kind not in ("eq", "ineq"):
            raise ValueError(f"a constraint's type is 'eq' or 'ineq', not {given.get('type')!r}")
        fun = bind(given.get("fun"), args, "a constraint's fun")
        jac = bind_derivative(given.get("jac"), args, "a constraint's jac")
        return Constraint(fun, jac, 0.0, 0.0 if kind == "eq" else np.inf, x)
    if np.any(given.keep_feasible):
        raise ValueError("keep_feasible is not supported: only bounds hold at every trial point")
    if isinstance(given, LinearConstraint):
        A = shaped(given.A, (given.A.shape[0], x.size), "a LinearConstraint's matrix")
        return Constraint(A.dot, lambda _: A, given.lb, given.ub, x)
    fun = bind(given.fun, (), "a constraint's fun")
    jac = bind_derivative(given.jac, (), "a constraint's jac")
    return Constraint(fun, jac, given.lb, given.ub, x)
