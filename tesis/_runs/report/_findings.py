"""What follows from a finished run, by the kind of its problem."""

import math
from dataclasses import dataclass

import numpy as np

import legacy
from tesis._runs import Outcome, forecast, standard_errors
from tesis._runs._functions import formula
from tesis._runs._outcome import Point


@dataclass(frozen=True)
class Findings:
    """A part that does not apply is None."""

    outcome: Outcome
    standard_errors: Point | None
    forecast: Point | None
    violation: float | None  # the most by which a constraint fails
    notes: tuple[str, ...]


def findings(outcome: Outcome, horizon: int) -> Findings:
    notes, errors, ahead = list(outcome.notes), None, None
    if outcome.task.kind == "fit":
        errors = standard_errors(outcome)
        if math.inf in errors:
            notes.append("An infinite standard error marks a parameter that the data leave open.")
    if horizon:
        try:
            ahead = forecast(outcome, horizon).ahead
        except legacy.InputError as error:  # The machine's arithmetic failed on the way.
            ahead = (math.nan,) * horizon
            notes.append(f"On {outcome.machine}, {error}.")
    if outcome.task.kind == "series" and outcome.run and outcome.mended != outcome.task.bugs:
        notes += _SLIPS if horizon else ()
    return Findings(outcome, errors, ahead, _violation(outcome), tuple(notes))


_SLIPS = (
    "The original's forecast carries its author's slips in Winters' model. For one to rely on, "
    "use `tesis run` with --fix all or --modern.",
)


def _violation(outcome: Outcome) -> float | None:
    problem = outcome.problem
    misses = [abs(formula(h)(outcome.x)) for h in problem.equalities]
    misses += [-formula(g)(outcome.x) for g in problem.inequalities]
    return float(np.max([0.0, *misses])) + 0.0 if misses else None
