"""Barón's Tables 1 to 9, and the curves of his Figures 1 to 8."""

import functools
from decimal import Decimal
from typing import NamedTuple

from legacy import Run, baron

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
_UNLISTED = (6, 9)  # baron-unlisted-version
_BUDGET = 20_000  # nine times the longest published run; with a short word many never end
_DRAWN = (1, 2, 3, 4, 6, 7, 8, 9)  # the table behind each figure; Table 5 has none
_METHODS = {
    "newton": "Newton",
    "steepest": "Steepest descent",
    "powell": "Powell",
    "dsc": "Davies, Swann and Campey",
}
_LABELS = {"A": "A (DSC)", "B": "B (golden section)"}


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
    solution: tuple[Decimal | None, ...]


def compute(name: str, machine: str) -> dict[str, Decimal]:
    """The cells of a table. The typist shortened the printed solution, so we give that one."""
    cells = {}
    for column in _COLUMNS:
        for step, row in _column(int(name.removeprefix("table-")), column, machine).items():
            values = (Decimal(row.iterations), Decimal(row.evaluations), *row.solution)
            for cell, value in zip(("iterations", "evaluations", "x1", "x2"), values, strict=False):
                if value is not None:
                    cells[f"step {step}, {cell} {column}"] = value
    return cells


def figures(machine: str = "cdc3300") -> tuple[Figure, ...]:
    """Iterations and evaluations against the step, from our runs."""
    drawn = []
    for number, table in enumerate(_DRAWN, 1):
        program, problem = _TABLES[table]
        curves = tuple(_curve(table, column, machine) for column in _COLUMNS)
        title = f"{_METHODS[program]} on function {problem}"
        drawn.append(Figure(number, title, curves, f"baron/table-{table}"))
    return tuple(drawn)


def _curve(table: int, column: str, machine: str) -> Curve:
    rows = _column(table, column, machine)
    iterations = tuple(row.iterations for row in rows.values())
    evaluations = tuple(row.evaluations for row in rows.values())
    return Curve(_LABELS[column], tuple(rows), iterations, evaluations)


@functools.cache
def _column(table: int, column: str, machine: str) -> dict[float, _Row]:
    program, problem = _TABLES[table]
    rows = {}
    for step in STEPS:
        run = getattr(baron, program)(
            problem=problem,
            step=step,
            line_search=_COLUMNS[column],
            unlisted_version=column == "B" and table in _UNLISTED,
            machine=machine,
            budget=_BUDGET,
        )
        if run.converged or run.stop == "stalled":
            rows[step] = _Row(run.iterations, run.evaluations, _printed_solution(run))
    return rows


def _printed_solution(run: Run) -> tuple[Decimal | None, ...]:
    """Every program ends by printing the point, then its two counts."""
    size = len(run.x)
    numbers = [number for line in run.printed[-size - 2 : -2] for number in line.numbers]
    return tuple(numbers[-size:])
