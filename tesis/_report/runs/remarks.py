"""What a user should know before relying on a result."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import legacy
from legacy._runner.minimum import examine
from tesis._catalog import HIDDEN_BY
from tesis._message import Message, joined
from tesis._report.runs.words import number, point
from tesis._runs import Outcome
from tesis._runs.functions import formula, model_of, residuals
from tesis._runs.outcome import Point
from tesis._runs.series import has_winters_model
from tesis._words import shortened

_SHORT_OF_THE_LEAST = 0.01  # of the sum of squares
_NOTICEABLE = 1e-3  # of the fall in f, and of the size of x
_THROUGH_THE_DATA = 1e-5  # residuals that rounding can explain, as a share of the observations
_ROUNDS = 10  # of following the check's lower point, to show where the way down leads


def remarks(outcome: Outcome, errors: Point | None, ahead: Point | None) -> Iterator[str]:
    """`errors` are a fit's standard errors, and `ahead` is a series' forecast."""
    task = outcome.task
    yield from _on_the_start(outcome)
    yield from _on_idle_variables(outcome)
    if task.arguments or not outcome.converged:
        yield from (HIDDEN_BY[bug] for bug in outcome.mended if bug in HIDDEN_BY)
    if errors is not None:
        yield from _on_a_fit(outcome, errors)
    elif task.kind == "series":
        yield from _on_a_series(outcome, ahead)
    elif task.kind == "objective" and outcome.run is not None and not task.record.kuhn_tucker:
        if not outcome.converged:
            yield from _on_a_near_miss(outcome)
        elif "objective" in task.arguments:
            yield from _on_a_false_stop(outcome)


def _on_the_start(outcome: Outcome) -> Iterator[str]:
    """Where a formula has no value at the start, say which, and for a model at which x."""
    problem, start = outcome.problem, outcome.problem.start
    if outcome.converged:
        return
    if outcome.task.kind == "fit":
        for i in np.flatnonzero(~np.isfinite(residuals(problem)(np.array(start))))[:1]:
            name = getattr(problem.model, "predictors", ("x",))[0]
            yield (
                f"At the start the model has no value for observation {i + 1}, where {name} = "
                f"{problem.x[i]:g}. Give another --start, or leave that row out."
            )
    elif outcome.task.kind == "objective":
        for part in (problem.objective, *problem.equalities, *problem.inequalities):
            if not math.isfinite(formula(part)(start)):
                which = "the objective" if part == problem.objective else "a constraint"
                yield f"At the start {which} has no finite value. Give another --start."
                return


def _on_idle_variables(outcome: Outcome) -> Iterator[str]:
    """A subscript that the formulas skip is likelier a slip than a wish."""
    problem = outcome.problem
    parts = problem.objective or problem.model, *problem.equalities, *problem.inequalities
    if all(isinstance(part, legacy.Formula) for part in parts):
        used = {i for part in parts for i in formula(part).variables}
        if idle := [name for i, name in enumerate(outcome.names, 1) if i not in used]:
            yield (
                f"No formula has {shortened(', '.join(idle))}, so any value will do there. "
                "Number the unknowns from 1, with no gap."
            )


def _on_a_false_stop(outcome: Outcome) -> Iterator[str]:
    """An old program's test can pass at a saddle, or on a gentle slope."""
    problem, x = outcome.problem, outcome.x
    objective = formula(problem.objective)
    for _ in range(_ROUNDS):
        if (lower := examine(problem, x).lower) is None:
            break
        x = lower
    gain, fall = objective(outcome.x) - objective(x), objective(problem.start) - objective(x)
    moved = math.dist(x, outcome.x) > _NOTICEABLE * max(math.hypot(*outcome.x), 1)
    if moved and gain > max(_NOTICEABLE * fall, 0):
        best, way = ("highest", "uphill") if outcome.task.maximize else ("lowest", "downhill")
        yield (
            f"The program's test was met, but this is not the {best} point: going on {way} from "
            f"here gives f = {number(outcome.shown(objective(x)), 6)} at {point(x, 6)}. Try "
            "another --start, or --modern."
        )


def _on_a_near_miss(outcome: Outcome) -> Iterator[str]:
    """With few digits, a program may never pass its own test although it has arrived."""
    if (verdict := examine(outcome.problem, outcome.x)).minimum:
        what = "maximum" if outcome.task.maximize else "minimum"
        yield (
            f"Still, the derivatives in binary64 show a local {what} within {verdict.radius:.2g}"
            " of this point."
        )


def _on_a_fit(outcome: Outcome, errors: Point) -> Iterator[str]:
    problem = outcome.problem
    verdict = examine(replace(problem, model=model_of(problem)), outcome.x)
    inexact = math.sqrt(verdict.f) > _THROUGH_THE_DATA * math.hypot(
        *np.divide(problem.y, problem.sigma or 1.0)
    )
    if inexact and (gain := verdict.expected_gain / verdict.f) > _SHORT_OF_THE_LEAST:
        yield (
            f"This is not the least-squares fit: a Gauss-Newton step promises to remove {gain:.0%} "
            "of the sum of squares. Standard errors hold only at the minimum. Try another --start"
            + ", or --modern" * (outcome.run is not None)
            + "."
        )
    if math.inf in errors:
        yield (
            "An infinite standard error marks a parameter that the data leave open at this point. "
            "The model may have one too many, or another --start may fit better."
        )
    if len(problem.y) <= len(outcome.x):
        yield "Standard errors need more observations than parameters."
    for name, value, *bounds in zip(
        outcome.names, outcome.x, problem.lower, problem.upper, strict=False
    ):
        if bounds[0] == bounds[1]:
            yield f"{name} is held at {value:g} by its bounds, and so has no standard error."
        elif any(math.isclose(value, bound, rel_tol=1e-5, abs_tol=1e-12) for bound in bounds):
            yield f"{name} ends on a bound, of which the standard errors take no account."


def _on_a_series(outcome: Outcome, ahead: Point | None) -> Iterator[str]:
    if ahead and not all(map(math.isfinite, ahead)):
        yield "These weights give no forecast: the arithmetic fails on the way."
    if negative := next((h for h, value in enumerate(ahead or (), 1) if value < 0), None):
        yield (
            f"The forecast is negative at step +{negative}, although the series is not. The model "
            "carries its last trend on in a straight line, so do not rely on it that far ahead."
        )
    relied_on = ahead or outcome.problem.name is None
    if relied_on and outcome.run is not None:
        why = Message("The original carries its author's bugs in Winters' model.")
        if has_winters_model(outcome):
            why = Message(
                "The fixes mend the model and not the search, which usually stops short of the "
                "best weights."
            )
        advice = Message("For weights and forecasts to rely on, use `tesis run` with --modern.")
        yield joined([why, advice])
