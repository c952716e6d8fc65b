"""Run a program's modern counterpart on the same problem."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

import legacy
import modern
from tesis._errors import BadInput
from tesis._runs._functions import Array, derivatives, formula, has_branch, hessian, residuals
from tesis._runs._outcome import MODERN, History, Outcome, Visit
from tesis._runs._question import problem_of
from tesis._runs._series import better_weights, smoothed
from tesis._runs._task import Task

_WITHOUT_LINE_SEARCH = "hooke-jeeves", "flexible-tolerance", "marquardt"
_WITH_GRADIENT = "steepest", "newton", "dfp", "fletcher"
_MOST_FOR_HESSIAN = 20  # variables; past it, differences of the gradient cost less than n² formulas
_STOPS = {modern.Status.MAXFEV: "budget", modern.Status.MAXITER: "iteration-limit"}

Observer = Callable[[Array, float], None]


def options_of(task: Task) -> list[str]:
    """The arguments of a task that its modern method obeys, beyond the problem itself."""
    names = ["budget", "maxiter", "tol"]
    if task.kind != "reactor":
        names.append("step")
    return names if task.method in _WITHOUT_LINE_SEARCH else [*names, "line_search"]


def check_modern(task: Task) -> None:
    """Raise what a run would raise for its arguments, at the cost of one evaluation."""
    _solve(task, problem_of(task), _options(task) | {"maxfev": 1}, lambda x, f: None)


def run_modern(task: Task) -> Outcome:
    problem = problem_of(task)
    trials: list[Visit] = []

    def observe(x: Array, f: float) -> None:
        trials.append(Visit(tuple(x.tolist()), float(f), len(trials) + 1))

    result = _solve(task, problem, _options(task), observe)
    scale = 2 if task.kind == "fit" else 1  # A fit's cost is half its sum of squares.
    path = [Visit(tuple(x.tolist()), scale * float(f), calls) for x, f, calls in result.trace]
    outcome = Outcome(
        task=task,
        problem=problem,
        machine=MODERN,
        x=tuple(result.x.tolist()),
        f=scale * float(result.cost if task.kind == "fit" else result.fun),
        iterations=result.nit,
        evaluations=result.nfev,
        calls=len(trials),
        converged=bool(result.success),
        stop=_STOPS.get(result.status, result.status.name.lower().replace("_", "-")),
        message=result.message.removeprefix("converged: "),
        history=lambda: History(path, trials),
    )
    return replace(
        outcome,
        message=_reworded(outcome.message, outcome.names),
        notes=better_weights(outcome) if task.kind == "series" else (),
    )


def _options(task: Task) -> dict[str, Any]:
    options = {name: task.arguments.get(name) for name in options_of(task)}
    options["maxfev"] = options.pop("budget")
    if task.work == "bures" and options["step"] is not None:
        options["step"] = abs(options["step"])  # Her sign is a direction; modern tries both.
    return options


def _solve(
    task: Task, problem: legacy.Problem, options: Mapping[str, Any], observe: Observer
) -> Any:
    method, n = task.method, len(problem.start)

    def watched(function: Callable[[Array], Any], value: Callable[[Any], float] = float) -> Any:
        def call(x: Array) -> Any:
            result = function(x)
            observe(x, value(result))
            return result

        return call

    lower, upper = problem.lower or (-math.inf,) * n, problem.upper or (math.inf,) * n
    with _refusals():
        if task.kind == "reactor":
            return modern.reactor.optimum(
                problem.start,
                branch_200=has_branch(problem),
                options=options,
                observe=observe,
            )
        if task.kind == "fit":
            jacobian = derivatives(formula(problem.model), n, np.array(problem.x))
            return modern.least_squares(
                watched(residuals(problem), lambda r: r.dot(r)),
                problem.start,
                None if method == "powell" else jacobian,
                (lower, upper),
                method,
                options=options,
            )
        if task.kind == "series":
            smoothed(problem, problem.start)  # refuses weights outside [0, 1]
            return modern.minimize(
                watched(lambda weights: smoothed(problem, weights).deviation),
                problem.start,
                method=method,
                bounds=[(0, 1)] * n,
                options=options,
            )
        objective = formula(problem.objective)
        sides = ("eq", problem.equalities), ("ineq", problem.inequalities)
        return modern.minimize(
            watched(objective),
            problem.start,
            method=method,
            jac=derivatives(objective, n) if method in _WITH_GRADIENT else None,
            hess=hessian(objective, n) if method == "newton" and n <= _MOST_FOR_HESSIAN else None,
            bounds=list(zip(lower, upper, strict=True)),
            constraints=[{"type": kind, "fun": part} for kind, parts in sides for part in parts],
            options=options,
        )


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except np.linalg.LinAlgError:
        raise
    except ValueError as error:
        raise BadInput(f"modern: {_reworded(str(error), ())}") from None


def _reworded(message: str, names: tuple[str, ...]) -> str:
    """A message of `modern`, with the command's words in place of Python's."""

    def variable(match: re.Match[str]) -> str:
        return names[int(match[1])] if names else f"variable {int(match[1]) + 1}"

    words = {"fun": "the function", "x0": "the start", "maxfev": "budget", "nfev": "calls"}
    message = re.sub(r"\bx0?\[(\d+)\]", variable, message)
    return re.sub(r"\b(fun|x0|maxfev|nfev)\b", lambda match: words[match[0]], message)
