"""What a path is drawn on: the contours and constraints, in the plane of the first two variables.

A function of one variable is drawn as its graph instead. Both are computed in IEEE double,
whatever machine made the run.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from tesis._runs import Outcome, extent, function, inequalities
from tesis._runs.functions import Array, formula, has_branch
from tesis._runs.series import model_fixes
from tesis._runs.surface import without_jumps
from tesis._site.live.outlines import contour, graph

Window = tuple[tuple[float, float], ...]  # the range of each axis

_MAGNIFICATION = 10
_LEVELS = np.linspace(0.1, 0.97, 13) ** 2.5  # the share of the plot that lies below each contour
_GRAPH_POINTS = 301
_LEAST_REACTOR = (95.0, 850.0)  # The model means nothing below the cooling water's 94 °F.
_FARTHEST = 1e100


def problem_key(outcome: Outcome) -> str:
    """Runs that have the same key can be drawn together."""
    problem = outcome.problem
    if outcome.task.kind in ("series", "reactor"):
        return outcome.task.kind
    parts = problem.objective, problem.model, *problem.equalities, *problem.inequalities
    texts = [formula(part).text for part in parts if part]
    return json.dumps([texts, outcome.names, problem.x, problem.y])


def function_key(outcome: Outcome) -> str:
    """Runs that have the same key minimise the same function, and can share their contours."""
    problem, version = outcome.problem, []
    if outcome.task.kind == "series":  # Bures's bugs are in her function.
        version = [problem.period, problem.warm_up, model_fixes(outcome), outcome.run is None]
    elif outcome.task.kind == "reactor":
        version = [has_branch(problem)]
    return f"{problem_key(outcome)} {version}"


def whole_window(outcomes: Sequence[Outcome], frame: Window | None = None) -> Window:
    """It holds every path and simplex, and the `frame`. It is the frame, if that is enough."""
    first = outcomes[0]
    if len(first.problem.start) == 1:
        across = _range(outcomes, 0, frame)
        return across, _range_of_graph(first, across)
    return _range(outcomes, 0, frame), _range(outcomes, 1, frame)


def _range(outcomes: Sequence[Outcome], axis: int, frame: Window | None) -> tuple[float, float]:
    low, high = extent(outcomes, axis)
    if outcomes[0].task.kind == "reactor":
        low = max(low, _LEAST_REACTOR[axis])
    points = [x for run in outcomes for visit in run.path for x in (visit.x, *visit.vertices)]
    values = [x[axis] for x in points if abs(x[axis]) < _FARTHEST]
    if frame and all(frame[axis][0] <= value <= frame[axis][1] for value in values):
        return frame[axis]
    values += [low, high, *(frame[axis] if frame else ())]
    return min(values), max(values)


def _range_of_graph(outcome: Outcome, across: tuple[float, float]) -> tuple[float, float]:
    return padded_range(function(outcome)([np.linspace(*across, _GRAPH_POINTS)]), 0.08)


def padded_range(values: Sequence[float] | Array, margin: float) -> tuple[float, float]:
    """A range that holds the ordinary values, with a margin that is a share of its length."""
    ordinary = [float(value) for value in values if abs(value) < _FARTHEST] or [0.0]
    low, high = min(ordinary), max(ordinary)
    room = margin * (high - low) or margin * abs(high) or 1.0
    return low - room, high + room


def close_window(whole: Window, outcome: Outcome) -> Window:
    """Near the end of a run. Its centre is rounded, so runs that end close together share it."""
    window = []
    for (low, high), end in zip(whole, outcome.x, strict=False):
        half = (high - low) / _MAGNIFICATION / 2
        centre = round(3 * np.clip(np.nan_to_num(end), low, high) / half) * half / 3
        centre = min(max(centre, low + half), high - half)
        window.append((centre - half, centre + half))
    if len(window) == 1:
        window.append(_range_of_graph(outcome, window[0]))
    return tuple(window)


def view(outcome: Outcome, window: Window, size: int) -> dict[str, Any]:
    """The shapes in a window, from a grid of `size` by `size` values.

    Any further variables are `held` at the run's end.
    """
    end = outcome.x if np.isfinite(outcome.x).all() else outcome.problem.start
    if outcome.run is not None:
        outcome = replace(outcome, machine="ieee64")
    grid: list[Any]
    if len(end) == 1:
        grid = [np.tile(np.linspace(*window[0], size), (size, 1))]
        values = function(outcome)([np.linspace(*window[0], _GRAPH_POINTS)])
        shapes = [("graph", graph(values, window[1]))]
    else:
        x, y = (np.linspace(*ends, size) for ends in window)
        grid = [*np.meshgrid(x, y[::-1]), *end[2:]]
        shapes = _contours(function(outcome)(grid))
    return {
        "function": function_key(outcome),
        "window": window,
        "shapes": [*shapes, *_constraints(outcome, grid)],
        "held": list(zip(outcome.names[2:], end[2:], strict=True)),
    }


def _contours(f: Array) -> list[tuple[str, str]]:
    finite = f[np.isfinite(f)]
    if not finite.size:
        return []
    levels = np.unique(np.quantile(finite, _LEVELS, method="nearest"))
    found = [contour(f, level) for level in levels.tolist()]
    lines = "".join(each.line for each in found)
    return [*(("shade", each.below) for each in found), ("contour", lines)]


def _constraints(outcome: Outcome, grid: Sequence[Any]) -> Iterator[tuple[str, str]]:
    for inequality in inequalities(outcome):
        edge = contour(inequality(grid), 0)
        yield "forbidden", edge.below
        yield "inequality", edge.line
    for equality in outcome.problem.equalities:
        yield "equality", contour(without_jumps(formula(equality)(grid)), 0).line
