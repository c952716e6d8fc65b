"""The classroom site, as the text of each of its files. They all stand in one folder."""

from collections import Counter
from collections.abc import Callable
from itertools import count

import golden
from tesis._report.exhibits import wording
from tesis._reproduce.compare import Comparison, compare
from tesis._site import figures, machines, parting, stepper
from tesis._site.lessons import LESSONS, Recording, record
from tesis._site.render import Pages, script, static_files
from tesis._site.text import text_of

Report = Callable[[int, int, str], None]


def build(report: Report) -> dict[str, str]:
    """Run everything. `report` hears each stage's number, how many there are, and its subject."""
    works = golden.works()
    lessons = [lesson for work in works for lesson in LESSONS if lesson.task.work == work.id]
    stage, stages = count(1), 2 * len(works) + len(lessons) + 1

    def begin(subject: str) -> None:
        report(next(stage), stages, subject)

    pages = Pages(works=works, texts={work.id: text_of(work.id) for work in works})
    files = static_files()
    own: dict[str, list[Comparison]] = {}
    ported: dict[str, list[Comparison]] = {}
    recordings: dict[str, list[Recording]] = {}
    shares: dict[str, dict[int, Counter[str]]] = {}
    for work in works:
        recordings[work.id] = []
        siblings = [lesson for lesson in lessons if lesson.task.work == work.id]
        for lesson in siblings:
            begin(f"recording {lesson.task.program}")
            recording = record(lesson)
            recordings[work.id].append(recording)
            data, context = stepper.prepare(recording)
            files[f"{lesson.slug}.js"] = script(data)
            files[f"{lesson.slug}.html"] = pages.render(
                "stepper", work.id, work=work, siblings=siblings, **context
            )

        begin(f"reproducing the exhibits of {work.id}")
        exhibits = golden.exhibits(work.id)
        own[work.id] = [compare(exhibit) for exhibit in exhibits]
        ported[work.id] = [compare(exhibit, "ieee64") for exhibit in exhibits]
        redrawn = figures.redrawn(work.id)
        files |= {figure.file: figure.svg for figure in redrawn}
        files[f"{work.id}.html"] = pages.render(
            "work",
            work.id,
            work=work,
            comparisons=own[work.id],
            ledger=golden.ledger(work.id),
            recordings=recordings[work.id],
            figures=redrawn,
        )

        begin(f"running them again with {machines.BITS[0]} to {machines.BITS[-1]} bits")
        shares[work.id] = machines.by_bits(exhibits)

    begin("writing the front page and the page on the machines")
    charts = {work.id: figures.bits_chart(work, shares[work.id], own[work.id]) for work in works}
    files |= {chart.file: chart.svg for chart in charts.values()}
    files["machines.html"] = pages.render(
        "machines", "machines", own=own, shares=shares, charts=charts, **machines.context()
    )
    example = parting.example()
    files["example.js"] = script(example)
    everything = [each for work in works for each in own[work.id]]
    files["index.html"] = pages.render(
        "index",
        "",
        example=example,
        own=own,
        ported=ported,
        recordings=recordings,
        fitted=wording.fitted(everything),
    )
    return files
