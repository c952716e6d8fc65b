"""What a path is drawn on: the contours and constraints, in the plane of the first two variables.

A function of one variable is drawn as its graph instead. Both are computed in IEEE double,
whatever machine made the run.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from tesis._runs import Outcome, extent, function, inequalities, surface
from tesis._runs.functions import Array, formula, has_branch
from tesis._runs.series import model_fixes
from tesis._runs.surface import Window, close_up, following, levels, padded, without_jumps
from tesis._site.live.outlines import contour, graph
from tesis._site.live.steps import Step

_GRAPH_POINTS = 301
_MOST_FOLLOWING = 70  # windows, after which the map shows the whole run
_FOLLOWING_GRID = 17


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
    axes = range(min(len(outcomes[0].x), 2))
    return _plane(outcomes[0], [extent(outcomes, i, frame[i] if frame else None) for i in axes])


def close_window(whole: Window, outcome: Outcome) -> Window:
    return _plane(outcome, close_up(whole, outcome.x))


def _plane(outcome: Outcome, ranges: Sequence[tuple[float, float]]) -> Window:
    """With one variable, the second axis is f."""
    if len(ranges) > 1:
        return tuple(ranges)
    return ranges[0], padded(function(outcome)([np.linspace(*ranges[0], _GRAPH_POINTS)]), 0.08)


def following_views(outcome: Outcome, steps: Sequence[Step], whole: Window) -> list[Any]:
    """Views that follow a simplex, an iteration at a time. Each holds until its step `until`."""
    starts = [i for i, step in enumerate(steps) if "vertices" in step and len(outcome.x) > 1]
    views: list[dict[str, Any]] = []
    window = whole
    for first, until in zip([0, *starts], starts, strict=False):
        points = [
            x
            for step in steps[first:until]
            for x in (step.get("x"), step.get("mark"), *step.get("vertices", ()))
            if x and None not in x
        ]
        window = following(whole, points or [outcome.problem.start], window)
        if not views or window != views[-1]["window"]:
            if len(views) == _MOST_FOLLOWING:
                break
            views.append(view(outcome, window, _FOLLOWING_GRID))
        views[-1]["until"] = until
    return views


def view(outcome: Outcome, window: Window, size: int) -> dict[str, Any]:
    """The shapes in a window, from a grid of `size` by `size` values.

    Any further variables are `held` at the run's end.
    """
    if outcome.run is not None:
        outcome = replace(outcome, machine="ieee64")
    if len(outcome.x) == 1:
        values = function(outcome)([np.linspace(*window[0], _GRAPH_POINTS)])
        grid = [np.tile(np.linspace(*window[0], size), (size, 1))]
        zeros = [without_jumps(formula(each)(grid)) for each in outcome.problem.equalities]
        edges = _constraints([each(grid) for each in inequalities(outcome)], zeros)
        shapes, held = [("graph", graph(values, window[1])), *edges], []
    else:
        ground = surface([outcome], size, (window[0], (window[1][1], window[1][0])))
        shapes = [*_contours(ground.f), *_constraints(ground.inequalities, ground.equalities)]
        held = list(zip(outcome.names, ground.through, strict=True))[2:]
    return {"function": function_key(outcome), "window": window, "shapes": shapes, "held": held}


def _contours(f: Array) -> list[tuple[str, str]]:
    found = [contour(f, level) for level in levels(f).tolist()]
    lines = "".join(each.line for each in found)
    return [*(("shade", each.below) for each in found), ("contour", lines)]


def _constraints(margins: Iterable[Array], zeros: Iterable[Array]) -> Iterator[tuple[str, str]]:
    for values in margins:
        edge = contour(values, 0)
        yield "forbidden", edge.below
        yield "inequality", edge.line
    for values in zeros:
        yield "equality", contour(values, 0).line
