"""A run as the steps that a reader moves through.

A step's `kind` is trial, iterate or print. It has `calls`, the true calls so far. It may have a
point `x` with its value `f`, and the `lines` that it prints. A step of an original program has the
`place` and variables of `tesis._source.Story`; any other has `says`, the key of one of the page's
texts. A trial is a `corner` if the path turns there on its way to the next iterate.
"""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import legacy
from tesis._runs import Outcome, Visit
from tesis._runs.route import route
from tesis._source import Story

Step = dict[str, Any]

ALL_DIGITS = 17


def steps_of(outcome: Outcome, story: Story | None) -> list[Step]:
    """The modern rewrite has no story."""
    steps = _told_steps(outcome, story) if story else _modern_steps(outcome)
    corners = set(route(outcome)) - {visit.x for visit in outcome.path} - {outcome.x}
    for step in steps:
        if (x := tuple(step.get("x", ()))) in corners:
            corners.remove(x)
            step["corner"] = True
    return steps


def rounded(values: Iterable[float], digits: int) -> list[float | None]:
    """For JSON, which has None in place of a number that is not finite."""
    return [float(f"{value:.{digits}g}") if math.isfinite(value) else None for value in values]


def _at(point: legacy.Evaluation | legacy.Iterate | Visit | Outcome) -> Step:
    """All the digits are kept, so that the page can find the first bit in which two runs differ."""
    return {"x": rounded(point.x, ALL_DIGITS), "f": rounded([point.f], ALL_DIGITS)[0]}


def _told_steps(outcome: Outcome, story: Story) -> list[Step]:
    """One step for each event. A story has a limit, and the events past it make one last step."""
    assert outcome.run is not None
    steps, calls = [], 0
    for event, told in zip(outcome.run.trace, story.steps, strict=False):
        calls += isinstance(event, legacy.Evaluation)
        steps.append(_step_of(event) | told | {"calls": calls})
    if rest := outcome.run.trace[len(steps) :]:
        steps.append(_answer(outcome) | {"says": "rest", "lines": _lines(rest)})
    return steps or [{"kind": "print", "calls": 0, "says": "nothing"}]


def _step_of(event: legacy.Event) -> Step:
    if isinstance(event, legacy.Evaluation):
        return {"kind": "trial", **_at(event)}
    if isinstance(event, legacy.Iterate):
        step = {"kind": "iterate", **_at(event), "iteration": event.iterations}
        if event.vertices:
            step["vertices"] = [rounded(vertex, 9) for vertex in event.vertices]
        return step
    return {"kind": "print", "lines": _lines([event])}


def _lines(events: Sequence[legacy.Event]) -> list[str]:
    return [line for event in events if isinstance(event, legacy.Printed) for line in event.lines]


def _answer(outcome: Outcome) -> Step:
    counts = {"calls": outcome.calls, "iteration": outcome.iterations}
    return {"kind": "iterate", **_at(outcome), **counts}


def _modern_steps(outcome: Outcome) -> list[Step]:
    """The last step is the answer, since the last calls only check it."""

    def row(heading: object, point: Visit | Outcome) -> str:
        return f"{heading:>4}" + "".join(f"{value:14.7g}" for value in (*point.x, point.f))

    steps = [
        {"kind": "trial", **_at(visit), "calls": visit.calls, "says": "trial"}
        for visit in outcome.trials
    ]
    names = "".join(f"{name:>14}" for name in (*outcome.names, "f"))
    for number, visit in enumerate(outcome.path):
        step = {"kind": "iterate", **_at(visit), "calls": visit.calls, "iteration": number}
        if number == 0:
            steps.append(step | {"says": "start", "lines": [f"   k{names}", row(0, visit)]})
        else:
            steps.append(step | {"says": "iterate", "lines": [row(number, visit)]})
    steps.sort(key=lambda step: step["calls"])  # The sort is stable: an iterate follows its calls.
    last = {"says": "answer", "iteration": len(outcome.path) - 1, "lines": [row("→", outcome)]}
    return [*steps, _answer(outcome) | last]
