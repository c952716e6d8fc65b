"""How each run's value fell as it spent its calls."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, NullFormatter
from numpy.typing import NDArray

from tesis._diff import mismatch
from tesis._report.plots.style import INK, PLAIN, WIDE, drawable, pens
from tesis._runs import MODERN, Outcome, function


def draw_convergence(axes: Axes, outcomes: Sequence[Outcome]) -> None:
    curves, goal = [_curve(outcome) for outcome in outcomes], _goal(outcomes)
    # Under constraints a value may lie below the final one, so the distance is taken either way.
    gaps = np.abs(np.concatenate([f for _, f in curves]) - goal)
    gaps = gaps[gaps > 0]
    logarithmic = gaps.size > 0 and gaps.max() > WIDE * gaps.min()
    floor = max(gaps.min() / 10, 1e-300) if logarithmic else 0.0
    for (_, pen), (calls, f) in zip(pens(outcomes), curves, strict=True):
        heights = np.maximum(np.abs(f - goal), floor) if logarithmic else f
        axes.plot(calls, heights, drawstyle="steps-post", **pen)
    measure, title = outcomes[0].measure, "Convergence"
    if len(outcomes) > 1 and mismatch(outcomes[0], outcomes[1]):
        title += "\n(the two sides solve different problems)"
    axes.set(title=title, xlabel="true calls of the function", ylabel=measure)
    if logarithmic:
        axes.set(yscale="log", ylabel=f"{measure}: distance from {goal:.7g}")
        axes.yaxis.set(major_formatter=PLAIN, minor_formatter=NullFormatter())
        axes.axhline(floor, color=INK, linewidth=0.6, linestyle=":")
        axes.text(0.01, floor, "zero", va="bottom", transform=axes.get_yaxis_transform())
    counts = [max(run.calls, 1) for run in outcomes]
    if max(counts) > WIDE * min(counts):
        axes.set_xscale("log")
        axes.xaxis.set(major_formatter=PLAIN, minor_formatter=NullFormatter())
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    axes.grid(alpha=0.25)


def _goal(outcomes: Sequence[Outcome]) -> float:
    """The lowest end, unless it is below modern's only by rounding or by missing a constraint."""
    last = outcomes[-1]
    lowest = min((run.f for run in outcomes if np.isfinite(drawable(run.f))), default=0.0)
    constrained = last.problem.equalities or last.problem.inequalities
    slack = 0.01 if constrained else 1e-4
    if last.machine == MODERN and math.isclose(last.f, lowest, rel_tol=slack):
        return last.f
    return lowest


def _curve(outcome: Outcome) -> tuple[list[int], NDArray[np.float64]]:
    """Calls and values along the path. Where the program had no value, ours stands in."""
    path, f = outcome.path, np.array([visit.f for visit in outcome.path])
    unknown = np.flatnonzero(np.isnan(f))
    if unknown.size:
        f[unknown] = function(outcome)(list(np.array([visit.x for visit in path])[unknown].T))
    calls = [max(count, 1) for count in (*(visit.calls for visit in path), outcome.calls)]
    return calls, drawable([*f, outcome.f])
