"""Bures's two printouts and three tables."""

import itertools
from collections import Counter
from collections.abc import Iterable

from legacy import Printed, Run, bures
from tesis._reproduce.exhibits.cells import Cells, Output, Setup, items, named, run, unprinted
from tesis._reproduce.published import Job, Published

_GRID = list(itertools.product((0.0, 0.2, 0.4, 0.6, 0.8, 1.0), repeat=3))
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


def _table(jobs: Iterable[Job]) -> list[Published]:
    return [
        Published(
            f"run {n}",
            job,
            [f"run {n}, x{i}" for i in "123"],
            f"run {n}, deviation",
            evaluations=f"run {n}, evaluations",
        )
        for n, job in enumerate(jobs, 1)
    ]


_FLETCHER_POWELL = _table(Job.of("bures/fletcher-powell", start=start) for start in _TABLE_1)
_FRIEDMAN_SAVAGE = _table(
    Job.of("bures/friedman-savage", start=start, step=step) for start, step in _TABLE_3
)
_RESULT = [f"result, X({i})" for i in "123"]
RUNS = {
    "fletcher-powell-printout": [
        Published("the run", _FLETCHER_POWELL[5].job, _RESULT, "result, AVAR")
    ],
    "friedman-savage-printout": [
        Published("the run", _FRIEDMAN_SAVAGE[2].job, _RESULT, "result, VAR")
    ],
    "table-1": _FLETCHER_POWELL,
    # The grid has no search. Each of its cells is the function's value at the job's start.
    "table-2": [
        Published(where, Job.of("bures/fletcher-powell", start=point), f=where)
        for point in _GRID
        for where in ["x1={} x2={}, x3={}".format(*point)]
    ],
    "table-3": _FRIEDMAN_SAVAGE,
}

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
    if name.endswith("printout"):
        made = run(RUNS[name][0].job, setup)
        return Output(dict(_printout(made)), made.printout)
    return Output(dict(_grid(setup) if name == "table-2" else _rows(name, setup)))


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


def _rows(name: str, setup: Setup) -> Cells:
    names = ("start x1", "start x2", "start x3", "x1", "x2", "x3", "evaluations", "deviation")
    for row in RUNS[name]:
        made = run(row.job, setup)
        numbers = (*made.problem.start, *made.x, made.evaluations, made.f)
        yield from named(row.label, names, map(unprinted, numbers))
        if norms := [line for line in made.printed if line.format in (305, 308)]:
            yield f"{row.label}, norm", items(norms[-1])[0]


def _grid(setup: Setup) -> Cells:
    deviations = bures.deviations(_GRID, machine=setup.machine, fix=setup.fix)
    for row, value in zip(RUNS["table-2"], deviations.tolist(), strict=True):
        yield row.f, unprinted(value)
