"""The picture of one or two runs: their paths, their convergence, and a fit's or series' data."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from tesis._report.plots.convergence import draw_convergence
from tesis._report.plots.data import draw_fit, draw_series
from tesis._report.plots.paths import draw_paths
from tesis._report.plots.rows import draw_rows
from tesis._report.plots.style import STYLE
from tesis._report.runs.table_diff import Group
from tesis._runs import Outcome

__all__ = ["across_rows", "figure", "saved"]


class _Figure(Figure):
    """A notebook shows a figure that pyplot does not manage only if it can draw itself."""

    def _repr_png_(self) -> bytes:
        return saved(self, "png")


def figure(outcomes: Sequence[Outcome], columns: tuple[str, str], horizon: int = 0) -> Figure:
    """`columns` name the data's axes; a series goes on `horizon` steps."""
    task = outcomes[0].task
    with_data = task.kind in ("fit", "series")
    with _styled():
        figure = _Figure(figsize=(11, 8.5 if with_data else 5.3), layout="constrained")
        rows: list[Any] = [["data", "data"]] * with_data + [["paths", "convergence"]]
        panels = figure.subplot_mosaic(rows)
        figure.suptitle(f"{task.program}: {' against '.join(run.label for run in outcomes)}")
        if task.kind == "fit":
            draw_fit(panels["data"], outcomes, columns)
        elif task.kind == "series":
            draw_series(panels["data"], outcomes, columns, horizon)
        draw_paths(panels["paths"], outcomes)
        draw_convergence(panels["convergence"], outcomes)
        # One legend, outside the panels. The paths' come first, as their lines have the markers.
        keys: dict[str, Artist] = {}
        for name in sorted(panels, key=lambda name: name != "paths"):
            for handle, label in zip(*panels[name].get_legend_handles_labels(), strict=True):
                keys.setdefault(label, handle)
        figure.legend(keys.values(), keys, loc="outside lower center", ncols=len(keys))
    return figure


def across_rows(groups: Sequence[Group]) -> Figure:
    """A pair of panels for each table of a diff."""
    with _styled():
        figure = _Figure(figsize=(11, 0.6 + 4 * len(groups)), layout="constrained")
        parts = figure.subfigures(len(groups), squeeze=False)[:, 0]
        for part, group in zip(parts, groups, strict=True):
            draw_rows(part, group)
        unmatched = not all(row.reproduced for group in groups for row in group.rows)
        figure.legend(
            *figure.axes[0].get_legend_handles_labels(),
            loc="outside lower center",
            ncols=3,
            title="† We do not reproduce all that was published of this row." * unmatched,
        )
    return figure


def saved(figure: Figure, form: str) -> bytes:
    """The content of a "png" or "svg" file."""
    file = io.BytesIO()
    with _styled():
        figure.savefig(file, format=form, metadata={"Date": None} if form == "svg" else None)
    return file.getvalue()


@contextmanager
def _styled() -> Iterator[None]:
    with matplotlib.rc_context(STYLE), warnings.catch_warnings():
        # A column's name may be in a script that the font lacks, and a wild run may overflow.
        warnings.simplefilter("ignore")
        yield
