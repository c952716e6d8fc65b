"""Contours by marching squares, and graphs, as SVG path data.

The browser draws a live run's contours with this file, so it cannot use contourpy. A shape lies
in a square of side 1000, which the page stretches over its plot.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tesis._runs.functions import Array

SIDE = 1000

_Node = tuple[int, int]
_Edge = tuple[_Node, _Node]  # from a node below the level to a neighbour that is not


class Contour(NamedTuple):
    line: str  # where the values equal the level
    below: str  # the region where they are lower, to be filled by the even-odd rule


class _Point(NamedTuple):
    x: int
    y: int
    drawn: bool  # False where a region ends because the grid or its values end


def contour(values: Array, level: float) -> Contour:
    """Of a square grid, whose first row is at the top. A value that is not finite is no value."""
    # A border of NaN closes every region, so that each outline is a ring.
    padded = np.pad(np.where(np.isfinite(values), values, np.nan), 1, constant_values=np.nan)
    rings = [
        [_crossing(padded, level, edge) for edge in ring] for ring in _rings(_links(padded < level))
    ]
    return Contour("".join(map(_stretches, rings)), "".join(map(_path, rings)))


def graph(values: Array, heights: tuple[float, float]) -> str:
    """The line through equally spaced values, in a square whose sides span `heights`."""
    low, high = heights
    with np.errstate(all="ignore"):
        ys = np.nan_to_num(np.clip(SIDE * (high - values) / (high - low), -9 * SIDE, 10 * SIDE))
    points = zip(np.linspace(0, SIDE, len(values)), ys, np.isfinite(values), strict=True)
    return _stretches([_Point(round(x), round(y), bool(drawn)) for x, y, drawn in points])


def _links(below: NDArray[np.bool_]) -> dict[_Edge, _Edge]:
    """For each edge where an outline enters a cell, the edge where it leaves."""
    count = below[:-1, :-1].astype(int) + below[:-1, 1:] + below[1:, 1:] + below[1:, :-1]
    is_below = below.tolist()
    links = {}
    for row, column in np.argwhere(count % 4).tolist():
        corners = [(row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)]
        low = [is_below[i][j] for i, j in corners]
        # Going round the cell, an outline cuts off each run of low corners.
        for first in range(4):
            if low[first] and not low[first - 1]:
                last = first
                while low[(last + 1) % 4]:
                    last += 1
                leaving = corners[last % 4], corners[(last + 1) % 4]
                links[corners[first], corners[first - 1]] = leaving
    return links


def _rings(links: dict[_Edge, _Edge]) -> Iterator[list[_Edge]]:
    """Each ring ends on the edge where it began. This empties `links`."""
    while links:
        ring = list(links.popitem())
        while ring[-1] in links:
            ring.append(links.pop(ring[-1]))
        yield ring


def _crossing(padded: Array, level: float, edge: _Edge) -> _Point:
    (row, column), (next_row, next_column) = edge
    low, high = padded.item(row, column), padded.item(next_row, next_column)
    share = (level / 2 - low / 2) / (high / 2 - low / 2) if high / 2 > low / 2 else 0.0
    scale = SIDE / (len(padded) - 3)
    return _Point(
        round(scale * (column - 1 + share * (next_column - column))),
        round(scale * (row - 1 + share * (next_row - row))),
        drawn=high >= level,
    )


def _stretches(points: list[_Point]) -> str:
    """The parts of a line whose points are drawn."""
    parts = groupby(points, key=lambda point: point.drawn)
    return "".join(_path(list(part)) for drawn, part in parts if drawn)


def _path(points: list[_Point]) -> str:
    """Each point is given relative to the one before, which keeps the files small."""
    moves = [(b.x - a.x, b.y - a.y) for a, b in pairwise(points)]
    text = " ".join(f"{dx} {dy}" for dx, dy in moves if dx or dy)
    return f"M{points[0].x} {points[0].y}l{text}" if text else ""
