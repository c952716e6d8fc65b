"""The runs' paths, on the contours of the function or, in one variable, on its graph."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from tesis._report.plots.style import FAINT, INK, drawable, pens
from tesis._runs import Outcome, Surface, extent, function, route, surface
from tesis._runs.surface import levels


def draw_paths(axes: Axes, outcomes: Sequence[Outcome]) -> None:
    last = outcomes[-1]
    f, single = function(last), len(last.x) == 1
    if single:
        x = np.linspace(*extent(outcomes, 0), 400)
        axes.plot(x, drawable(f([x])), color=FAINT)
        axes.set(title="Path on the graph", xlabel=last.names[0], ylabel=last.measure)
    else:
        ground = surface(outcomes, 60 if last.task.kind == "series" else 160)
        _contours(axes, ground)
        axes.set(title=_title(outcomes, ground), xlabel=last.names[0], ylabel=last.names[1])
        axes.set(xlim=ground.x[[0, -1]], ylim=ground.y[[0, -1]])
    for outcome, pen in pens(outcomes):
        points = drawable(route(outcome)).T
        x, y = (points[0], drawable(f(list(points)))) if single else points[:2]
        axes.plot(x, y, **pen)
        axes.plot(x[-1], y[-1], "*", color=pen["color"], markersize=14, markeredgecolor="white")
    axes.plot(x[0], y[0], "o", color=INK, markersize=8, fillstyle="none", label="start")
    axes.plot([], [], "*", color=INK, markersize=10, label="end")


def _contours(axes: Axes, ground: Surface) -> None:
    f = drawable(ground.f)
    if (at := levels(f)).size:
        axes.contour(ground.x, ground.y, f, at, colors=FAINT, linewidths=0.7, linestyles="-")
    if ground.inequalities:
        margin = drawable(np.min(ground.inequalities, axis=0))
        if (margin < 0).any():
            axes.contourf(ground.x, ground.y, margin, [np.nanmin(margin), 0], colors=INK, alpha=0.1)
            axes.fill([], [], label="infeasible", linewidth=0, color=INK, alpha=0.1)
    for equality in ground.equalities:
        axes.contour(ground.x, ground.y, drawable(equality), [0], colors=INK, linewidths=1)
    if ground.equalities:
        axes.plot([], [], color=INK, linewidth=1, label="equality holds")


def _title(outcomes: Sequence[Outcome], ground: Surface) -> str:
    last = outcomes[-1]
    whose = f" in {last.label}" if last.task.kind == "series" and len(outcomes) > 1 else ""
    title = f"Contours of {'' if last.measure.startswith('minus') else 'the '}{last.measure}{whose}"
    if len(last.x) == 3:
        return f"{title},\nat {last.names[2]} = {ground.through[2]:.4g}; the paths are projected"
    if len(last.x) > 3:
        return f"{title}, with the other\nvariables at their end; the paths are projected"
    return title
