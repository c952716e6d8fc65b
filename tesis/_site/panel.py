"""The stepper's second plot: a forecast, a fitted curve, or the fall of f."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

import legacy
from tesis._runs import Outcome, forecast
from tesis._site.steps import Step, rounded

_CURVE_POINTS = 41
_FINEST_GAP = 1e-12  # relative to the first; the steps keep twelve digits


def side_panel(outcomes: Sequence[Outcome], paths: Sequence[list[Step]]) -> dict[str, Any]:
    """The plot's frame. Each iterate in `paths` is given what is to be drawn in it."""
    kind = outcomes[0].task.kind
    if kind == "series":
        return {"curve": _add_forecasts(outcomes, paths)}
    if kind == "fit":
        return {"curve": _add_fits(outcomes[0].problem, paths)}
    return {"progress": _add_gaps(outcomes, paths)}


def _axis(name: str, values: Sequence[float], margin: float) -> dict[str, Any]:
    room = margin * (max(values) - min(values))
    return {"name": name, "range": [min(values) - room, max(values) + room]}


def _add_forecasts(outcomes: Sequence[Outcome], paths: Sequence[list[Step]]) -> dict[str, Any]:
    """Give each iterate the forecasts of its weights, by its own run's model."""
    problem = outcomes[0].problem
    first, period = problem.warm_up, problem.period  # The months before `first` are not forecast.
    sales = problem.y[first:]
    heights = list(sales)
    for outcome, path in zip(outcomes, paths, strict=True):
        for step in path:
            fitted, ahead = forecast(outcome, period, step["x"])
            step["curve"] = rounded(fitted[first:] + ahead, 5)
            heights += filter(math.isfinite, fitted[first:] + ahead)
    months = list(range(first + 1, len(problem.y) + period + 1))
    return {
        "x": _axis("month", months, 0.01),
        "y": _axis("sales", heights, 0.05),
        "grid": months,
        "observed": list(zip(months, sales, strict=False)),
        "boundary": len(problem.y) + 0.5,
    }


def _add_fits(problem: legacy.Problem, paths: Sequence[list[Step]]) -> dict[str, Any]:
    """Give each iterate the curve of its parameters."""
    assert isinstance(problem.model, legacy.Formula)
    x = _axis("x", problem.x, 0.06)
    grid = np.linspace(x["range"][0], x["range"][1], _CURVE_POINTS)
    for path in paths:
        for step in path:
            step["curve"] = rounded(problem.model(step["x"], grid), 5)
    return {
        "x": x,
        "y": _axis("y", problem.y, 0.25),
        "grid": rounded(grid, 5),
        "observed": list(zip(problem.x, problem.y, strict=True)),
        "boundary": None,
    }


def _add_gaps(outcomes: Sequence[Outcome], paths: Sequence[list[Step]]) -> dict[str, Any]:
    """Give each iterate the logarithm of its distance from the modern run's last value."""
    best = outcomes[-1].f
    valued = [step for path in paths for step in path if step["f"] is not None]
    floor = _FINEST_GAP * max(abs(valued[0]["f"]), abs(best))
    for step in valued:
        step["gap"] = round(math.log10(max(abs(step["f"] - best), floor)), 2)
    return {
        "y": _axis("f's distance from modern's end", [step["gap"] for step in valued], 0.06)
        | {"whole": True},
    }
