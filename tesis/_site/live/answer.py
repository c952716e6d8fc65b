"""What the web worker calls: a request for a live run, and the reply, both as JSON.

A request has the `program` and the `experiment`. Its `frames` are the problem and window of runs
that the page already shows, so that the map stays still; the last one that has the same problem is
used. `drawn` lists the views that the page has.
"""

import json
from typing import Any

from tesis._errors import InputError
from tesis._runs import Outcome
from tesis._site.live import contours
from tesis._site.live.experiment import command_of, outcome_of
from tesis._site.live.record import run_record
from tesis._source import watch

# The side of a view's grid. Each value of Bures's function is a run of her kernel, and so is slow.
_GRID = {"objective": 101, "reactor": 61, "fit": 41, "series": 21}
_MOST_STEPS = 20_000


def answer(request: str) -> str:
    """The reply has the `run`, or else the `error` that the command would report."""
    asked = json.loads(request)
    program, experiment = asked["program"], asked["experiment"]
    notes: list[str] = []
    try:
        with watch(_MOST_STEPS) as watched:
            outcome = outcome_of(program, experiment, notes.append)
    except InputError as error:
        return json.dumps({"error": str(error)})
    assert outcome.run is not None
    key = contours.problem_key(outcome)
    frames = [_window(frame) for frame in asked["frames"] if frame["problem"] == key]
    whole = contours.whole_window([outcome], frames[-1] if frames else None)
    run = run_record(outcome, watched.story(outcome.run), command_of(program, experiment), whole)
    run["notes"] = notes
    run["views"] = _views(outcome, run["windows"], asked["drawn"])
    return json.dumps({"run": run}, separators=(",", ":"), allow_nan=False)


def _window(holder: dict[str, Any]) -> contours.Window:
    return tuple((low, high) for low, high in holder["window"])


def _views(
    outcome: Outcome, windows: list[contours.Window], drawn: list[dict[str, Any]]
) -> list[Any]:
    """Each view is drawn here, or else is the number of one that the page has."""
    key, kind = contours.function_key(outcome), outcome.task.kind
    known = {_window(view): i for i, view in enumerate(drawn) if view["function"] == key}
    if len(outcome.x) > 2 and kind != "series":
        known = {}  # The slice goes through this run's own end.

    def view(window: contours.Window) -> object:
        return known[window] if window in known else contours.view(outcome, window, _GRID[kind])

    if kind == "series":
        # To save time, a close-up that the page lacks is the whole view magnified.
        whole = view(windows[0])
        return [whole, known.get(windows[1], whole)]
    return [view(window) for window in windows]
