"""The problem that a task poses. No program runs, and no DIMENSION limits it."""

import math
from dataclasses import replace

import numpy as np

import legacy
from tesis._errors import InputError
from tesis._message import Message, counted
from tesis._runs.functions import formula, parsed
from tesis._runs.legacy import check_legacy
from tesis._runs.task import Task


def problem_of(task: Task) -> legacy.Problem:
    given = task.arguments
    if "deck" not in given and "objective" in given:
        posed = legacy.Problem(
            (),
            objective=parsed(given["objective"]),
            equalities=tuple(map(parsed, given.get("equalities", ()))),
            inequalities=tuple(map(parsed, given.get("inequalities", ()))),
        )
    elif task.kind == "series" and "deck" not in given:
        posed = check_legacy(Task(task.program)).problem
        if "series" in given:
            posed = replace(posed, name=None, y=tuple(given["series"]))
        posed = replace(posed, period=given.get("period", posed.period), warm_up=0)
    elif "model" in given:
        x, *more_x = map(tuple, np.atleast_2d(given["x"]).tolist())
        y, sigma = tuple(given["y"]), tuple(given.get("sigma", ()))
        posed = legacy.Problem(
            (), model=given["model"], x=x, y=y, more_x=tuple(more_x), sigma=sigma
        )
    else:
        return check_legacy(task).problem
    return _placed(posed, task)


def _placed(problem: legacy.Problem, task: Task) -> legacy.Problem:
    """The problem with the task's start and bounds, each of the right length."""
    parts = problem.objective, problem.model, *problem.equalities, *problem.inequalities
    start = task.arguments.get("start", problem.start)
    size = max((formula(part).size for part in parts if part), default=len(problem.start))
    if not all(isinstance(part, legacy.Formula) for part in parts if part):
        size = max(size, len(start), 1)  # Only the start tells how many a Python function takes.
    letter = "b" if problem.model else "x"
    if size == 0:
        fault = {"x": letter, "field": "model" if problem.model else "objective"}
        raise InputError(
            Message("the formula has nothing to solve for. Name its unknowns {x}1, ...", **fault)
        )
    names: str = Message("{x}1 to {x}{size}", x=letter, size=size) if size > 1 else f"{letter}1"
    if task.names:
        names = ", ".join(task.names)
    elif task.kind == "series":
        names = Message("the weights of the level, the seasonal factor and the trend")
    wanted = Message("{size}: {names}", size=size, names=names)
    if not len(start):
        fault = {"field": "--start", "wanted": wanted}
        raise InputError(Message("your own problem has no {field}. It needs {wanted}", **fault))
    lower = task.arguments.get("lower", problem.lower or (-math.inf,) * size)
    upper = task.arguments.get("upper", problem.upper or (math.inf,) * size)
    for name, values in (("--start", start), ("lower", lower), ("upper", upper)):
        if len(values) != size:
            raise InputError(
                counted(
                    "{field} has {count} value, but this problem needs {wanted}",
                    "{field} has {count} values, but this problem needs {wanted}",
                    len(values),
                    field=name,
                    wanted=wanted,
                )
            )
    for i, (low, value, high) in enumerate(zip(lower, start, upper, strict=True), 1):
        if not low <= value <= high:
            given = {"i": i, "field": "--start", "x": value, "a": low, "b": high}
            raise InputError(
                Message(
                    "value {i} of {field} is {x:g}, outside its bounds of {a:g} and {b:g}", **given
                )
            )
    if all(map(math.isinf, (*lower, *upper))):
        lower = upper = ()
    return replace(problem, start=tuple(start), lower=tuple(lower), upper=tuple(upper))
