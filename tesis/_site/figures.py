"""The pictures that do not move: the figures that the scans lack, and the chart of bits."""

import io
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

import golden
from tesis._reproduce.compare import Comparison, total
from tesis._reproduce.exhibits import baron, farias
from tesis._runs import Task, run_legacy
from tesis._site.text import MACHINES, SURNAMES

_INK, _BLUE, _RUST, _RULE = "#22252a", "#1c5586", "#a83c14", "#dcd7ca"
_STYLE: dict[Any, Any] = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "font.size": 10,
    "grid.color": _RULE,
    "hatch.color": "#8b8f96",
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "lines.markersize": 5,
    "savefig.transparent": True,
    "svg.hashsalt": "tesis",
}


class Picture(NamedTuple):
    """`description` is for a reader who cannot see it. `exhibit` holds the same runs."""

    file: str
    title: str
    description: str
    svg: str
    size: tuple[int, int]
    exhibit: str | None = None


def redrawn(work: str) -> list[Picture]:
    with matplotlib.style.context(["default", _STYLE]):
        if work == "baron":
            return [_against_step(figure) for figure in baron.figures()]
        if work == "farias":
            surface = farias.surface()
            return [_relief(surface), _profit_map(surface)]
    return []


def bits_chart(
    work: golden.Work, by_bits: Mapping[int, Counter[str]], own: Sequence[Comparison]
) -> Picture:
    shares = {bits: _share(counts) for bits, counts in by_bits.items()}
    best, level = max(shares, key=shares.__getitem__), _share(total(own))
    cells = total(own).total()
    label = MACHINES[work.machine] + " (fitted)" * any(each.exhibit.fitted for each in own)
    with matplotlib.style.context(["default", _STYLE]):
        figure = Figure(figsize=(4, 2.9), layout="constrained")
        axes = figure.subplots()
        axes.axhline(level, color=_RUST, linestyle="--", label=label)
        axes.plot(list(shares), list(shares.values()), "o-", color=_BLUE, label="binary:N")
        axes.set(xlabel="N, the bits in a number", ylabel="cells reproduced", ylim=(0, 1.04))
        axes.set_xticks([12, 16, 24, 32, 36, 44, 53])
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.grid()
        figure.legend(loc="outside upper right", ncols=2)
        return _picture(
            figure,
            f"bits-{work.id}",
            f"{SURNAMES[work.id]}, {work.year}",
            f"Of {cells:,} cells, {label} reproduces {round(level * cells):,}. The best of these"
            f" lengths is {best} bits, with {round(shares[best] * cells):,}.",
        )


def _share(counts: Counter[str]) -> float:
    return 1 - counts["differs"] / counts.total()


def _against_step(data: baron.Figure) -> Picture:
    """The marks are those of his legends: A is dashed, a triangle is evaluations."""
    figure = Figure(figsize=(4, 3.7), layout="constrained")
    above, below = figure.subplots(2, sharex=True, height_ratios=[3, 2])
    for axes, counted, marker in ((above, "evaluations", "^"), (below, "iterations", "o")):
        for curve, colour, dash in zip(data.curves, (_RUST, _BLUE), ("--", "-"), strict=True):
            counts = dict(zip(curve.steps, getattr(curve, counted), strict=True))
            heights = [counts.get(step, np.nan) for step in baron.STEPS]
            hollow: dict[str, Any] = {"markersize": 8, "fillstyle": "none"} if dash == "--" else {}
            axes.plot(
                baron.STEPS, heights, marker + dash, color=colour, label=curve.label, **hollow
            )
        axes.set(ylabel=counted, ylim=(0, 1.15 * axes.get_ylim()[1]))
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        axes.grid(axis="y")
    below.set(xlabel="first step of the line search", xticks=baron.STEPS)
    figure.align_ylabels()
    figure.legend(handles=above.lines, loc="outside upper right", ncols=2, handlelength=3)
    ranges = (
        f"{curve.label}: {min(curve.evaluations)} to {max(curve.evaluations)} evaluations."
        for curve in data.curves
    )
    title = f"Figure {data.number}. {data.title}"
    picture = _picture(figure, f"baron-figure-{data.number}", title, " ".join(ranges))
    return picture._replace(exhibit=data.exhibit)


def _relief(surface: farias.Surface) -> Picture:
    figure = Figure(figsize=(5.2, 4.4))
    axes: Any = figure.add_axes((0, 0.04, 0.96, 1), projection="3d")
    t, q = np.meshgrid(surface.T, surface.Q)
    axes.plot_surface(
        t, q, surface.profit, rstride=4, cstride=3, cmap="Blues", edgecolor=_INK, linewidth=0.15
    )
    axes.view_init(24, -128)
    axes.set(xlabel="temperature T, °F", ylabel="feed Q, gal/h", zlabel="profit, %")
    axes.set_box_aspect((4, 4, 3), zoom=0.88)
    axes.locator_params(nbins=4)
    return _picture(
        figure,
        "farias-figure-i",
        "Figure I. The reactor's profit",
        "The profit climbs with the temperature, drops where the vessel's cost jumps, and climbs"
        " again to an edge beyond which it has no value.",
    )


def _profit_map(surface: farias.Surface) -> Picture:
    figure = Figure(figsize=(5.2, 4.4), layout="constrained")
    axes = figure.subplots()
    levels = MaxNLocator(12).tick_values(*np.nanquantile(surface.profit, [0.02, 1]))
    lines = axes.contour(*surface, levels, colors=_BLUE, linewidths=0.8, linestyles="-")
    axes.clabel(lines, fontsize=8)
    undefined = np.isnan(surface.profit)
    axes.contourf(surface.T, surface.Q, undefined, [0.5, 1], colors="none", hatches=["///"])
    axes.fill([], [], facecolor="none", edgecolor="#8b8f96", hatch="///", label="no value")
    _path(axes, "farias/mfri", "o-", _RUST, "Fletcher")
    _path(axes, "farias/hooke-jeeves", "s--", _INK, "Hooke-Jeeves")
    axes.set(xlabel="temperature T, °F", ylabel="feed Q, gal/h")
    figure.legend(loc="outside upper right", ncols=3)
    return _picture(
        figure,
        "farias-figure-i-map",
        "Figure I from above, with two of the published runs",
        "Contours of the profit, in per cent. Fletcher's method moves almost only in T."
        " Hooke-Jeeves ends on the edge of the region that has no value; its run lacked the jump"
        " at 200 °F.",
    )


def _path(axes: Axes, program: str, pen: str, colour: str, label: str) -> None:
    t, q = np.transpose([visit.x for visit in run_legacy(Task(program)).path])
    axes.plot(t, q, pen, color=colour, markersize=4, label=label)


def _picture(figure: Figure, name: str, title: str, description: str) -> Picture:
    file = io.StringIO()
    figure.savefig(file, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Type"]))
    width, height = (round(100 * inches) for inches in figure.get_size_inches())
    return Picture(f"{name}.svg", title, description, file.getvalue(), (width, height))
