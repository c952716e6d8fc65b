"""What a path is drawn on: the contours and constraints, in the plane of the first two variables.

Shapes are SVG path data in a square of side 1000, which the page stretches over its plot.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import contourpy
import numpy as np

from tesis._runs import Outcome, extent, function, inequalities
from tesis._runs.functions import Array

Window = tuple[tuple[float, float], ...]

_SIDE = 1000
_MAGNIFICATION = 10
_LEVELS = np.linspace(0.1, 0.97, 13) ** 2.5  # the share of the plot that lies below each contour
_GRID = {"objective": 161, "reactor": 101, "fit": 55, "series": 61}
_LEAST_REACTOR = (95.0, 850.0)  # The model means nothing below the cooling water's 94 °F.
_NAMES = {
    "series": ("level weight", "seasonal weight"),
    "reactor": ("temperature T, °F", "feed Q, gal/h"),
}


def grounds(outcomes: Sequence[Outcome]) -> tuple[list[dict[str, Any]], list[list[int]]]:
    """The views, and for each run which of them show its whole path and its end."""
    whole = tuple(_range(outcomes, axis) for axis in (0, 1))
    views: list[dict[str, Any]] = []
    known: dict[tuple[int, Window], int] = {}
    chosen = []
    for number, outcome in enumerate(outcomes):
        # Bures's bugs are in her function, so there each run has contours of its own.
        owner = number if outcome.task.kind == "series" else -1
        keys = [(owner, whole), (owner, _close_up(whole, outcome))]
        for key in keys:
            if key not in known:
                known[key] = len(views)
                views.append(_view(outcomes[owner], key[1]))
        chosen.append([known[key] for key in keys])
    return views, chosen


def _range(outcomes: Sequence[Outcome], axis: int) -> tuple[float, float]:
    """It holds every path and every simplex."""
    low, high = extent(outcomes, axis)
    if outcomes[0].task.kind == "reactor":
        low = max(low, _LEAST_REACTOR[axis])
    corners = [x[axis] for run in outcomes for visit in run.path for x in visit.vertices]
    return min([low, *corners]), max([high, *corners])


def _close_up(whole: Window, outcome: Outcome) -> Window:
    """Its centre is rounded, so that runs which end close together share it."""
    window = []
    for (low, high), end in zip(whole, outcome.x, strict=False):
        half = (high - low) / _MAGNIFICATION / 2
        centre = min(max(round(3 * end / half) * half / 3, low + half), high - half)
        window.append((centre - half, centre + half))
    return tuple(window)


def _view(outcome: Outcome, window: Window) -> dict[str, Any]:
    kind = outcome.task.kind
    x, y = (np.linspace(*ends, _GRID[kind]) for ends in window)
    grid: Any = [*np.meshgrid(x, y[::-1]), *outcome.x[2:]]
    f = function(outcome)(grid)
    levels = np.unique(np.quantile(f[np.isfinite(f)], _LEVELS))
    contours = _tracer(f)
    regions = []
    for constraint in inequalities(outcome):
        margin = _tracer(constraint(grid))
        regions += [("forbidden", _below(margin, 0)), ("inequality", _line(margin, 0))]
    for constraint in outcome.problem.equalities:
        regions.append(("equality", _line(_tracer(constraint(grid)), 0)))
    names = _NAMES.get(kind, outcome.names)
    held = zip(outcome.names[2:], outcome.x[2:], strict=True)
    return {
        "x": {"name": names[0], "range": window[0]},
        "y": {"name": names[1], "range": window[1]},
        "shades": [_below(contours, level) for level in levels],
        "contours": "".join(_line(contours, level) for level in levels),
        "regions": regions,
        "slice": ", ".join(
            f"{name} = {round(value, 4) + 0.0:g}".replace("-", "−") for name, value in held
        ),
    }


def _tracer(values: Array) -> contourpy.ContourGenerator:
    places = np.linspace(0, _SIDE, len(values))
    return contourpy.contour_generator(
        places, places, np.ma.masked_invalid(values), line_type="Separate", fill_type="OuterOffset"
    )


def _line(tracer: contourpy.ContourGenerator, level: float) -> str:
    lines: Any = tracer.lines(level)
    return _path(lines)


def _below(tracer: contourpy.ContourGenerator, level: float) -> str:
    polygons: Any = tracer.filled(-np.inf, level)
    return _path(
        ring
        for points, ends in zip(*polygons, strict=True)
        for ring in np.split(points, ends[1:-1])
    )


def _path(lines: Iterable[Array]) -> str:
    """Whole numbers, each point relative to the one before, which is what keeps the files small."""
    parts = []
    for line in lines:
        points = np.rint(line).astype(int)
        moves = [f"{dx} {dy}" for dx, dy in np.diff(points, axis=0).tolist() if dx or dy]
        if moves:
            parts.append(f"M{points[0, 0]} {points[0, 1]}l{' '.join(moves)}")
    return "".join(parts)
