"""The record of one run, the same for legacy and modern."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import legacy
from tesis._runs.task import Task

MODERN = "modern"  # stands where a legacy run has its machine

Point = tuple[float, ...]


class Visit(NamedTuple):
    """A point, its value (NaN if the program had none), and the true calls made up to then."""

    x: Point
    f: float
    calls: int
    vertices: tuple[Point, ...] = ()  # FLEXI's polyhedron


class History(NamedTuple):
    path: Sequence[Visit]
    trials: Sequence[Visit]


@dataclass(frozen=True)
class Outcome:
    """`f` is always the value minimised; for a fit, the whole sum of squares."""

    task: Task
    problem: legacy.Problem
    machine: str
    x: Point
    f: float
    iterations: int  # as the program counts them
    evaluations: int  # as the program counts them
    calls: int  # the true number
    converged: bool
    stop: str  # the reason's short name
    message: str
    history: Callable[[], History] = field(repr=False)  # made on demand; it must pickle
    mended: tuple[str, ...] = ()  # ledger ids
    run: legacy.Run | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    check_calls: int = 0  # how many of a modern run's calls went to checking its answer

    @property
    def path(self) -> Sequence[Visit]:
        """The start, and then each point that the program accepted."""
        return self._history.path

    @property
    def trials(self) -> Sequence[Visit]:
        """Every evaluation, in order. A very long modern run keeps only its first ones."""
        return self._history.trials

    @property
    def first_value(self) -> float:
        """The first value of f on the path. For a long run this is much quicker than `path`."""
        visits = self.run.iterates if self.run else self.path
        return next((visit.f for visit in visits if math.isfinite(visit.f)), self.f)

    @property
    def compiled(self) -> bool:
        """Whether numba ran the original's kernel."""
        return self.run is not None and self.run.compiled

    @property
    def label(self) -> str:
        return f"{self.machine}, mended" if self.mended else self.machine

    @property
    def names(self) -> tuple[str, ...]:
        return self.task.variables(len(self.x))

    @property
    def measure(self) -> str:
        """What f is."""
        return {
            "series": "standard deviation",
            "fit": "weighted sum of squares" if self.problem.sigma else "sum of squares",
            "reactor": "minus the profit",
            "objective": "minus the objective" if self.task.maximize else "objective",
        }[self.task.kind]

    def shown(self, f: float) -> float:
        """A value of f as the text gives it: for a maximum, the user's own function."""
        return -f if self.task.maximize else f

    @cached_property
    def _history(self) -> History:
        return self.history()
