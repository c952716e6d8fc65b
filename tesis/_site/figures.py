"""The pictures that do not move: the figures that the scans lack, and the chart of bits."""

import io
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

import golden
from tesis._reproduce.compare import Comparison, total
from tesis._reproduce.exhibits import baron, farias
from tesis._runs import Outcome
from tesis._site.edition import EDITIONS, Edition
from tesis._site.lessons import Recording
from tesis._site.text import SURNAMES

_INK, _BLUE, _RUST, _RULE = "#22252a", "#1c5586", "#a83c14", "#dcd7ca"
_PATHS = {
    "farias/mfri": ("o-", _RUST, "Fletcher"),
    "farias/hooke-jeeves": ("s--", _INK, "Hooke-Jeeves"),
}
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


Pictures = Mapping[Edition, Sequence[Picture]]


def redrawn(work: str, recordings: Sequence[Recording]) -> Pictures:
    """The figures that a work's scan lacks. `recordings` are those of its programs."""
    drawings: list[Callable[[Edition], Picture]] = []
    if work == "baron":
        drawings = [partial(_against_step, figure) for figure in baron.figures()]
    if work == "farias":
        surface = farias.surface()
        runs = [recording.takes[0].outcome for recording in recordings]
        drawings = [partial(_relief, surface), partial(_profit_map, surface, runs)]
    return _in_each_edition(drawings)


def bits_charts(
    by_bits: Mapping[str, Mapping[int, Counter[str]]], own: Mapping[str, Sequence[Comparison]]
) -> Pictures:
    """A chart for each work. Both arguments are by the work's id."""
    return _in_each_edition(
        [partial(_bits_chart, work, by_bits[work.id], own[work.id]) for work in golden.works()]
    )


def files(pictures: Pictures) -> dict[str, str]:
    return {picture.file: picture.svg for each in pictures.values() for picture in each}


def _in_each_edition(drawings: Sequence[Callable[[Edition], Picture]]) -> Pictures:
    with matplotlib.style.context(["default", _STYLE]):
        return {edition: [draw(edition) for draw in drawings] for edition in EDITIONS}


def _bits_chart(
    work: golden.Work,
    by_bits: Mapping[int, Counter[str]],
    own: Sequence[Comparison],
    edition: Edition,
) -> Picture:
    say = _words(edition, "bits")
    shares = {bits: _share(counts) for bits, counts in by_bits.items()}
    most, level = max(shares.values()), _share(total(own))
    best = [str(bits) for bits, share in shares.items() if share == most]
    cells = total(own).total()
    label = edition.plain(f"programs.machines.{work.machine}")
    if any(each.fitted for each in own):
        label = say("fitted", machine=label)
    figure = Figure(figsize=(4, 2.9), layout="constrained")
    axes = figure.subplots()
    axes.axhline(level, color=_RUST, linestyle="--", label=label)
    axes.plot(list(shares), list(shares.values()), "o-", color=_BLUE, label="binary:N")
    axes.set(xlabel=say("x"), ylabel=say("y"), ylim=(0, 1.04))
    axes.set_xticks([12, 16, 24, 32, 36, 44, 53])
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.grid()
    figure.legend(loc="outside upper right", ncols=2)
    description = say(
        "description",
        cells=edition.count(cells),
        machine=label,
        own=edition.count(round(level * cells)),
        count=len(best),
        bits=", ".join(best),
        best=edition.count(round(most * cells)),
    )
    title = f"{SURNAMES[work.id]}, {work.year}"
    return _picture(figure, edition, f"bits-{work.id}", title, description)


def _share(counts: Counter[str]) -> float:
    return 1 - counts["differs"] / counts.total()


