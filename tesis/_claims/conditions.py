"""The results of the published runs, as each condition gives them.

A claim's test sees only a `View`. So one test serves every condition.
"""

import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import golden
import legacy
from tesis._diff.nearby import nearby_starts
from tesis._reproduce.compare import compare
from tesis._reproduce.published import BUDGET, Job, Published, made, numbers, runs_of
from tesis._runs import run_modern
from tesis._runs.outcome import Point
from tesis._runs.series import smoothed

CONDITIONS = "published", "period", "true-calls", "ieee64", "mended", "modern"
NEARBY = 4  # starts


class UndecidedError(Exception):
    """A condition says nothing about a claim, as when the work lacks a number that it needs."""


class Ended(NamedTuple):
    """How a run ended. What the work did not publish is NaN, empty or None.

    `f` is the value as the work gives it, and so for the reactor the profit.
    """

    x: Point = ()
    f: float = math.nan
    iterations: float = math.nan
    cost: float = math.nan  # in evaluations
    converged: bool | None = None
    answered: bool = True  # An original prints no answer unless it passes its own test.


@dataclass
class View:
    """The runs under one condition, from their own starts or from nearby start number `nudge`.

    With `excusing`, each run that we do not reproduce has its published result in place of ours.
    `jobs` gathers the runs that were asked for, each with its exhibit if it has one.
    """

    condition: str
    nudge: int | None = None
    excusing: bool = False
    jobs: dict[Job, str | None] = field(default_factory=dict)

    def table(self, name: str) -> dict[str, Ended]:
        """An exhibit's runs, by their labels. A row that the work left blank is left out."""
        exhibit, found = golden.exhibit(name), {}
        for run in runs_of(exhibit):
            if any(numbers(exhibit, run)):
                self.jobs.setdefault(run.job, name)
                excused = self.excusing and not _reproduced(name, run.label)
                theirs = excused or self.condition == "published"
                found[run.label] = _published(exhibit, run) if theirs else self._ours(run.job)
        return found

    def failure(self, job: Job) -> Ended:
        """A run of which the work says only that it gave no result."""
        self.jobs.setdefault(job, None)
        excused = self.excusing and _original(job, _own_machine(job), ())[0].answered
        return (
            Ended(answered=False) if excused or self.condition == "published" else self._ours(job)
        )

    def only_of_the_original(self) -> None:
        if self.condition == "modern":
            raise UndecidedError

    def unpublished(self, job: Job) -> Ended:
        if self.condition == "published":
            raise UndecidedError
        self.jobs.setdefault(job, None)
        return self._ours(job)

    def deviations(self, weights: Sequence[Point]) -> list[float]:
        """Bures's function at any weights."""
        if self.condition == "published":
            raise UndecidedError
        job = Job.of("bures/fletcher-powell")
        if self.condition == "modern":
            return [smoothed(_posed(job), point).deviation for point in weights]
        machine, fix = self.setup(job)
        return list(legacy.bures.deviations(weights, machine=machine, fix=fix))

    def grid(self, name: str) -> list[float]:
        exhibit = golden.exhibit(name)
        runs = runs_of(exhibit)
        self.jobs.setdefault(runs[0].job.changed(budget=1), name)
        if self.condition == "published":
            return [float(cell.expected or math.inf) for cell in exhibit.cells]
        return self.deviations([dict(run.job.options)["start"] for run in runs])

    def setup(self, job: Job) -> tuple[str, tuple[str, ...]]:
        """The machine and the fixes of an original's run."""
        machine = "ieee64" if self.condition == "ieee64" else _own_machine(job)
        return machine, ("all",) * (self.condition == "mended")

    def as_run(self, job: Job) -> Job:
        """The job as this condition runs it."""
        if self.nudge is not None:
            job = job.changed(start=nearby_starts(_posed(job), NEARBY)[self.nudge])
        if self.condition == "modern" and job.task.restated:  # Compare like with like.
            return job.changed(constrained=False)
        return job

    def _ours(self, job: Job) -> Ended:
        if self.condition == "modern":
            return _modern(self.as_run(job))
        ended, calls = _original(self.as_run(job), *self.setup(job))
        return ended._replace(cost=calls) if self.condition == "true-calls" else ended


def _own_machine(job: Job) -> str:
    return str(job.task.value("machine"))


@functools.cache
def _posed(job: Job) -> legacy.Problem:
    return job.task.posed


def _shown(job: Job, f: float) -> float:
    return -f if job.task.kind == "reactor" else f


@functools.cache
def _original(job: Job, machine: str, fix: tuple[str, ...]) -> tuple[Ended, int]:
    """With its true calls. A run that stalled did announce a solution, and its author saw that."""
    run = made(job.changed(budget=BUDGET), machine, fix)
    ended = Ended(run.x, _shown(job, run.f), run.iterations, run.evaluations, run.converged)
    return ended._replace(answered=run.converged or run.stop == "stalled"), run.calls


@functools.cache
def _modern(job: Job) -> Ended:
    """The originals make no final check, so its calls are not counted."""
    run = run_modern(job.task)
    cost = run.calls - run.check_calls
    return Ended(run.x, _shown(job, run.f), run.iterations, cost, run.converged)


def _published(exhibit: golden.Exhibit, run: Published) -> Ended:
    x, *rest = numbers(exhibit, run)
    f, iterations, cost = (math.nan if value is None else float(value) for value in rest)
    converged: bool | None = True
    if run.exit:
        codes = [cell.expected for cell in exhibit.cells if cell.where == run.exit]
        converged = codes[0] == 1 if codes else None
    return Ended(tuple(map(float, x)), f, iterations, cost, converged)


@functools.cache
def _reproduced(name: str, label: str) -> bool:
    return _comparison(name).reproduces(label)


_comparison = functools.cache(compare)
