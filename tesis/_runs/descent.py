"""One run of a modern method, told in the command's terms."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

import legacy
from tesis._errors import InputError
from tesis._runs.branching import search_notes
from tesis._runs.functions import Array
from tesis._runs.outcome import MODERN, History, Outcome, Point, Visit
from tesis._runs.problem import problem_of
from tesis._runs.python import raised_by_the_user
from tesis._runs.solve import solve
from tesis._runs.task import Task

_MOST_KEPT = 2_000_000  # numbers in the record of the trials, which could outgrow the memory
_STOPS = {"MAXFEV": "budget", "MAXITER": "iteration-limit"}
_WORDS = {"fun": "the function", "x0": "the start", "maxfev": "budget", "nfev": "calls"}
_WORDS |= {"nit": "iterations", "maxcev": "10 * budget ="}


def options_of(task: Task) -> list[str]:
    """The arguments of a task that its modern method obeys, beyond the problem itself."""
    names = ["budget", "maxiter", "tol"]
    if task.kind == "reactor":
        return [*names, "constrained"]
    return [*names, "step", "line_search"] if task.record.line_search else [*names, "step"]


def check_modern(task: Task) -> None:
    """Raise what a run would raise for its arguments, at the cost of one evaluation."""
    options = _options(task)
    budget = options["maxfev"]
    with _refusals():
        brief = options | {"maxfev": 1 if budget is None else min(budget, 1)}
        solve(task, problem_of(task), brief, lambda x, f: None)


def descend(task: Task, problem: legacy.Problem) -> Outcome:
    trials: list[Visit] = []
    calls = 0

    def observe(x: Array, f: float) -> None:
        nonlocal calls
        calls += 1
        if calls * (x.size + 4) <= _MOST_KEPT:
            trials.append(Visit(tuple(x.tolist()), float(f), calls))

    with _refusals():
        result = solve(task, problem, _options(task), observe)
    scale = 2 if task.kind == "fit" else 1  # A fit's cost is half its sum of squares.

    outcome = Outcome(
        task=task,
        problem=problem,
        machine=MODERN,
        x=tuple(result.x.tolist()),
        f=scale * float(result.cost if task.kind == "fit" else result.fun),
        iterations=result.nit,
        evaluations=result.nfev,
        calls=calls,
        converged=bool(result.success),
        stop=_stop(result.status.name),
        message=result.message.removeprefix("converged: "),
        history=partial(_history, problem.start, result.trace, scale, trials),
        check_calls=result.nfev_check,
    )
    notes = tuple(
        re.sub(r"(?<=ended as )\w+", lambda status: repr(_stop(status[0])), note)
        for note in search_notes(result, outcome)
    )
    return replace(outcome, message=_reworded(outcome.message, outcome.names), notes=notes)


def _history(start: Point, trace: Any, scale: int, trials: list[Visit]) -> History:
    path = [Visit(tuple(x.tolist()), scale * float(f), n) for x, f, n in trace]
    if not path or path[0].x != start:  # Modern moves a start to within its bounds.
        path.insert(0, Visit(start, math.nan, 0))
    return History(path, trials)


def _stop(status: str) -> str:
    """The command's name for one of modern's statuses."""
    return _STOPS.get(status, status.lower().replace("_", "-"))


def _options(task: Task) -> dict[str, Any]:
    options = {name: task.arguments.get(name) for name in options_of(task)}
    options.pop("constrained", None)  # It chooses the function to call.
    options["maxfev"] = options.pop("budget")
    if task.record.signed_step and options["step"] is not None:
        options["step"] = abs(options["step"])  # Her sign is a direction; modern tries both.
    return options


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except (np.linalg.LinAlgError, legacy.InputError, InputError):
        raise
    except ValueError as error:
        if raised_by_the_user(error):
            raise
        raise InputError(f"modern: {_reworded(str(error), ())}") from None


def _reworded(message: str, names: tuple[str, ...]) -> str:
    """A message of `modern`, with the command's words in place of Python's."""

    def variable(match: re.Match[str]) -> str:
        return names[int(match[1])] if names else f"variable {int(match[1]) + 1}"

    message = re.sub(r"\bx0?\[(\d+)\]", variable, message)
    message = re.sub(r"\bseries\[(\d+)\]", lambda match: f"value {int(match[1]) + 1}", message)
    return re.sub(rf"\b({'|'.join(_WORDS)})\b", lambda match: _WORDS[match[0]], message)
