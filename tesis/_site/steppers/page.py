"""A stepper's page in each edition, and the data that static/stepper.js draws on both."""

from typing import Any

import golden
from tesis._site.lessons import LESSONS, Recording
from tesis._site.live import contours
from tesis._site.live.experiment import DATA_FILE
from tesis._site.live.record import run_record
from tesis._site.messages import LANGUAGES
from tesis._site.render import Pages, script
from tesis._site.steppers import listing
from tesis._site.steppers.form import form_of
from tesis._site.steppers.runtime import Runtime
from tesis._source import units
from tesis._source.export import export_files

_GRID = {"objective": 161, "reactor": 101, "fit": 55, "series": 51}  # the side of a view's grid
_CLOSE_UP_SHARE = 0.6  # of that side: close up, a function is smoother


def files(pages: Pages, recording: Recording, runtime: Runtime) -> dict[str, str]:
    lesson, takes = recording
    task, program = lesson.task, lesson.task.record
    ledger = golden.ledger(task.work)
    bugs = {entry.id: entry for entry in ledger if task.program in (*entry.programs, *entry.fixes)}
    its_units = [listing.unit_record(unit, bugs) for unit in units(task.program)]
    rewrites = listing.rewrite_records(program)
    runs, views = _runs_and_views(recording)
    runs[-1]["rewrite"] = listing.file_of_the_modern_run(program)
    data = {
        "program": task.program,
        "runs": runs,
        "views": views,
        "units": its_units,
        "rewrites": rewrites,
        "runtime": runtime.record(),
    }
    # A bug that is marked in several units is listed with the last, which is the innermost.
    marked = {mark["id"]: unit["file"] for unit in its_units for mark in unit["marks"]}
    job = {f"jobs/{lesson.slug}/{name}": text for name, text in export_files(task).items()}
    made = pages.render(
        "stepper",
        lesson.slug,
        task.work,
        work=golden.work(task.work),
        recording=recording,
        siblings=[each for each in LESSONS if each.task.work == task.work and each != lesson],
        exhibit=golden.exhibit(program.exhibit),
        form=form_of(task, takes[0].outcome),
        data_file=DATA_FILE,
        job=job,
        runtime=runtime,
        units=its_units,
        marked=[(bugs[id], file) for id, file in marked.items()],
        rewrites=[each["file"] for each in rewrites],
        searches=bool(runs[0]["searches"]),
    )
    return made | job | {f"{lesson.slug}.js": script(data)}


def _runs_and_views(recording: Recording) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """All the runs have one window. They refer to their views by number, and share them."""
    whole = contours.whole_window([take.outcome for take in recording.takes])
    size = _GRID[recording.lesson.task.kind]
    runs, views = [], {}
    for take in recording.takes:
        run = run_record(take.outcome, take.story, take.command, whole, LANGUAGES)
        run |= {"id": take.id, "experiment": take.experiment, "views": []}
        for window, side in zip(run["windows"], (size, round(_CLOSE_UP_SHARE * size)), strict=True):
            key = contours.function_key(take.outcome), window
            if key not in views:
                views[key] = contours.view(take.outcome, window, side)
            run["views"].append(list(views).index(key))
        runs.append(run)
    return runs, list(views.values())
