"""The curves beside the map: a forecast, a fitted model, or f along each line search."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from tesis._runs import Outcome, forecast, function
from tesis._runs.functions import formula
from tesis._runs.surface import padded
from tesis._site.live.outlines import graph
from tesis._site.live.steps import Step, rounded

_CURVE_POINTS = 41
_MOST_CURVES = 200


def add_curves(outcome: Outcome, steps: Sequence[Step]) -> dict[str, Any] | None:
    """Give each iterate its `curve`, and return the frame of the plot. None if there is no data."""
    iterates = [step for step in steps if step["kind"] == "iterate" and None not in step["x"]]
    # In a very long run, an iterate without a curve is shown with that of an earlier one.
    iterates = iterates[:-1][:: 1 + len(iterates) // _MOST_CURVES] + iterates[-1:]
    if outcome.task.kind == "series":
        return _add_forecasts(outcome, iterates)
    return _add_fits(outcome, iterates) if outcome.task.kind == "fit" else None


def _add_forecasts(outcome: Outcome, iterates: Sequence[Step]) -> dict[str, Any]:
    """The forecasts of each iterate's weights, by the run's own model."""
    problem = outcome.problem
    curves = {}
    for step in iterates:
        if (weights := tuple(step["x"])) not in curves:
            fitted, ahead = forecast(outcome, problem.period, weights)
            curves[weights] = fitted + ahead
        step["curve"] = rounded(curves[weights], 5)
    months = list(range(1, len(problem.y) + problem.period + 1))
    # The first months give the initial estimates, and are not forecast.
    values = [value for curve in curves.values() for value in curve]
    first = next((i for i, value in enumerate(values) if math.isfinite(value)), 0) % len(months)
    return {
        "ranges": [
            padded(months[first:], 0.01),
            padded([0, *problem.y[first:], *values], 0.02),
        ],
        "grid": months,
        "observed": list(zip(months, problem.y, strict=False))[first:],
        "boundary": len(problem.y) + 0.5,
    }


def _add_fits(outcome: Outcome, iterates: Sequence[Step]) -> dict[str, Any]:
    problem = outcome.problem
    across = padded(problem.x, 0.06)
    grid = np.linspace(*across, _CURVE_POINTS)
    for step in iterates:
        step["curve"] = rounded(formula(problem.model)(step["x"], grid), 5)
    return {
        "ranges": [across, padded(problem.y, 0.25)],
        "grid": rounded(grid, 9),
        "observed": list(zip(problem.x, problem.y, strict=True)),
        "boundary": None,
        "across": getattr(problem.model, "predictors", "x")[0],
    }


def search_picture(outcome: Outcome, search: dict[str, Any], steps: Sequence[Step]) -> Step:
    """One of Barón's line searches, with the graph of f along its line.

    Heights are changes from `base`, the value where the search began. The graph is in IEEE double,
    so the machine's rounding shows as the distance of its trials from the graph.
    """
    trials = [(step, at, steps[step]["f"]) for step, at, _ in search["trials"] if at is not None]
    end = search["end"] if math.isfinite(search["end"] or 0) else None
    across = padded([0, end or 0, *(at for _, at, _ in trials)], 0.08)
    with np.errstate(all="ignore"):
        lambdas = np.append(np.linspace(*across, _CURVE_POINTS), 0)
        points = np.outer(search["direction"], lambdas) + np.array([search["origin"]]).T
        values = function(outcome)(list(points))
        base = float(values[-1]) if math.isfinite(values[-1]) else 0.0
        changes = values[:-1] - base
    heights = padded([0, min(changes), *(f - base for *_, f in trials if f is not None)], 0.1)
    return {
        "first": search["first"],
        "last": search["last"],
        "trials": [(step, at) for step, at, _ in trials],
        "end": end,
        "base": base,
        "ranges": [across, heights],
        "graph": graph(changes, heights),
    }
