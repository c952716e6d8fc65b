"""Farías's printout and tables, and the surface of his Figure I."""

import functools
import itertools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from legacy import Evaluation, Iterate, Run, farias
from tesis._reproduce.exhibits.cells import Cells, Output, Setup, items, named, run, unprinted
from tesis._reproduce.published import Job, Published

# The settings that undo farias-derivative-step, farias-branch-200, farias-infeasible-value and
# farias-cubic-once.
_AS_LISTED = {
    "derivative_step": 0.01,
    "branch_200": False,
    "zero_outside": False,
    "cubic_once": False,
}
_STATE = ("RESULT", "K", "ICONT", "F")


def _published(label: str, job: Job, where: str) -> Published:
    """`where` is the name of a cell of the result, with {} for the quantity."""
    t, q, *rest = map(where.format, ("T", "Q", "F", "K", "ICONT", "RESULT"))
    return Published(label, job, (t, q), *rest)


def _from_150(feed: int, inverse: bool) -> Job:
    """A run of Table 2 or 3. The two tables have one version of the program, and share a run."""
    return _FIRST.changed(problem="table-2", start=(150, feed), inverse_reduction=inverse)


_FIRST = Job.of("farias/mfri")
RUNS = {
    "printout": [_published("the run", _FIRST, "end, {}")._replace(x=("end, X(1)", "end, X(2)"))],
    "table-i": [_published("the run", _FIRST, "{}, reached")],
    "lambda-1.0": [_published("the run", _FIRST.changed(problem="lambda-1.0"), "iteration 6, {}")],
    "lambda-0.1": [_published("the run", _FIRST.changed(problem="lambda-0.1"), "iteration 23, {}")],
    "table-2": [
        _published(label, _from_150(1200, label == "inverse"), f"{{}}, {label}")
        for label in ("normal", "inverse")
    ],
    "table-3": [
        _published(f"feed {q}", _from_150(q, True), f"feed {q}, {{}}")
        for q in range(1000, 4001, 100)
    ],
    "hooke-jeeves": [
        _published(f"run {n}", Job.of("farias/hooke-jeeves", start=start), f"run {n}, {{}}")
        for n, start in enumerate([(100, 1000), (100, 2000), (200, 1500)], 1)
    ],
}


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


def compute(name: str, setup: Setup) -> Output:
    printout = _mfri(_FIRST, setup).printout if name == "printout" else ""
    return Output(dict(_EXHIBITS[name](setup)), printout)


def _mfri(job: Job, setup: Setup) -> Run:
    return run(job.changed(**_AS_LISTED) if setup.as_listed else job, setup)


def _iterates(made: Run) -> list[Iterate]:
    return [event for event in made.trace if isinstance(event, Iterate)]


def _results(made: Run) -> list[float]:
    """Each RESULT that was printed."""
    return [p.values[0] for p in made.printed if (p.unit, p.format) == ("INOUT", 10)]


def _starting_profit(made: Run) -> float:
    return next((-event.f for event in _iterates(made)), math.nan)


def _answer(state: Run | Iterate) -> dict[str, float]:
    t, q = state.x
    return {"T": t, "Q": q, "F": -state.f, "K": state.iterations, "ICONT": state.evaluations}


def _row(row: str, values: dict[str, float]) -> Cells:
    return named(row, values, map(unprinted, values.values()))


def _printout(setup: Setup) -> Cells:
    row, messages = "start", []
    for line in _mfri(_FIRST, setup).printed:
        if line.unit == "FUNCT":
            messages.append(line)
        elif (line.unit, line.format) == ("INOUT", 10):
            result, k = line.values[:2]
            row = "end" if result else f"iteration {k:.0f}" if k else "start"
            yield from named(row, _STATE, items(line))
        elif (line.unit, line.format) == ("INOUT", 20):
            yield f"{row}, X({line.numbers[0]})", items(line)[1]
    # DER repeats each message four times, and the typed copy shows it once.
    groups = itertools.groupby(messages, lambda line: line.numbers)
    for count, (_, lines) in enumerate(groups, 1):
        yield from named(f"infeasible point {count}", "TQ", items(next(lines)))


def _table_i(setup: Setup) -> Cells:
    made = _mfri(_FIRST, setup)
    yield "F, start", unprinted(_starting_profit(made))
    yield "F, optimum", unprinted(farias.profit(250, 1600, machine=setup.machine))
    yield from ((f"{row}, reached", unprinted(_answer(made)[row])) for row in "FTQ")


def _lambda_table(step: float, setup: Setup) -> Cells:
    made = _mfri(RUNS[f"lambda-{step}"][0].job, setup)
    base, trials, outside = made.problem.start, [], 0
    for event in made.trace:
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
    for k, result in enumerate(_results(made)[:-1]):
        yield f"iteration {k}, RESULT", unprinted(result)
    if any(_results(made)):
        yield from _row(
            f"iteration {made.iterations}", _answer(made) | {"RESULT": _results(made)[-1]}
        )


def _table_2(setup: Setup) -> Cells:
    for column, job, *_ in RUNS["table-2"]:
        made = _mfri(job, setup)
        values = _answer(made) | {"RESULT": max(_results(made), default=0) or math.nan}
        yield from ((f"{row}, {column}", unprinted(value)) for row, value in values.items())
    yield "F, start", unprinted(_starting_profit(made))


def _start_and_end(row: str, made: Run) -> Cells:
    return _row(row, _answer(made) | {"start F": _starting_profit(made)})


def _table_3(setup: Setup) -> Cells:
    runs = [_mfri(row.job, setup) for row in RUNS["table-3"]]
    for row, made in zip(RUNS["table-3"], runs, strict=True):
        yield from _start_and_end(row.label, made)
    yield "total, K", unprinted(sum(made.iterations for made in runs))
    yield "total, ICONT", unprinted(sum(made.evaluations for made in runs))


def _hooke_jeeves(setup: Setup) -> Cells:
    for row in RUNS["hooke-jeeves"]:
        yield from _start_and_end(row.label, run(row.job, setup))


_EXHIBITS: dict[str, Callable[[Setup], Cells]] = {
    "printout": _printout,
    "table-i": _table_i,
    "lambda-1.0": functools.partial(_lambda_table, 1.0),
    "lambda-0.1": functools.partial(_lambda_table, 0.1),
    "table-2": _table_2,
    "table-3": _table_3,
    "hooke-jeeves": _hooke_jeeves,
}
