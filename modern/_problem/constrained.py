"""An objective with constraints. A point is moved into the feasible region before f is called.

T is a point's violation of the constraints, measured as a distance (`region.py`).
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from scipy.linalg import null_space

from .._numerics.box import Box
from .._numerics.differences import EPS, Axis, Function, second_derivative
from .._result import Array, Point, Status, Stop
from .constraints import Constraint
from .objective import Objective, Options
from .region import FEASIBLE, Region


class Constrained(Objective):
    def __init__(
        self,
        fun: Function,
        jac: Function | bool | None,
        hess: Function | None,
        x0: Array,
        box: Box,
        options: Options,
        constraints: list[Constraint],
    ) -> None:
        super().__init__(fun, jac, hess, x0, box, options)
        for constraint in constraints:  # One call is kept for the violation at the answer.
            constraint.maxcev, constraint.reserve = options.maxcev, 1
        self.region = Region(constraints, box, self.x0)
        self.least_violation = math.inf
        self.active = self.region.equal

    def keep_as_best(self, x: Array, f: float) -> None:
        """Leave that to `admit`, which alone knows whether a point is feasible."""
        if self.nfev == 1 or not self.region.constraints:
            self.best = x, f

    def admit(self, x: Array, tolerance: float) -> tuple[Array, float, float]:
        """A point near x with T <= tolerance, its value and its T. If none is found, f is inf."""
        x, T = self.region.restore(x, tolerance)
        if not max(tolerance, FEASIBLE) >= T:
            return x, math.inf, T
        f = self(x)
        if f == math.inf and T > 0 and tolerance > 0:  # f may be defined in the region only.
            return self.admit(x, 0.0)
        if T > 0 and f < self.best[1] - abs(self.best[1]):
            # Such a sudden fall may be the far side of a pole on the edge, as with 1/x for x >= 0.
            # So believe only the value at a point that is strictly inside.
            x, T = self.region.inside(x)
            f = self(x) if T <= FEASIBLE else math.inf
        if f < math.inf and (max(T, FEASIBLE), f) < (self.least_violation, self.best[1]):
            self.least_violation, self.best = max(T, FEASIBLE), (x, f)
        return x, f, T

    def visit(self, x: Array) -> Point:
        return self.admit(x, 0.0)[:2]

    def guess_size(self, x: Array, f: float, j: int) -> float | None:
        """The objective may not depend on the variable, so ask the constraints as well."""
        by_region = Axis(self.region, x, self.region(x), j, self.box).guess_size()
        return min(filter(None, (super().guess_size(x, f, j), by_region)), default=None)

    def begin(self, x: Array, f: float) -> Point:
        """Find a feasible start: from x, or else from points at ever greater distances from it."""
        region, scale = self.region, self.scale
        if f < math.inf:
            super().begin(x, f)
        region.unit = scale.measured_size if f < math.inf else np.where(x == 0, 1.0, np.abs(x))
        # Fixed, irregular directions: a symmetric start often has no slope to follow.
        offsets = np.sin(np.outer(np.arange(1, 25), np.arange(1, x.size + 1)) ** 2.0)
        reaches = np.repeat(10.0 ** np.arange(-1, 5), 4)[:, None]
        tried = []
        for start in (x, *(x + reaches * offsets * region.unit)):
            region.linearise(self.box.clip(start))
            y, T = region.inside(start)
            if T <= FEASIBLE:
                break
            tried.append((float(np.nan_to_num(region.shortfall(region(y)), nan=np.inf).max()), y))
        else:
            violation, y = min(tried, key=lambda pair: pair[0])
            if violation == math.inf:
                raise Stop(Status.NOT_FINITE, "a constraint is not finite at any point tried")
            self.best = y, self(y)
            raise Stop(
                Status.INFEASIBLE,
                f"no point was found that meets the constraints;"
                f" the best has violation {violation:.3g}",
            )
        if not np.array_equal(y, x):
            x, f = self.off_the_edge(y)
            if f < math.inf:
                super().begin(x, f)
                size = np.maximum(scale.measured_size, region.unit)
                scale.first_size = scale.measured_size = size
                scale.step = 0.1 * size if self.options.step is None else scale.step
        if f == math.inf:
            raise Stop(Status.NOT_FINITE, "fun is not finite (NaN or inf) at the feasible start")
        region.unit = scale.measured_size
        self.least_violation = FEASIBLE
        if region.constraints:
            self.best = x, f
        return x, f

    def off_the_edge(self, x: Array) -> Point:
        """A start moved into the region lies on its edge. If f has a pole there, go further in."""
        f, region = self(x), self.region
        inward = region.shortest_move(x, region(x) - 1e-3 * region.lengths * ~region.equal, 1e-2)
        if np.isfinite(inward).all():
            y, T = region.inside(x + inward)
            if T <= FEASIBLE and 1e3 * abs(value := self(y)) < abs(f):
                return y, value
        return x, f

    def accept(self, x: Array, f: float) -> None:
        super().accept(x, f)
        self.region.unit = np.maximum(self.region.unit, np.abs(x))

    def quadratic(self, x: Array, f: float) -> tuple[Array, Array, Array]:
        """The Hessian is the Lagrangian's, and the moves run along the active constraints."""
        g, region = self.gradient(x, f), self.region
        multipliers, normals, _ = region.multipliers(x, g)
        self.active = multipliers != 0
        H = self.hessian(x, f)
        if multipliers.any():

            def constraint_terms(y: Array) -> float:
                return float(multipliers @ region(y))

            size = np.maximum(np.abs(x), 0.1 * region.unit)
            H = H - second_derivative(constraint_terms, x, constraint_terms(x), size, self.box)
        Z = null_space(normals, 1e-8) if len(normals) else np.eye(x.size)
        return g, H, region.unit[:, None] * Z

    @contextmanager
    def on_active_constraints(self) -> Iterator[None]:
        equal = self.region.equal
        self.region.equal = equal | self.active
        try:
            yield
        finally:
            self.region.equal = equal

    def noise(self, x: Array, f: float) -> float:
        """A point is put on a constraint only to rounding, and f may slope steeply across it."""
        slope = np.nan_to_num(self.gradient(x, f), posinf=0.0, neginf=0.0)
        return super().noise(x, f) + 64 * EPS * float(np.abs(slope) @ self.region.unit)

    def downhill(self, x: Array, g: Array, H: Array) -> list[Array]:
        """The steepest move, and the best one that all the constraints allow, active or not."""
        v = self.region.unit * g
        return [-1e-4 * self.region.unit * v / np.abs(v).max(), self.region.best_move(x, g, H)]

    def require_feasible(self, x: Array) -> None:
        """Test the constraints' own values: a small T is not enough if one is steep or jumps."""
        region = self.region
        region.linearise(x, central=True)
        terms = region.lengths * (np.abs(region.A) @ np.maximum(np.abs(x) / region.unit, 1e-4))
        gaps, allowed = region.shortfall(region(x)), np.maximum(1e-10 * terms, 1e-6)
        for gap, limit in zip(gaps, allowed, strict=True):
            if not gap <= limit:
                raise Stop(
                    Status.INFEASIBLE,
                    "a constraint cannot be met closely enough"
                    f" (violation {gap:.3g} > tolerance {limit:.3g})",
                )

    def decided_by_f_alone(self) -> bool:
        return not self.region.constraints and super().decided_by_f_alone()

    def report(self, x: Array, f: float) -> dict[str, Any]:
        """Add the largest violation, Kuhn and Tucker's residual and multipliers, and the calls."""
        fields, region = super().report(x, f), self.region
        for constraint in region.constraints:
            constraint.reserve = 0
        maxcv = float(region.shortfall(region(x)).max(initial=0.0))
        multipliers, kkt = np.full(region.equal.size, math.nan), math.nan
        with suppress(Stop):  # The budget may be spent.
            multipliers, _, unexplained = region.multipliers(x, fields["jac"])
            kkt = float(np.abs(unexplained).max())
        ncev = max((constraint.calls for constraint in region.constraints), default=0)
        return fields | {"maxcv": maxcv, "kkt": kkt, "multipliers": multipliers, "ncev": ncev}
