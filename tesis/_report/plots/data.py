"""The data with what the runs make of them: a fitted curve, or a forecast."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import legacy
from tesis._report.plots.style import FAINT, INK, drawable, pens
from tesis._runs import Outcome, forecast
from tesis._words import shortened

_MOST_POINTS = 2000  # More are drawn as an image, to keep an SVG file small.


def draw_fit(axes: Axes, outcomes: Sequence[Outcome], columns: tuple[str, str]) -> None:
    problem = outcomes[0].problem
    assert isinstance(problem.model, legacy.Formula)
    many = len(problem.x) > _MOST_POINTS
    x, y = drawable(problem.x), drawable(problem.y)
    axes.plot(x, y, "o", color=INK, markersize=1 if many else 5, label="data", rasterized=many)
    axes.margins(y=0.15)
    axes.set_ylim(axes.get_ylim())  # A failed fit must not squash the data.
    x = np.linspace(min(problem.x), max(problem.x), 400)
    for outcome, pen in pens(outcomes, marked=False):
        axes.plot(drawable(x), drawable(problem.model(outcome.x, x)), **pen)
    _label(axes, f"y = {problem.model.text}", columns)


def draw_series(
    axes: Axes, outcomes: Sequence[Outcome], columns: tuple[str, str], horizon: int
) -> None:
    y = drawable(outcomes[0].problem.y)
    time = np.arange(1, y.size + horizon + 1)
    axes.plot(time[: y.size], y, color=INK, linewidth=1, marker=".", label="series")
    for outcome, pen in pens(outcomes, marked=False):
        fitted, ahead = forecast(outcome, horizon)
        axes.plot(time, drawable(fitted + ahead), **pen)
    if horizon:
        axes.axvspan(y.size + 0.5, time[-1] + 0.5, color=FAINT, alpha=0.25, label="forecast")
    _label(axes, "The series, and each value as forecast one step before", columns)


def _label(axes: Axes, title: str, columns: tuple[str, str]) -> None:
    axes.set(title=_fitted(title), xlabel=_fitted(columns[0]), ylabel=_fitted(columns[1]))


def _fitted(text: str) -> str:
    """One short line, without the control characters that XML forbids."""
    return shortened(" ".join("".join(c if c.isprintable() else " " for c in text).split()))
