"""What follows from a finished run, by the kind of its problem."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

import legacy
from tesis._runs import Outcome, forecast, standard_errors
from tesis._runs._fit import gain_left
from tesis._runs._functions import formula, residuals
from tesis._runs._outcome import Point

if TYPE_CHECKING:
    from legacy.donolo import KuhnTucker

_SHORT_OF_THE_LEAST = 0.01  # of the sum of squares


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
    kind = outcome.task.kind
    errors = standard_errors(outcome) if kind == "fit" else None
    ahead = forecast(outcome, horizon).ahead if horizon else None
    notes = [*outcome.notes, *_on_the_start(outcome)]
    if errors is not None:
        notes += _on_a_fit(outcome, errors)
    if kind == "series":
        notes += _on_a_series(outcome, ahead)
    check = None
    if outcome.task.work == "donolo" and math.isfinite(outcome.f):
        try:
            check = legacy.donolo.kuhn_tucker(outcome.problem, outcome.x)
        except legacy.InputError as error:
            notes.append(f"No check was made: {error}.")
    elif kind == "objective" and outcome.run is not None and not outcome.converged:
        notes += _on_a_near_miss(outcome)
    return Findings(outcome, errors, ahead, _violation(outcome), check, tuple(notes))


def _on_the_start(outcome: Outcome) -> Iterator[str]:
    """Where a formula has no value at the start, say which, and for a model at which x."""
    problem, start = outcome.problem, outcome.problem.start
    if outcome.converged:
        return
    if outcome.task.kind == "fit":
        for i in np.flatnonzero(~np.isfinite(residuals(problem)(np.array(start))))[:1]:
            yield (
                f"At the start the model has no value for observation {i + 1}, where x = "
                f"{problem.x[i]:g}. Give another --start, or leave that row out."
            )
    elif outcome.task.kind == "objective":
        for part in map(formula, (problem.objective, *problem.equalities, *problem.inequalities)):
            if not math.isfinite(part(start)):
                which = "the objective" if part == problem.objective else "a constraint"
                yield f"At the start {which} has no finite value. Give another --start."
                return


def _on_a_near_miss(outcome: Outcome) -> Iterator[str]:
    """A short word can keep a program from ever passing its own test, though it has arrived."""
    with suppress(legacy.InputError):  # The objective has no derivatives there.
        check = legacy.donolo.kuhn_tucker(outcome.problem, outcome.x)
        if check.sufficient:
            yield (
                f"Still, the derivatives in binary64 show a local minimum within {check.radius:.2g}"
                " of this point."
            )


def _on_a_fit(outcome: Outcome, errors: Point) -> Iterator[str]:
    problem = outcome.problem
    if (gain := gain_left(outcome)) > _SHORT_OF_THE_LEAST:
        yield (
            f"This is not the least-squares fit: a Gauss-Newton step promises to remove {gain:.0%} "
            "of the sum of squares. Standard errors hold only at the least. Try another --start"
            + ", or --modern" * (outcome.run is not None)
            + "."
        )
    if math.inf in errors:
        yield "An infinite standard error marks a parameter that the data leave open."
    if len(problem.y) <= len(outcome.x):
        yield "Standard errors need more observations than parameters."
    for name, value, *bounds in zip(
        outcome.names, outcome.x, problem.lower, problem.upper, strict=False
    ):
        if any(math.isclose(value, bound, rel_tol=1e-5, abs_tol=1e-12) for bound in bounds):
            yield f"{name} ends on a bound, of which the standard errors take no account."


def _on_a_series(outcome: Outcome, ahead: Point | None) -> Iterator[str]:
    if ahead and not all(map(math.isfinite, ahead)):
        yield "These weights give no forecast: the arithmetic fails on the way."
    relied_on = ahead or outcome.problem.name is None
    if relied_on and outcome.run is not None and outcome.mended != outcome.task.bugs:
        yield (
            "The original carries its author's slips in Winters' model. For weights and forecasts "
            "to rely on, use `tesis run` with --modern or --fix all."
        )


def _violation(outcome: Outcome) -> float | None:
    problem = outcome.problem
    misses = [abs(formula(h)(outcome.x)) for h in problem.equalities]
    misses += [-formula(g)(outcome.x) for g in problem.inequalities]
    return float(np.max([0.0, *misses])) + 0.0 if misses else None
