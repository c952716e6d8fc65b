"""What the web worker calls: a request for a live run, and the reply, both as JSON.

A request has the `program`, the `experiment` and the page's `language`. Its `frames` are the
problem and window of runs that the page already shows, so that the map stays still; the last one
that has the same problem is used. `drawn` lists the views that the page has.
"""

import json
from typing import Any

from tesis._catalog import HIDDEN_BY
from tesis._errors import InputError
from tesis._message import Message
from tesis._runs import Outcome, Task
from tesis._runs.surface import Window
from tesis._site import messages
from tesis._site.live import contours
from tesis._site.live.experiment import command_of, options_of, outcome_of
from tesis._site.live.record import run_record
from tesis._source import watch

# The side of a view's grid. Each value of Bures's function is a run of her kernel, and so is slow.
_GRID = {"objective": 101, "reactor": 61, "fit": 41, "series": 21}
_MOST_STEPS = 20_000


def answer(request: str) -> str:
    """The reply has the `run`, or else a `refusal` with its `field` and `text`."""
    asked = json.loads(request)
    program, language = asked["program"], asked["language"]
    notes: list[str] = []
    try:
        options = options_of(program, asked["experiment"], notes.append)
        with watch(_MOST_STEPS) as watched:
            outcome = outcome_of(program, options, notes.append)
        if outcome.problem.more_x:
            one = Message("This page draws one curve, so its model can use only one column.")
            raise messages.FieldError("model", one)
    except InputError as error:
        return json.dumps({"refusal": messages.refusal(error, Task(program), language)._asdict()})
    assert outcome.run is not None
    key = contours.problem_key(outcome)
    frames = [_window(frame) for frame in asked["frames"] if frame["problem"] == key]
    whole = contours.whole_window([outcome], frames[-1] if frames else None)
    story, command = watched.story(outcome.run), command_of(program, options)
    run = run_record(outcome, story, command, whole, [language])
    notes += [HIDDEN_BY[bug] for bug in outcome.mended if bug in HIDDEN_BY]
    run["notes"] = [messages.note(note, outcome.task, language) for note in dict.fromkeys(notes)]
    run["data"] = options.get("data")
    run["views"] = _views(outcome, run["windows"], asked["drawn"])
    return json.dumps({"run": run}, separators=(",", ":"), allow_nan=False)


def _window(holder: dict[str, Any]) -> Window:
    return tuple((low, high) for low, high in holder["window"])


def _views(outcome: Outcome, windows: list[Window], drawn: list[dict[str, Any]]) -> list[Any]:
    """Each view is drawn here, or else is the number of one that the page has."""
    key, kind = contours.function_key(outcome), outcome.task.kind
    known = {_window(view): i for i, view in enumerate(drawn) if view["function"] == key}
    if len(outcome.x) > 2 and kind != "series":
        known = {}  # The slice goes through this run's own end.

    def view(window: Window) -> object:
        return known[window] if window in known else contours.view(outcome, window, _GRID[kind])

    if kind == "series":
        # To save time, a close-up that the page lacks is the whole view magnified.
        whole = view(windows[0])
        return [whole, known.get(windows[1], whole)]
    return [view(window) for window in windows]
