"""What follows from a finished run, by the kind of its problem."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

import legacy
from tesis._catalog import RESTATED
from tesis._report.runs.remarks import remarks
from tesis._runs import MODERN, Outcome, forecast, standard_errors
from tesis._runs.functions import formula
from tesis._runs.outcome import Point

if TYPE_CHECKING:
    from legacy.donolo import KuhnTucker


@dataclass(frozen=True)
class Findings:
    """A part that does not apply is None."""

    outcome: Outcome
    standard_errors: Point | None
    forecast: Point | None
    violation: float | None  # the most by which a constraint fails
    kuhn_tucker: "KuhnTucker | None"
    notes: tuple[str, ...]


def findings(outcome: Outcome, horizon: int) -> Findings:
    errors = standard_errors(outcome) if outcome.task.kind == "fit" else None
    ahead = forecast(outcome, horizon).ahead if horizon else None
    notes = [*outcome.notes, *remarks(outcome, errors, ahead)]
    if outcome.machine == MODERN and (outcome.task.restated or outcome.task.kind == "series"):
        notes.append(RESTATED[outcome.task.kind])
    check = None
    if outcome.task.record.kuhn_tucker and math.isfinite(outcome.f):
        try:
            check = legacy.donolo.kuhn_tucker(outcome.problem, outcome.x)
        except legacy.InputError as error:
            notes.append(f"No check was made: {error}.")
    return Findings(outcome, errors, ahead, _violation(outcome), check, tuple(notes))


def _violation(outcome: Outcome) -> float | None:
    problem = outcome.problem
    misses = [abs(formula(h)(outcome.x)) for h in problem.equalities]
    misses += [-formula(g)(outcome.x) for g in problem.inequalities]
    return float(np.max([0.0, *misses])) + 0.0 if misses else None