def _against_step(data: baron.Figure, edition: Edition) -> Picture:
    """The marks are those of his legends: A is dashed, a triangle is evaluations."""
    say = _words(edition, "steps")
    figure = Figure(figsize=(4, 3.7), layout="constrained")
    above, below = figure.subplots(2, sharex=True, height_ratios=[3, 2])
    for axes, counted, marker in ((above, "evaluations", "^"), (below, "iterations", "o")):
        for curve, colour, dash in zip(data.curves, (_RUST, _BLUE), ("--", "-"), strict=True):
            counts = dict(zip(curve.steps, getattr(curve, counted), strict=True))
            heights = [counts.get(step, np.nan) for step in baron.STEPS]
            hollow: dict[str, Any] = {"markersize": 8, "fillstyle": "none"} if dash == "--" else {}
            label = edition.borrowed(curve.label)
            axes.plot(baron.STEPS, heights, marker + dash, color=colour, label=label, **hollow)
        axes.set(ylabel=say(counted), ylim=(0, 1.15 * axes.get_ylim()[1]))
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        axes.grid(axis="y")
    below.set(xlabel=say("x"), xticks=baron.STEPS)
    figure.align_ylabels()
    figure.legend(handles=above.lines, loc="outside upper right", ncols=2, handlelength=3)
    ranges = (
        say(
            "range",
            curve=edition.borrowed(curve.label),
            least=min(curve.evaluations),
            most=max(curve.evaluations),
        )
        for curve in data.curves
    )
    title = say("title", number=data.number, title=edition.borrowed(data.title))
    picture = _picture(figure, edition, f"baron-figure-{data.number}", title, " ".join(ranges))
    return picture._replace(exhibit=data.exhibit)


def _relief(surface: farias.Surface, edition: Edition) -> Picture:
    say = _words(edition, "reactor")
    figure = Figure(figsize=(5.2, 4.4))
    axes: Any = figure.add_axes((0, 0.04, 0.96, 1), projection="3d")
    t, q = np.meshgrid(surface.T, surface.Q)
    axes.plot_surface(
        t, q, surface.profit, rstride=4, cstride=3, cmap="Blues", edgecolor=_INK, linewidth=0.15
    )
    axes.view_init(24, -128)
    axes.set(xlabel=say("x"), ylabel=say("y"), zlabel=say("z"))
    axes.set_box_aspect((4, 4, 3), zoom=0.88)
    axes.locator_params(nbins=4)
    return _picture(figure, edition, "farias-figure-i", say("relief_title"), say("relief"))


def _profit_map(surface: farias.Surface, runs: Sequence[Outcome], edition: Edition) -> Picture:
    say = _words(edition, "reactor")
    figure = Figure(figsize=(5.2, 4.4), layout="constrained")
    axes = figure.subplots()
    levels = MaxNLocator(12).tick_values(*np.nanquantile(surface.profit, [0.02, 1]))
    lines = axes.contour(*surface, levels, colors=_BLUE, linewidths=0.8, linestyles="-")
    axes.clabel(lines, fontsize=8)
    undefined = np.isnan(surface.profit)
    axes.contourf(surface.T, surface.Q, undefined, [0.5, 1], colors="none", hatches=["///"])
    axes.fill([], [], facecolor="none", edgecolor="#8b8f96", hatch="///", label=say("undefined"))
    for run in runs:
        pen, colour, label = _PATHS[run.task.program]
        t, q = np.transpose([visit.x for visit in run.path])
        axes.plot(t, q, pen, color=colour, markersize=4, label=label)
    axes.set(xlabel=say("x"), ylabel=say("y"))
    figure.legend(loc="outside upper right", ncols=3)
    return _picture(figure, edition, "farias-figure-i-map", say("map_title"), say("map"))


def _words(edition: Edition, table: str) -> Callable[..., str]:
    """Gives the texts of one table of figures.toml."""
    return lambda key, **values: edition.plain(f"figures.{table}.{key}", **values)


def _picture(figure: Figure, edition: Edition, name: str, title: str, description: str) -> Picture:
    file = io.StringIO()
    figure.savefig(file, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Type"]))
    width, height = (round(100 * inches) for inches in figure.get_size_inches())
    return Picture(
        f"{edition.folder}{name}.svg", title, description, file.getvalue(), (width, height)
    )
