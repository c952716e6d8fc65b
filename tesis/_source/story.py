"""A run told step by step: where each event was made, what for, and the variables then."""

import math
from collections import ChainMap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import legacy
from legacy._runner.host import watching
from legacy._runner.trace import Record
from tesis._source.frames import Call, Words, stack, variables
from tesis._source.kernel import Routine
from tesis._source.narration import LANGUAGES, Entry, entries, fitting, value_of
from tesis._source.searches import Searches
from tesis._source.sites import site_at

MOST_STEPS = 20_000
_MOST_ELEMENTS = 30  # of an array that is shown
_DIGITS = 9

Json = dict[str, Any]
_Variable = tuple[Routine, str]


@dataclass(frozen=True)
class Story:
    """One step for each event of a run's trace, up to the limit given to `watch`.

    A step has `place`, an index into `places`, and `set`: the variables that changed since the step
    before, by their index in `variables`. An array is cut to the part that the run used.
    It may have the `mark` and the `polyhedron` that its sentence names.
    A place has the `frames` of the calls, outermost first, and the sentence that it `says`, which
    speaks of frame number `focus`. It may have a phrase, `within`, for what the callers are doing.
    `printing` marks a step that only prints. `searches` are Barón's line searches.
    """

    steps: list[Json]
    places: list[Json]
    variables: list[str]
    searches: list[Json]

    def to_dict(self) -> Json:
        return {field.name: getattr(self, field.name) for field in fields(self)}


class _Place(NamedTuple):
    lines: tuple[tuple[Routine, int], ...]
    focus: int
    says: Entry | None
    within: tuple[Entry, ...]


class _Look:
    """Called as each event of one run opens."""

    def __init__(self, most: int) -> None:
        self.most = most
        self.places: dict[_Place, int] = {}
        self.steps: list[tuple[int, dict[_Variable, Any]]] = []
        self.figures: dict[int, dict[str, Words]] = {}  # by step
        self.searches = Searches()
        self._values: dict[Routine, Json] = {}

    def __call__(self) -> None:
        if len(self.steps) >= self.most:
            return
        calls = stack()
        changes: dict[_Variable, Any] = {}
        for call in calls:
            before, now = self._values.get(call.routine, {}), variables(call)
            changes |= {(call.routine, n): v for n, v in now.items() if v != before.get(n)}
            self._values[call.routine] = now
        place, distance = self._place(calls), None
        if place.says and place.says.distance:
            held = calls[place.focus].frame.f_locals
            distance = float(value_of(place.says.distance, held))
        for key in ("mark", "polyhedron"):
            if array := getattr(place.says, key, ""):
                figure = self.figures.setdefault(len(self.steps), {})
                figure[key] = self._values[calls[place.focus].routine][array]
        self.searches.follow(len(self.steps), calls, distance)
        self.steps.append((self.places.setdefault(place, len(self.places)), changes))

    def _place(self, calls: list[Call]) -> _Place:
        lines = tuple((call.routine, call.frame.f_lineno) for call in calls)
        work = calls[0].routine.file.work
        steps, phrases = entries(work, "step"), entries(work, "within")
        focus, says, within = len(calls) - 1, None, []
        for depth, (call, (routine, line)) in enumerate(zip(calls, lines, strict=True)):
            name = site_at(routine, line, call.called).name
            held = ChainMap(self._values[routine], {"mends": call.mends})
            if phrase := fitting(phrases.get(name, []), held):
                within.append(phrase)
            if sentence := fitting(steps.get(name, []), held):
                focus, says = depth, sentence
        return _Place(lines, focus, says, tuple(within))


class Watched:
    """The runs that were made inside `watch`."""

    def __init__(self, looks: dict[Record, _Look]) -> None:
        self._looks = looks

    def story(self, run: legacy.Run) -> Story:
        look = self._looks[run._record]
        size = len(run.problem.start)
        extents = _extents(look, size)
        index = {variable: number for number, variable in enumerate(extents)}
        steps: list[Json] = []
        shown: dict[int, Any] = {}
        for place, changes in look.steps:
            now = {index[v]: _shown(changes[v], extents[v]) for v in changes if v in index}
            now = {number: value for number, value in now.items() if value != shown.get(number)}
            shown |= now
            steps.append({"place": place, "set": now} if now else {"place": place})
        for number, figure in look.figures.items():
            for key, array in figure.items():
                columns = [array.words[i * array.rows :][:size] for i in range(size + 1)]
                points = [list(map(_rounded, column)) for column in columns]
                steps[number][key] = points[0] if key == "mark" else points
        return Story(
            steps=steps,
            places=[_described(place, index) for place in look.places],
            variables=[name for _, name in index],
            searches=_searches(look, run),
        )


@contextmanager
def watch(most: int = MOST_STEPS) -> Iterator[Watched]:
    """Run `legacy` in the interpreter, and keep the story of each run's first `most` events."""
    with watching(lambda: _Look(most)) as looks:
        yield Watched(looks)


def _extents(look: _Look, size: int) -> dict[_Variable, tuple[int, int]]:
    """The variables to show, each with the rows and columns that were ever other than zero.

    A vector is shown to the problem's size at least, so that a point on an axis keeps its zeros.
    """
    found: dict[_Variable, tuple[int, int]] = {}
    for _, changes in look.steps:
        for variable, value in changes.items():
            rows, columns = found.setdefault(variable, (0, 0))
            if isinstance(value, Words) and rows * columns <= _MOST_ELEMENTS and any(value.words):
                used = [divmod(place, value.rows) for place, word in enumerate(value.words) if word]
                rows = max(rows, min(size, value.rows), 1 + max(row for _, row in used))
                found[variable] = rows, max(columns, 1 + used[-1][0])
    return {v: extent for v, extent in found.items() if math.prod(extent) <= _MOST_ELEMENTS}


def _shown(value: Any, extent: tuple[int, int]) -> Any:
    if not isinstance(value, Words):
        return _rounded(value)
    rows, columns = extent
    if columns <= 1:
        return [_rounded(word) for word in value.words[: max(rows, 1)]]
    return [[_rounded(w) for w in value.words[row :: value.rows][:columns]] for row in range(rows)]


def _rounded(value: Any, digits: int = _DIGITS) -> Any:
    if not isinstance(value, float):
        return value
    return float(f"{value:.{digits}g}") if math.isfinite(value) else None


def _described(place: _Place, index: dict[_Variable, int]) -> Json:
    frames = [
        {
            "file": routine.file.path,
            "unit": routine.file.name,
            "label": routine.label_at(line),
            "line": line,
            "variables": [number for (owner, _), number in index.items() if owner == routine],
        }
        for routine, line in place.lines
    ]
    says = {language: getattr(place.says, language, "") for language in LANGUAGES}
    within = {each: "; ".join(getattr(e, each) for e in place.within) for each in LANGUAGES}
    return {
        "frames": frames,
        "focus": place.focus,
        "printing": bool(place.says and place.says.printing),
        "says": says,
        "within": {k: v[0].upper() + v[1:] for k, v in within.items()} if place.within else None,
    }


def _searches(look: _Look, run: legacy.Run) -> list[Json]:
    return [
        vars(search)
        | {
            "trials": [
                [step, _rounded(distance, 12), _rounded(getattr(run.trace[step], "f", None), 12)]
                for step, distance in search.trials
            ]
        }
        for search in look.searches.found
    ]
