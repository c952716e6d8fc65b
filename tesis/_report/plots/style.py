"""The look that the panels share. Two runs differ in colour, marker and dash."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.ticker import FuncFormatter
from numpy.typing import ArrayLike, NDArray

from tesis._runs import Outcome

INK, FAINT = "#333333", "#b8b8b8"
WIDE = 30  # A ratio past this takes a logarithmic axis.
PLAIN = FuncFormatter(lambda value, _: f"{value:g}")  # The default needs mathtext.
STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # A dollar sign in a column's name is a dollar sign.
    "text.usetex": False,
    "axes.formatter.use_mathtext": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
    "savefig.dpi": 130,
    "svg.fonttype": "none",
    "svg.hashsalt": "tesis",
}
PENS: tuple[dict[str, Any], ...] = (
    {"color": "#d55e00", "linestyle": "-", "marker": "o"},
    {"color": "#0072b2", "linestyle": "--", "marker": "s"},
)
_MOST_MARKERS = 150
_LARGEST = 1e100  # matplotlib's own arithmetic overflows near the end of the range


def pens(
    outcomes: Sequence[Outcome], marked: bool = True
) -> Iterator[tuple[Outcome, dict[str, Any]]]:
    for outcome, pen in zip(outcomes, PENS, strict=False):
        markers = {} if marked and len(outcome.path) <= _MOST_MARKERS else {"marker": ""}
        yield outcome, {**pen, **markers, "label": outcome.label}


def drawable(values: ArrayLike) -> NDArray[np.float64]:
    """The values, with NaN for those that no axis can hold."""
    array = np.array(values, float)
    return np.where(np.abs(array) < _LARGEST, array, np.nan)
