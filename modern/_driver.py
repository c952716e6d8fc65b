"""The loop that runs every method. It keeps the trace, calls the callback and decides the stop.

A method is a generator. It yields each point that it accepts and returns when it can do no more.
That does not yet make the point a minimum, so the driver has it checked (`_verify`). If the check
finds a lower point, the method starts again from there.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias, TypeVar

import numpy as np

from ._problem.objective import Objective
from ._result import Array, Iterate, Point, Result, Status, Stop
from ._verify.check import Verdict
from ._verify.near_zero import ZeroWatch

F = TypeVar("F", bound=Objective)
Steps: TypeAlias = Iterator[Point]

MAX_RESTARTS = 40
# f is taken to be unbounded once it is below LOWEST, or |x| is more than FARTHEST first steps.
LOWEST, FARTHEST = -1e300, 1e100


class Run:
    """The record of a run so far."""

    def __init__(
        self, objective: Objective, callback: Callable[[Array, float], Any] | None
    ) -> None:
        self.objective, self.callback = objective, callback
        self.trace: list[Iterate] = []
        self.watch = ZeroWatch(objective)
        self.restarts, self.farthest = 0, math.inf
        self.searched: int | None = None  # During a check, the calls made before it began.

    def record(self, x: Array, f: float) -> None:
        nit, limit = len(self.trace) - 1, self.objective.options.maxiter
        if nit >= limit:
            raise Stop(Status.MAXITER, f"all the iterations allowed were used (maxiter {limit})")
        self.trace.append(Iterate(x, f, self.objective.nfev))
        self.objective.accept(x, f)
        if self.callback is not None:
            try:
                self.callback(x, f)
            except StopIteration:
                raise Stop(Status.CALLBACK, "the callback raised StopIteration") from None
        if f < LOWEST or not math.hypot(*x.tolist()) < self.farthest:
            raise Stop(
                Status.UNBOUNDED,
                f"fun seems to have no minimum: it is {f:.3g} and still falling at"
                f" |x| = {np.abs(x).max():.3g} (the limits are {LOWEST:g} and {self.farthest:.3g})",
            )

    def descend(self, method: Callable[[Any, Array, float], Steps], x: Array, f: float) -> Point:
        """Follow the method until it stops, or until f stalls at a value as good as zero."""
        objective = self.objective
        objective.zero_level = 0.0
        for x, f in method(objective, x, f):  # noqa: B020  The method has its own x and f.
            self.record(x, f)
            if level := self.watch.level(x, f):
                y, value = objective.visit(x)  # An iterate may be a little outside a constraint.
                if abs(value) <= level:
                    objective.zero_level = level
                    if not np.array_equal(y, x):
                        self.record(x := y, f := value)
                    break
        return x, f

    def finish(self, method: Callable[[Any, Array, float], Steps], check: Any) -> Stop:
        objective = self.objective
        x, f = objective.x0, objective(objective.x0)
        self.trace.append(Iterate(x, f if f < math.inf else math.nan, objective.nfev))
        x, f = objective.begin(x, f)
        self.farthest = FARTHEST * max(objective.scale.step.tolist())
        if x is not objective.x0:
            self.record(x, f)
        while True:
            x, f = self.descend(method, x, f)
            if self.restarts == MAX_RESTARTS:  # That many are slow progress too.
                objective.zero_level = self.watch.negligible(x, f)
            self.searched = objective.nfev - objective.spent_on_check(x)
            verdict: Verdict = check(objective, x, f)
            if verdict.passed:
                return Stop(Status.CONVERGED, f"converged: {verdict}")
            if self.restarts == MAX_RESTARTS:
                doubt = "" if objective.jac is None else "; is jac right?"
                message = f"gave up after {MAX_RESTARTS} restarts, although {verdict}{doubt}"
                return Stop(Status.STALLED, message)
            self.restarts += 1
            self.searched = None  # A check that finds a lower point was part of the search.
            # The new first step is ten times the check's move, but at most a tenth of the size.
            size = objective.scale.size(x)
            share = 10 * float(np.abs((verdict.lower[0] - x) / size).max())
            objective.scale.step, objective.central = min(share, 0.1) * size, True
            x, f = verdict.lower
            self.record(x, f)


def drive(
    method: Callable[[F, Array, float], Steps],
    check: Callable[[F, Array, float], Verdict],
    objective: F,
    callback: Callable[[Array, float], Any] | None = None,
) -> Result:
    """Run a method to its end. A run that fails returns the best finite point that it saw."""
    run = Run(objective, callback)
    try:
        stop = run.finish(method, check)
    except Stop as raised:
        stop = raised
    chosen = stop.status in (Status.CONVERGED, Status.CALLBACK)
    x, f = run.trace[-1][:2] if chosen else objective.best
    if objective.options.disp:
        print(stop.message)
    searched = objective.nfev if run.searched is None else run.searched
    return Result(
        message=stop.message,
        success=stop.status == Status.CONVERGED,
        status=stop.status,
        x=x.copy(),
        **objective.report(x, f),
        nit=len(run.trace) - 1,
        nfev=objective.nfev,
        nfev_search=searched,
        nfev_check=objective.nfev - searched,
        njev=objective.njev,
        restarts=run.restarts,
        trace=run.trace,
    )
