"""A run's trace as the steps that a reader moves through.

A step's `kind` is trial, iterate or print. It has `calls`, the true calls so far, and may have a
point `x` with its value `f`, the `lines` that it prints, and its `place` in the listing.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import legacy
from tesis._runs import Outcome, Visit

Step = dict[str, Any]


class Place(NamedTuple):
    """Where a program stood, and the label of the FORMAT if it was printing."""

    unit: str
    label: int
    format: int | None


def steps_of(outcome: Outcome) -> tuple[list[Step], list[Place]]:
    """The steps, and the places that they refer to by number."""
    if outcome.run is None:
        return _modern_steps(outcome), []
    steps, calls = [], 0
    places: dict[Place, int] = {}
    for event in outcome.run.trace:
        step: Step
        if isinstance(event, legacy.Evaluation):
            calls += 1
            step = {"kind": "trial", **_at(event)}
        elif isinstance(event, legacy.Iterate):
            step = {"kind": "iterate", **_at(event), "iteration": event.iterations}
            if event.vertices:
                step["vertices"] = [rounded(vertex) for vertex in event.vertices]
        else:
            assert isinstance(event, legacy.Printed)
            step = {"kind": "print", "lines": event.lines}
        place = Place(event.unit, event.label, getattr(event, "format", None))
        steps.append(step | {"calls": calls, "place": places.setdefault(place, len(places))})
    return steps, list(places)


def rounded(values: Iterable[float], digits: int = 12) -> list[float | None]:
    """For JSON: no more digits than a page shows, and None for what is not finite."""
    return [float(f"{value:.{digits}g}") if math.isfinite(value) else None for value in values]


def _at(point: legacy.Evaluation | legacy.Iterate | Visit) -> Step:
    return {"x": rounded(point.x), "f": rounded([point.f])[0]}


def _modern_steps(outcome: Outcome) -> list[Step]:
    steps = [{"kind": "trial", **_at(visit), "calls": visit.calls} for visit in outcome.trials]
    names = "".join(f"{name:>14}" for name in (*outcome.names, "f"))
    for number, visit in enumerate(outcome.path):
        values = "".join(f"{value:14.7g}" for value in (*visit.x, visit.f))
        lines = [f"   k{names}"] * (number == 0) + [f"{number:4}{values}"]
        step = {"kind": "iterate", "calls": visit.calls, "iteration": number, "lines": lines}
        steps.append(step | _at(visit))
    return sorted(steps, key=lambda step: step["calls"])  # Stable: an iterate follows its calls.
