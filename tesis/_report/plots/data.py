"""The data with what the runs make of them: a fitted curve, or a forecast."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from tesis._report.plots.style import FAINT, INK, drawable, pens
from tesis._runs import Outcome, forecast
from tesis._runs.functions import Array, model_of, predictors
from tesis._words import shortened

_MOST_POINTS = 2000  # More are drawn as an image, to keep an SVG file small.


def draw_fit(axes: Axes, outcomes: Sequence[Outcome], columns: tuple[str, str]) -> None:
    """Where the model is no one curve in x, each row's fitted value is a cross."""
    problem = outcomes[0].problem
    model, many = model_of(problem), len(problem.x) > _MOST_POINTS
    x, y = drawable(problem.x), drawable(problem.y)
    axes.plot(x, y, "o", color=INK, markersize=1 if many else 5, label="data", rasterized=many)
    if problem.sigma and not many:
        axes.errorbar(x, y, drawable(problem.sigma), fmt="none", color=INK, linewidth=0.8)
    axes.margins(y=0.15)
    axes.set_ylim(axes.get_ylim())  # A failed fit must not squash the data.
    for outcome, pen in pens(outcomes, marked=False):
        fitted = drawable(model(outcome.x, predictors(problem)))
        if problem.more_x or not _by_x_alone(outcome, fitted):
            pen.update(linestyle="", marker="x", rasterized=many)
            axes.plot(drawable(problem.x), fitted, **pen)
        else:
            x = np.linspace(min(problem.x), max(problem.x), 400)
            axes.plot(drawable(x), drawable(model(outcome.x, x)), **pen)
    _label(axes, f"{columns[1]} = {model.text}", columns)


def _by_x_alone(outcome: Outcome, fitted: Array) -> bool:
    """A Python function of whole arrays may also depend on the other rows, or on their number."""
    first = model_of(outcome.problem)(outcome.x, np.array(outcome.problem.x[:2]))
    return np.allclose(drawable(first), fitted[:2], atol=0, equal_nan=True)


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
