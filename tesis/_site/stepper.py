"""A stepper's data, which static/stepper.js draws, and what its page needs."""

from pathlib import PurePosixPath
from typing import Any

import golden
from tesis._site.ground import grounds
from tesis._site.lessons import LESSONS, Recording
from tesis._site.listing import Listing
from tesis._site.panel import side_panel
from tesis._site.render import Pages, script
from tesis._site.steps import Place, steps_of

_PLUMBING = ("driver", "objective", "result", "residuals", "differences", "arguments")


def files(pages: Pages, recording: Recording) -> dict[str, str]:
    """The page in each edition, and the data that they share."""
    lesson = recording.lesson
    work = golden.work(lesson.task.work)
    siblings = [other for other in LESSONS if other.task.work == work.id]
    data, context = _prepare(recording)
    made = pages.render("stepper", lesson.slug, work.id, work=work, siblings=siblings, **context)
    return made | {f"{lesson.slug}.js": script(data)}


def _prepare(recording: Recording) -> tuple[dict[str, Any], dict[str, Any]]:
    """The record for the script, and the context for the template."""
    lesson, takes = recording
    outcomes = [take.outcome for take in takes]
    views, chosen = grounds(outcomes)
    listings: dict[str, Listing] = {}
    runs: list[dict[str, Any]] = []
    for take, its_views in zip(takes, chosen, strict=True):
        steps, places = steps_of(take.outcome)
        for unit in (place.unit for place in places):
            listings.setdefault(unit, Listing.of_unit(lesson.task.work, unit))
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
    data |= side_panel(outcomes, paths)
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
    main = Listing(f"modern/_methods/{lesson.rewrite}.py")
    files = [file for file in main.imports if PurePosixPath(file).stem.lstrip("_") not in _PLUMBING]
    files += {
        "series": ["modern/_winters.py"],
        "reactor": ["modern/reactor.py", "modern/_methods/flexible_tolerance.py"],
    }.get(lesson.task.kind, [])
    return [main, *map(Listing, files)]
