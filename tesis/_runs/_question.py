"""The problem that a task poses, found without running a program or heeding its DIMENSION."""

from dataclasses import replace
from typing import Any

import legacy
from tesis._errors import BadInput
from tesis._runs._functions import formula
from tesis._runs._legacy import check_legacy
from tesis._runs._task import Task


def problem_of(task: Task) -> legacy.Problem:
    given = task.arguments
    if "deck" not in given and "objective" in given:
        functions = {
            "objective": formula(given["objective"]),
            "equalities": tuple(map(formula, given.get("equalities", ()))),
            "inequalities": tuple(map(formula, given.get("inequalities", ()))),
        }
        return _with(legacy.Problem((), **functions), task)  # type: ignore[arg-type]
    if "series" in given:
        published = _published(task)
        period = given.get("period", published.period)
        series = replace(published, name=None, y=tuple(given["series"]), period=period, warm_up=0)
        return _with(series, task)
    if "model" in given or "y" in given:
        published = _published(task)
        model = formula(given.get("model", published.model), model=True)
        x, y = tuple(given.get("x", published.x)), tuple(given.get("y", published.y))
        start = () if "model" in given else published.start
        return _with(legacy.Problem(start, model=model, x=x, y=y), task)
    return check_legacy(task).problem


def _published(task: Task) -> legacy.Problem:
    return check_legacy(Task(task.program)).problem


def _with(problem: legacy.Problem, task: Task) -> legacy.Problem:
    """The problem with the task's start and bounds, each of the right length."""
    parts = problem.objective, problem.model, *problem.equalities, *problem.inequalities
    size = max((formula(part).size for part in parts if part), default=len(problem.start))
    if size == 0:
        raise BadInput("the formula has no variable to solve for")
    vectors: dict[str, Any] = {
        name: tuple(task.arguments[name])
        for name in ("start", "lower", "upper")
        if task.arguments.get(name) is not None
    }
    if not vectors.get("start", problem.start):
        raise BadInput(f"your own problem needs a --start, with {size} value(s)")
    for name, values in vectors.items():
        if len(values) != size:
            raise BadInput(f"{name} has {len(values)} value(s), but this problem needs {size}")
    return replace(problem, **vectors)
