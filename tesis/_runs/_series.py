"""What follows from the weights of a series."""

import math
from collections.abc import Sequence
from typing import Any

import legacy
import modern
from legacy.bures import Forecast
from tesis._runs._outcome import Outcome

__all__ = ["Forecast", "better_weights", "forecast", "smoothed"]

_WORTH_SAYING = 1e-4  # a relative gain in the deviation


def smoothed(problem: legacy.Problem, weights: Any) -> modern.WintersFit:
    """Winters' model without Bures's slips, at any weights."""
    return modern.winters(problem.y, problem.period, weights=weights)


def forecast(outcome: Outcome, horizon: int, weights: Sequence[float] | None = None) -> Forecast:
    """One-step fits and the next values, by the run's own model, at its weights or at others."""
    if outcome.run is not None:
        return legacy.bures.forecast(outcome.run, horizon, weights)
    fit = smoothed(outcome.problem, outcome.x if weights is None else weights)
    fitted = (math.nan,) * fit.warmup + tuple(fit.fitted[fit.warmup :].tolist())
    return Forecast(fitted, tuple(fit.forecast(horizon).tolist()))


def better_weights(outcome: Outcome) -> tuple[str, ...]:
    """A note, if the run ended in a hollow that is not the lowest."""
    if not outcome.converged:
        return ()
    best = smoothed(outcome.problem, None)
    if not best.deviation < outcome.f * (1 - _WORTH_SAYING):
        return ()
    start = ",".join(f"{weight:.4g}" for weight in best.weights)
    return (
        "This is a local minimum. A search of all weights finds a deviation of "
        f"{best.deviation:.6g}; to reach it, give --start {start}.",
    )
