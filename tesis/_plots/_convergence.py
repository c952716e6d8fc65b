"""How each run's value fell as it spent its calls."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from tesis._plots._style import drawable, pens
from tesis._runs import Outcome, function

_WIDE = 30  # A ratio past this takes a logarithmic axis.


def draw_convergence(axes: Axes, outcomes: Sequence[Outcome]) -> None:
    curves = [_curve(outcome) for outcome in outcomes]
    ends = [run.f for run in outcomes if np.isfinite(drawable(run.f))]
    lowest = min(ends, default=0.0)
    # Under constraints a value may lie below the final one, so the distance is taken either way.
    gaps = np.abs(np.concatenate([f for _, f in curves]) - lowest)
    gaps = gaps[gaps > 0]
    logarithmic = gaps.size > 0 and gaps.max() > _WIDE * gaps.min()
    for (_, pen), (calls, f) in zip(pens(outcomes), curves, strict=True):
        heights = np.maximum(np.abs(f - lowest), gaps.min() / 10) if logarithmic else f
        axes.plot(calls, heights, drawstyle="steps-post", **pen)
    measure = outcomes[0].measure
    axes.set(title="Convergence", xlabel="true calls of the function", ylabel=measure)
    plain = FuncFormatter(lambda value, _: f"{value:g}")  # The default needs mathtext.
    if logarithmic:
        axes.set_title(f"Convergence to f = {lowest:.7g}\n(the lowest row stands for zero)")
        axes.set(yscale="log", ylabel=f"{measure}: distance from the lowest end")
        axes.yaxis.set(major_formatter=plain, minor_formatter=NullFormatter())
    counts = [max(run.calls, 1) for run in outcomes]
    if max(counts) > _WIDE * min(counts):
        axes.set_xscale("log")
        axes.xaxis.set(major_formatter=plain, minor_formatter=NullFormatter())
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.25)
    axes.legend()


def _curve(outcome: Outcome) -> tuple[list[int], np.typing.NDArray[np.float64]]:
    """Calls and values along the path. Where the program had no value, ours stands in."""
    path, f = outcome.path, np.array([visit.f for visit in outcome.path])
    unknown = np.flatnonzero(np.isnan(f))
    if unknown.size:
        f[unknown] = function(outcome)(list(np.array([path[i].x for i in unknown]).T))
    calls = [max(count, 1) for count in (*(visit.calls for visit in path), outcome.calls)]
    return calls, drawable([*f, outcome.f])
