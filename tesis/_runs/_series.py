"""What follows from the weights of a series."""

from typing import Any

import legacy
import modern
from tesis._runs._outcome import Outcome, Point
from tesis._runs._task import Task

_WORTH_SAYING = 1e-4  # a relative gain in the deviation


def smoothed(task: Task, problem: legacy.Problem, weights: Any) -> modern.WintersFit:
    """Winters' model without Bures's slips, at any weights."""
    return modern.winters(problem.y, task.value("period"), weights=weights)


def forecast(outcome: Outcome, horizon: int) -> Point:
    """The next values, by the model of the program that found the weights."""
    if outcome.run is not None:
        return tuple(legacy.bures.forecast(outcome.run, horizon))
    return tuple(smoothed(outcome.task, outcome.problem, outcome.x).forecast(horizon).tolist())


def better_weights(outcome: Outcome) -> tuple[str, ...]:
    """A note, if the run ended in a hollow that is not the lowest."""
    best = modern.winters(outcome.problem.y, outcome.task.value("period"))
    if not (outcome.converged and best.deviation < outcome.f * (1 - _WORTH_SAYING)):
        return ()
    start = ",".join(f"{weight:.4g}" for weight in best.weights)
    return (
        f"This is a local minimum. A search of all weights finds a deviation of "
        f"{best.deviation:.6g}; to reach it, give --start {start}.",
    )
