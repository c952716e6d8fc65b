"""One run, as the JSON that a stepper's scripts draw."""

from typing import Any

from tesis._runs import Outcome
from tesis._site.live.contours import Window, close_window, problem_key
from tesis._site.live.curves import add_curves, search_picture
from tesis._site.live.steps import ALL_DIGITS, rounded, steps_of
from tesis._source import Story


def run_record(
    outcome: Outcome, story: Story | None, command: str, whole: Window
) -> dict[str, Any]:
    """The caller adds `views`: the contours for each of the two `windows`, whole and close up."""
    steps = steps_of(outcome, story)
    task = outcome.task
    method = task.record.method if story else task.method
    return {
        "command": command,
        "problem": problem_key(outcome),
        "kind": task.kind,
        "method": method,
        "names": outcome.names,
        "start": outcome.problem.start,
        "mended": outcome.mended,
        "f": rounded([outcome.f], ALL_DIGITS)[0],
        "converged": outcome.converged,
        "stop": outcome.stop,
        "message": outcome.message,
        "steps": steps,
        "places": story.places if story else [],
        "variables": story.variables if story else [],
        "searches": [search_picture(outcome, s, steps) for s in story.searches] if story else [],
        "curve": add_curves(outcome, steps),
        "columns": max((len(line) for step in steps for line in step.get("lines", ())), default=1),
        "windows": [whole, close_window(whole, outcome)],
    }
