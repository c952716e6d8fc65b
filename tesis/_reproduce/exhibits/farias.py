"""Farías's printout and tables, and the surface of his Figure I."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from legacy import Evaluation, Iterate, Run, farias

Cells = Iterator[tuple[str, float | Decimal | None]]

_mfri = functools.cache(farias.mfri)
_STATE = ("RESULT", "K", "ICONT", "F")


class Surface(NamedTuple):
    T: NDArray[np.float64]  # °F
    Q: NDArray[np.float64]  # gal/h
    profit: NDArray[np.float64]  # per cent: a row for each Q, a column for each T; NaN if undefined


def surface() -> Surface:
    """The reactor's profit by FUNCT, over a range that holds every point that a run accepted.

    The scan lacks Figure I, so the range is ours. The runs of MFRI had `branch_200`.
    """
    temperatures, feeds = np.linspace(95, 275, 181), np.linspace(900, 4100, 129)
    profit = farias.profit(temperatures, feeds[:, np.newaxis], branch_200=True)
    return Surface(temperatures, feeds, profit)


def compute(name: str, machine: str) -> dict[str, Decimal]:
    cells = _EXHIBITS[name](machine)
    return {where: Decimal(v) for where, v in cells if v is not None and math.isfinite(v)}


def _iterates(run: Run) -> list[Iterate]:
    return [event for event in run.trace if isinstance(event, Iterate)]


def _results(run: Run) -> list[float]:
    """Each RESULT that was printed."""
    return [p.values[0] for p in run.printed if (p.unit, p.format) == ("INOUT", 10)]


def _starting_profit(run: Run) -> float:
    return next((-event.f for event in _iterates(run)), math.nan)


def _answer(state: Run | Iterate) -> dict[str, float]:
    t, q = state.x
    return {"T": t, "Q": q, "F": -state.f, "K": state.iterations, "ICONT": state.evaluations}


def _row(row: str, values: dict[str, float]) -> Cells:
    return ((f"{row}, {column}", value) for column, value in values.items())


def _printout(machine: str) -> Cells:
    row, messages = "start", []
    for line in _mfri(machine=machine).printed:
        if line.unit == "FUNCT":
            messages.append(line.numbers)
        elif (line.unit, line.format) == ("INOUT", 10):
            result, k = line.values[:2]
            row = "end" if result else f"iteration {k:.0f}" if k else "start"
            yield from zip((f"{row}, {name}" for name in _STATE), line.numbers, strict=True)
        elif (line.unit, line.format) == ("INOUT", 20):
            yield f"{row}, X({line.numbers[0]})", line.numbers[1]
    # DER repeats each message four times, and the typed copy shows it once.
    for count, ((t, q), _) in enumerate(itertools.groupby(messages), 1):
        yield f"infeasible point {count}, T", t
        yield f"infeasible point {count}, Q", q


def _table_i(machine: str) -> Cells:
    run = _mfri(machine=machine)
    yield "F, start", _starting_profit(run)
    yield "F, optimum", farias.profit(250, 1600, branch_200=True, machine=machine)
    yield from ((f"{row}, reached", _answer(run)[row]) for row in "FTQ")


def _lambda_table(step: float, machine: str) -> Cells:
    run = _mfri(problem=f"lambda-{step}", machine=machine)
    base, trials, outside = run.problem.start, [], 0
    for event in run.trace:
        if isinstance(event, Evaluation) and (event.unit, event.label) == ("MFRI", 800):
            trials.append(event.x)
            if math.isnan(event.f):
                outside += 1
                yield from _row(f"infeasible point {outside}", {"T": event.x[0], "Q": event.x[1]})
        elif isinstance(event, Iterate) and event.unit == "MFRI":
            # λ is not printed. An iteration's trials lie on a line, and the first has λ = step.
            fraction = math.dist(base, trials[-1]) / math.dist(base, trials[0])
            values = _answer(event) | {"lambda": step * fraction}
            yield from _row(f"iteration {event.iterations}", values)
            base, trials = event.x, []
    # The last row is the state at the exit, so it comes after the one of its iteration.
    yield from ((f"iteration {k}, RESULT", result) for k, result in enumerate(_results(run)[:-1]))
    if any(_results(run)):
        yield from _row(f"iteration {run.iterations}", _answer(run) | {"RESULT": _results(run)[-1]})


def _table_2(machine: str) -> Cells:
    for column, inverse in (("normal", False), ("inverse", True)):
        run = _mfri(problem="table-2", inverse_reduction=inverse, machine=machine)
        values = _answer(run) | {"RESULT": max(_results(run), default=0) or math.nan}
        yield from ((f"{row}, {column}", value) for row, value in values.items())
    yield "F, start", _starting_profit(run)


def _start_and_end(row: str, run: Run) -> Cells:
    return _row(row, _answer(run) | {"start F": _starting_profit(run)})


def _table_3(machine: str) -> Cells:
    feeds = range(1000, 4001, 100)
    runs = [_mfri(start=(150, q), problem="table-3", machine=machine) for q in feeds]
    for q, run in zip(feeds, runs, strict=True):
        yield from _start_and_end(f"feed {q}", run)
    yield "total, K", sum(run.iterations for run in runs)
    yield "total, ICONT", sum(run.evaluations for run in runs)


def _hooke_jeeves(machine: str) -> Cells:
    for number, start in enumerate([(100, 1000), (100, 2000), (200, 1500)], 1):
        yield from _start_and_end(
            f"run {number}", farias.hooke_jeeves(start=start, machine=machine)
        )


_EXHIBITS: dict[str, Callable[[str], Cells]] = {
    "printout": _printout,
    "table-i": _table_i,
    "lambda-1.0": functools.partial(_lambda_table, 1.0),
    "lambda-0.1": functools.partial(_lambda_table, 0.1),
    "table-2": _table_2,
    "table-3": _table_3,
    "hooke-jeeves": _hooke_jeeves,
}
