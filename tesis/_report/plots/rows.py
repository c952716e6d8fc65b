"""Old against new across the rows of a table: where each run ended, and the calls that it took."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.ticker import NullFormatter
from numpy.typing import ArrayLike

from tesis._report.plots.style import FAINT, INK, PENS, PLAIN, WIDE, drawable
from tesis._report.runs.table_diff import Group

_MOST_LABELS = 36


def draw_rows(part: SubFigure, group: Group) -> None:
    sides = [[row.diff.left for row in group.rows], [row.diff.right for row in group.rows]]
    first = sides[0][0]
    sign, measure = (-1, "profit") if first.task.kind == "reactor" else (1, first.measure)
    part.suptitle(group.title, fontsize=11, x=0.01, ha="left")
    panels = part.subplots(1, 2 - group.is_grid, squeeze=False)[0]
    given = [np.nan if row.published.f is None else float(row.published.f) for row in group.rows]
    values = drawable([*([sign * run.f for run in side] for side in sides), given])
    if group.is_mixed:  # The values of different problems share no scale.
        values, measure = values - values[1], f"{measure}, less that of {sides[1][0].label}"
    _draw(panels[0], group, values[:2], measure)
    if not np.isnan(values[2]).all():
        panels[0].plot(values[2], "+", color=INK, markersize=9, label="published")
    if not group.is_grid:
        _draw(panels[1], group, [[run.calls for run in side] for side in sides], "true calls")
        panels[1].set_ylim(bottom=0 if panels[1].get_yscale() == "linear" else None)


def _draw(axes: Axes, group: Group, sides: ArrayLike, measure: str) -> None:
    values, places = drawable(sides), np.arange(len(group.rows))
    axes.vlines(places, *values, color=FAINT, linewidth=1)
    diff = group.rows[0].diff
    for pen, run, side in zip(PENS, (diff.left, diff.right), values, strict=True):
        hollow: dict[str, Any] = {"linestyle": "", "fillstyle": "none", "markersize": 6}
        axes.plot(side, label=run.label, **pen | hollow)
    if np.nanmin(values) > 0 and np.nanmax(values) > WIDE * np.nanmin(values):
        axes.set_yscale("log")
        axes.yaxis.set(major_formatter=PLAIN, minor_formatter=NullFormatter())
    labels = [
        label + " †" * (not row.reproduced)
        for label, row in zip(group.labels, group.rows, strict=True)
    ]
    every = -(-len(labels) // _MOST_LABELS)
    axes.set_xticks(places[::every], labels[::every], rotation=90, fontsize=8)
    axes.set(ylabel=measure, xlim=(-1, len(labels)))
    axes.grid(axis="y", alpha=0.25)
