"""Makes every file of the site. Each program is run once, and both editions show that run."""

from collections.abc import Callable
from itertools import count

import golden
from tesis._site import reading
from tesis._site.lessons import LESSONS, Recording, record
from tesis._site.render import Pages, static_files
from tesis._site.steppers import page
from tesis._site.steppers.runtime import Runtime

Report = Callable[[int, int, str], None]


def build(runtime: Runtime, report: Report) -> dict[str, str | bytes]:
    """Run everything. `report` hears each stage's number, how many there are, and its subject."""
    stage, stages = count(1), len(LESSONS) + reading.stages()

    def begin(subject: str) -> None:
        report(next(stage), stages, subject)

    pages = new_pages()
    files: dict[str, str | bytes] = {**static_files(), **runtime.files}
    recordings: dict[str, list[Recording]] = {}
    for lesson in LESSONS:
        begin(f"recording {lesson.task.program}")
        recording = record(lesson)
        recordings.setdefault(lesson.task.work, []).append(recording)
        files |= page.files(pages, recording, runtime)
    files |= reading.files(pages, recordings, begin)
    return files


def new_pages() -> Pages:
    return Pages(works=golden.works())
