"""Bures's two printouts and three tables."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator
from decimal import Decimal

from legacy import Printed, Run, bures

Cells = Iterator[tuple[str, float | Decimal | None]]

_GRID = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
_TABLE_1 = ((0.0,) * 3, (0.8,) * 3, (0.2, 0.4, 0.6), (0.4,) * 3, (0.6,) * 3, (0.2,) * 3)
_TABLE_3 = (
    ((0.0,) * 3, 0.1),
    ((0.8,) * 3, -0.1),
    ((0.2, 0.4, 0.6), 0.1),
    ((0.4,) * 3, 0.1),
    ((0.6,) * 3, 0.1),
    ((0.6,) * 3, -0.1),
    ((0.2,) * 3, 0.1),
)

# By FORMAT: the name of the array that it prints, or the names of its scalars.
_ARRAYS = {
    304: "PDVAR", 306: "P", 309: "APDVAR", 404: "FT", 415: "X", 434: "AX", 435: "X", 439: "Y",
    451: "V", 452: "VTAS",
}  # fmt: skip
_SCALARS = {
    104: "VAR", 105: "AVAR", 301: "N M L", 305: "ABSUM", 308: "ABSUMA", 400: "E",
    403: "SLAST ALAST", 407: "AINC", 430: "E DELTA EE",
    **dict.fromkeys((411, 422), "X(1) X(2) X(3) VAR"),
    **dict.fromkeys((444, 450), " ".join(f"H({i},{j})" for i in "123" for j in "123")),
}  # fmt: skip
_NEIGHBOURS = {106: "AAVAR", 320: "DVAR"}  # printed three times, once for each weight
# By FORMAT: the part of the printout that it opens.
_NUMBERED = {102: "iteration", 306: "direction", 411: "evaluation", 434: "trial"}
_SINGLE = {412: "result", 420: "initial values", 421: "data", 423: "result", 437: "result"}


def compute(name: str, machine: str) -> dict[str, Decimal]:
    """A 1620 number has 8 digits, which `str` gives back exactly, so that a table can cut them."""
    cells = _EXHIBITS[name](machine)
    return {where: Decimal(str(v)) for where, v in cells if v is not None and math.isfinite(v)}


def _printout(run: Run) -> Cells:
    row, seen = "", Counter[str]()
    for line in run.printed:
        if part := _NUMBERED.get(line.format):
            seen[part] += 1
            row = f"{part} {seen[part]}"
        elif line.format == 415 and row == "initial values":
            row = "start"
        else:
            row = _SINGLE.get(line.format, row)
        if name := _NEIGHBOURS.get(line.format):
            seen[row + name] += 1
            yield f"{row}, {name} {seen[row + name]}", line.numbers[0]
        else:
            yield from ((f"{row}, {name}", value) for name, value in _named(line))


def _named(line: Printed) -> Cells:
    if array := _ARRAYS.get(line.format):
        values = line.numbers[3::4] if array == "FT" else line.numbers  # "FT(", I, ")=", FT(I)
        yield from ((f"{array}({i})", value) for i, value in enumerate(values, 1))
    elif scalars := _SCALARS.get(line.format):
        yield from zip(scalars.split(), line.numbers, strict=True)


def _row(number: int, run: Run) -> Cells:
    for i, (start, end) in enumerate(zip(run.problem.start, run.x, strict=True), 1):
        yield f"run {number}, start x{i}", start
        yield f"run {number}, x{i}", end
    yield f"run {number}, evaluations", run.evaluations
    yield f"run {number}, deviation", run.f


def _table_1(machine: str) -> Cells:
    for number, start in enumerate(_TABLE_1, 1):
        run = bures.fletcher_powell(start=start, machine=machine)
        yield from _row(number, run)
        norms = [line.numbers[0] for line in run.printed if line.format in (305, 308)]
        yield f"run {number}, norm", norms[-1] if norms else None


def _table_2(machine: str) -> Cells:
    grid = list(itertools.product(_GRID, repeat=3))
    for (x1, x2, x3), value in zip(grid, bures.deviations(grid, machine=machine), strict=True):
        yield f"x1={x1} x2={x2}, x3={x3}", float(value)


def _table_3(machine: str) -> Cells:
    for number, (start, step) in enumerate(_TABLE_3, 1):
        yield from _row(number, bures.friedman_savage(start=start, step=step, machine=machine))


_EXHIBITS: dict[str, Callable[[str], Cells]] = {
    "fletcher-powell-printout": lambda machine: _printout(bures.fletcher_powell(machine=machine)),
    "friedman-savage-printout": lambda machine: _printout(bures.friedman_savage(machine=machine)),
    "table-1": _table_1,
    "table-2": _table_2,
    "table-3": _table_3,
}
