"""Barón's line searches, each as the one-dimensional problem that it solves."""

from dataclasses import dataclass, field
from types import FrameType
from typing import Any

from tesis._source.frames import Call

LINE_SEARCHES = ("DSC", "BARON")


@dataclass
class Search:
    """The points tried are `origin` plus a multiple of `direction`: the thesis's lambda."""

    origin: list[float]
    direction: list[float]
    first: int  # the steps that it spans
    last: int
    trials: list[tuple[int, float]] = field(default_factory=list)  # each step, with its lambda
    end: float | None = None  # the lambda that it moved by, unless the run stopped it


class Searches:
    """Follows a run, and tells one call of a line search from the next by its frame."""

    def __init__(self) -> None:
        self.found: list[Search] = []
        self._frame: FrameType | None = None
        self._point: Any = None  # the array that the search in progress moves

    def follow(self, step: int, calls: list[Call], distance: float | None) -> None:
        frame = next((call.frame for call in calls if call.routine.name in LINE_SEARCHES), None)
        if frame is not self._frame:
            if self._frame:
                self._close(self.found[-1])
            if frame:
                held = frame.f_locals
                self._point, size = held["X"], held["N"]
                origin, direction = _vector(self._point, size), _vector(held["S"], size)
                self.found.append(Search(origin, direction, step, step))
            self._frame = frame
        if frame:
            self.found[-1].last = step
            if distance is not None:
                self.found[-1].trials.append((step, distance))

    def _close(self, search: Search) -> None:
        """Measure the move itself, since the HLAN that DSC returns can be another length."""
        point, direction = _vector(self._point, len(search.origin)), search.direction
        i = max(range(len(point)), key=lambda i: abs(direction[i]))
        search.end = (point[i] - search.origin[i]) / direction[i] if direction[i] else 0.0


def _vector(array: Any, size: int) -> list[float]:
    return [float(array[i].value) for i in range(1, size + 1)]
