"""Bures's two printouts and three tables."""

import itertools
from collections import Counter

from legacy import Printed, Run, bures
from tesis._reproduce.exhibits.cells import Cells, Output, Setup, items, named, run, unprinted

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


def compute(name: str, setup: Setup) -> Output:
    if name == "fletcher-powell-printout":
        made = run(bures.fletcher_powell, setup, start=(0.2, 0.2, 0.2))
    elif name == "friedman-savage-printout":
        made = run(bures.friedman_savage, setup, start=(0.2, 0.4, 0.6), step=0.1)
    else:
        table = {"table-1": _table_1, "table-2": _table_2, "table-3": _table_3}[name]
        return Output(dict(table(setup)))
    return Output(dict(_printout(made)), made.printout)


def _printout(made: Run) -> Cells:
    row, seen = "", Counter[str]()
    for line in made.printed:
        if part := _NUMBERED.get(line.format):
            seen[part] += 1
            row = f"{part} {seen[part]}"
        elif line.format == 415 and row == "initial values":
            row = "start"
        else:
            row = _SINGLE.get(line.format, row)
        if name := _NEIGHBOURS.get(line.format):
            seen[row + name] += 1
            yield f"{row}, {name} {seen[row + name]}", items(line)[0]
        else:
            yield from ((f"{row}, {name}", value) for name, value in _named(line))


def _named(line: Printed) -> Cells:
    if array := _ARRAYS.get(line.format):
        values = items(line)[3::4] if array == "FT" else items(line)  # "FT(", I, ")=", FT(I)
        yield from ((f"{array}({i})", value) for i, value in enumerate(values, 1))
    elif scalars := _SCALARS.get(line.format):
        yield from zip(scalars.split(), items(line), strict=True)


def _row(number: int, made: Run) -> Cells:
    names = ("start x1", "start x2", "start x3", "x1", "x2", "x3", "evaluations", "deviation")
    numbers = (*made.problem.start, *made.x, made.evaluations, made.f)
    return named(f"run {number}", names, map(unprinted, numbers))


def _table_1(setup: Setup) -> Cells:
    for number, start in enumerate(_TABLE_1, 1):
        made = run(bures.fletcher_powell, setup, start=start)
        yield from _row(number, made)
        if norms := [line for line in made.printed if line.format in (305, 308)]:
            yield f"run {number}, norm", items(norms[-1])[0]


def _table_2(setup: Setup) -> Cells:
    grid = list(itertools.product(_GRID, repeat=3))
    deviations = bures.deviations(grid, machine=setup.machine, fix=setup.fix)
    for (x1, x2, x3), value in zip(grid, deviations.tolist(), strict=True):
        yield f"x1={x1} x2={x2}, x3={x3}", unprinted(value)


def _table_3(setup: Setup) -> Cells:
    for number, (start, step) in enumerate(_TABLE_3, 1):
        yield from _row(number, run(bures.friedman_savage, setup, start=start, step=step))
