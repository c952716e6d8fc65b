"""A stepper's data, which static/stepper.js draws, and what its page needs."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

import golden
import legacy
from tesis._runs import Outcome, forecast
from tesis._site._ground import grounds
from tesis._site._lessons import Recording
from tesis._site._listing import Listing
from tesis._site._steps import Place, Step, rounded, steps_of

_CURVE_POINTS = 41
_FINEST_GAP = 1e-12  # relative to the first; the steps keep twelve digits
_PLUMBING = ("driver", "objective", "result", "residuals", "differences", "arguments")


def prepare(recording: Recording) -> tuple[dict[str, Any], dict[str, Any]]:
    """The record for the script, and the context for the template."""
    lesson, takes = recording
    outcomes = [take.outcome for take in takes]
    views, chosen = grounds(outcomes)
    listings: dict[str, Listing] = {}
    runs: list[dict[str, Any]] = []
    for take, its_views in zip(takes, chosen, strict=True):
        steps, places = steps_of(take.outcome)
        for unit in (place.unit for place in places):
            listings.setdefault(unit, Listing(f"legacy/{lesson.task.work}/_{unit.lower()}.py"))
        runs.append(
            {
                "id": take.id,
                "message": take.outcome.message.removesuffix("."),
                "views": its_views,
                "steps": steps,
                "places": [_located(place, listings[place.unit]) for place in places],
            }
        )
    paths = [[step for step in run["steps"] if step["kind"] == "iterate"] for run in runs]
    data: dict[str, Any] = {"runs": runs, "views": views, "start": outcomes[0].problem.start}
    if lesson.task.kind == "series":
        data["curve"] = _add_forecasts(outcomes, paths)
    elif lesson.task.kind == "fit":
        data["curve"] = _add_fits(outcomes[0].problem, paths)
    else:
        data["progress"] = _add_gaps(outcomes, paths)
    context = {
        "recording": recording,
        "exhibit": golden.exhibit(lesson.exhibit),
        "old": list(listings.values()),
        "new": _rewrite(recording),
        "columns": max(
            len(line) for run in runs for step in run["steps"] for line in step.get("lines", ())
        ),
        "regions": {kind for view in views for kind, _ in view["regions"]},
        "simplex": any("vertices" in step for step in paths[0]),
    }
    return data, context


def _located(place: Place, listing: Listing) -> dict[str, Any]:
    first, last = listing.labels[place.label]
    return {
        "unit": place.unit.replace("_", "-"),
        "label": place.label,
        "file": listing.file,
        "first": first,
        "last": last,
        "line": None if place.format is None else listing.writing(place.format, first, last),
    }


def _rewrite(recording: Recording) -> list[Listing]:
    """The method's module first, and then those that hold the rest of the idea."""
    lesson = recording.lesson
    main = Listing(f"modern/_{lesson.rewrite}.py")
    names = [name for name in main.siblings if name.lstrip("_") not in _PLUMBING]
    names += {"series": ["_winters"], "reactor": ["reactor", "_flexible_tolerance"]}.get(
        lesson.task.kind, []
    )
    return [main, *(Listing(f"modern/{name}.py") for name in names)]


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
