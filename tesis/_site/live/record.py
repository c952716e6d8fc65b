"""One run, as the JSON that a stepper's scripts draw."""

from collections.abc import Iterable
from typing import Any

from tesis._runs import Outcome
from tesis._runs.functions import formula
from tesis._runs.surface import Window
from tesis._site import messages
from tesis._site.live.contours import close_window, following_views, problem_key
from tesis._site.live.curves import add_curves, search_picture
from tesis._site.live.steps import ALL_DIGITS, rounded, steps_of
from tesis._source import Story


def run_record(
    outcome: Outcome, story: Story | None, command: str, whole: Window, languages: Iterable[str]
) -> dict[str, Any]:
    """The caller adds `views`: the contours for each of the two `windows`, whole and close up."""
    steps = steps_of(outcome, story)
    task, problem = outcome.task, outcome.problem
    method = task.record.method if story else task.method
    posed = problem.model or (problem.objective if task.kind == "objective" else None)
    text = formula(posed).text if posed else ""
    return {
        "command": command,
        "problem": problem_key(outcome),
        "formula": text[2:-1] if task.maximize else text,  # The task has -(formula).
        "maximize": task.maximize,
        "equalities": [formula(each).text for each in problem.equalities],
        "inequalities": [formula(each).text for each in problem.inequalities],
        "kind": task.kind,
        "method": method,
        "names": outcome.names,
        "start": outcome.problem.start,
        "mended": outcome.mended,
        "f": rounded([outcome.f], ALL_DIGITS)[0],
        "converged": outcome.converged,
        "ending": {language: messages.ending(outcome, language) for language in languages},
        "steps": steps,
        "places": story.places if story else [],
        "variables": story.variables if story else [],
        "searches": [search_picture(outcome, s, steps) for s in story.searches] if story else [],
        "curve": add_curves(outcome, steps),
        "columns": max((len(line) for step in steps for line in step.get("lines", ())), default=1),
        "windows": [whole, close_window(whole, outcome)],
        "following": following_views(outcome, steps, whole),
    }
