"""Barón's Tables 1 to 9, and the curves of his Figures 1 to 8."""

import functools
from typing import NamedTuple

from legacy import Run
from tesis._reproduce.exhibits.cells import Output, Setup, Value, items, run, unprinted
from tesis._reproduce.published import BUDGET, Job, Published

STEPS = tuple(k / 10 for k in range(1, 11))
_COLUMNS = {"A": "dsc", "B": "golden"}
_TABLES = {
    1: ("newton", "I"),
    2: ("steepest", "I"),
    3: ("powell", "I"),
    4: ("dsc", "I"),
    5: ("powell", "II"),
    6: ("dsc", "II"),
    7: ("newton", "III"),
    8: ("powell", "III"),
    9: ("dsc", "III"),
}
_CELLS = "x1", "x2", "iterations", "evaluations"
_UNLISTED = (6, 9)  # baron-unlisted-version
_DRAWN = (1, 2, 3, 4, 6, 7, 8, 9)  # the table behind each figure; Table 5 has none
_METHODS = {
    "newton": "Newton",
    "steepest": "Steepest descent",
    "powell": "Powell",
    "dsc": "Davies, Swann and Campey",
}
_LABELS = {"A": "A (DSC)", "B": "B (golden section)"}


def _published(table: int, step: float, letter: str) -> Published:
    program, problem = _TABLES[table]
    job = Job.of(f"baron/{program}", problem=problem, step=step, line_search=_COLUMNS[letter])
    if letter == "B" and table in _UNLISTED:
        job = job.changed(unlisted_version=True)
    x1, x2, *counts = (f"step {step}, {name} {letter}" for name in _CELLS)
    return Published(f"step {step} {letter}", job, (x1, x2), "", *counts)


RUNS = {
    f"table-{table}": [_published(table, step, letter) for step in STEPS for letter in _COLUMNS]
    for table in _TABLES
}


class Curve(NamedTuple):
    """One line search, at the steps whose runs printed a solution."""

    label: str
    steps: tuple[float, ...]
    iterations: tuple[int, ...]
    evaluations: tuple[int, ...]


class Figure(NamedTuple):
    number: int
    title: str
    curves: tuple[Curve, ...]
    exhibit: str  # the table of the same runs


class _Row(NamedTuple):
    iterations: int
    evaluations: int
    solution: tuple[Value, ...]


def compute(name: str, setup: Setup) -> Output:
    """The cells of a table. The typist shortened the printed solution, so we give that one."""
    cells = {}
    for letter in _COLUMNS:
        for step, row in _rows(int(name.removeprefix("table-")), letter, setup).items():
            values = (*row.solution[:2], unprinted(row.iterations), unprinted(row.evaluations))
            for cell, value in zip(_CELLS, values, strict=True):
                cells[f"step {step}, {cell} {letter}"] = value
    return Output(cells)


def figures(machine: str = "cdc3300") -> tuple[Figure, ...]:
    """Iterations and evaluations against the step, from our runs."""
    drawn = []
    for number, table in enumerate(_DRAWN, 1):
        program, problem = _TABLES[table]
        curves = tuple(_curve(table, letter, machine) for letter in _COLUMNS)
        title = f"{_METHODS[program]} on function {problem}"
        drawn.append(Figure(number, title, curves, f"baron/table-{table}"))
    return tuple(drawn)


def _curve(table: int, letter: str, machine: str) -> Curve:
    rows = _rows(table, letter, Setup(machine))
    iterations = tuple(row.iterations for row in rows.values())
    evaluations = tuple(row.evaluations for row in rows.values())
    return Curve(_LABELS[letter], tuple(rows), iterations, evaluations)


def _rows(table: int, letter: str, setup: Setup) -> dict[float, _Row]:
    unlisted = letter == "B" and table in _UNLISTED and not setup.as_listed
    return column(table, letter, unlisted, setup.machine, setup.fix)


@functools.cache
def column(
    table: int, letter: str, unlisted: bool, machine: str, fix: tuple[str, ...]
) -> dict[float, _Row]:
    """The runs of one column that print a solution, by their step."""
    rows = {}
    for step in STEPS:
        job = _published(table, step, letter).job
        made = run(job.changed(unlisted_version=unlisted, budget=BUDGET), Setup(machine, fix))
        if made.converged or made.stop == "stalled":
            rows[step] = _Row(made.iterations, made.evaluations, _printed_solution(made))
    return rows


def _printed_solution(made: Run) -> tuple[Value, ...]:
    """Every program ends by printing the point, then its two counts."""
    size = len(made.x)
    numbers = [number for line in made.printed[-size - 2 : -2] for number in items(line)]
    return tuple(numbers[-size:])
