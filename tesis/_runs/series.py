"""What follows from the weights of a series."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import legacy
from legacy.bures import Forecast
from tesis._runs.outcome import Outcome

if TYPE_CHECKING:
    import modern

_BUGS_OF_THE_MODEL = legacy.bures.FIXES["fletcher_powell"]  # That search has none of its own.


def smoothed(problem: legacy.Problem, weights: Any) -> "modern.WintersFit":
    """Winters' model without Bures's bugs, at any weights or, given None, at the best."""
    import modern

    return modern.winters(problem.y, problem.period, weights=weights)


def model_fixes(outcome: Outcome) -> tuple[str, ...]:
    """Those of a run's fixes that change her smoothing model, and not only her search."""
    return tuple(bug for bug in outcome.mended if bug in _BUGS_OF_THE_MODEL)


def has_winters_model(outcome: Outcome) -> bool:
    return outcome.run is None or len(model_fixes(outcome)) == len(_BUGS_OF_THE_MODEL)


def forecast(outcome: Outcome, horizon: int, weights: Sequence[float] | None = None) -> Forecast:
    """One-step fits and the next values, by the run's own model, at its weights or at others.

    All are NaN if the machine's arithmetic fails on the way.
    """
    if outcome.run is not None:
        try:
            return legacy.bures.forecast(outcome.run, horizon, weights)
        except legacy.InputError:
            return Forecast((math.nan,) * len(outcome.problem.y), (math.nan,) * horizon)
    fit = smoothed(outcome.problem, outcome.x if weights is None else weights)
    fitted = (math.nan,) * fit.warmup + tuple(fit.fitted[fit.warmup :].tolist())
    return Forecast(fitted, tuple(fit.forecast(horizon).tolist()))
