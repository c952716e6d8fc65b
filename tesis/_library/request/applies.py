"""Which options a program takes, and which need or exclude each other. None is ever ignored."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

from tesis._catalog import PROGRAMS
from tesis._errors import InputError
from tesis._library.request.options import Options
from tesis._message import Message
from tesis._runs import Task

# An option, and the parameter that an entry point must have to take it.
_PARAMETERS = {
    "problem": "problem",
    "objective": "objective",
    "maximize": "objective",
    "eq": "equalities",
    "ge": "inequalities",
    "deck": "deck",
    "model": "model",
    "data": "model",
    "x": "model",
    "y": "model",
    "sigma": "model",
    "series": "series",
    "column": "series",
    "period": "series",
    "forecast": "series",
}
_NEEDS = {
    "eq": ("objective",),
    "ge": ("objective",),
    "model": ("data",),
    "data": ("model",),
    "x": ("data",),
    "y": ("data",),
    "sigma": ("data",),
    "maximize": ("objective",),
    "column": ("series",),
    "decimal": ("data", "series"),
    "sheet": ("data", "series"),
    "encoding": ("data", "series", "deck"),
}
_OWN_PROBLEM = {
    "series": "smooths a --series",
    "fit": "fits a --model to --data",
    "reactor": "minimises an --objective",
    "objective": "minimises an --objective",
}


def check_options(task: Task, given: Mapping[str, Any]) -> None:
    for name in given:
        if name not in Options.__annotations__:
            raise InputError(_unknown(task, name))
        if name in _PARAMETERS and _PARAMETERS[name] not in task.parameters:
            raise InputError(_misplaced(task, name))
    _check_types(given)
    for name in given:
        if name in _NEEDS and not set(_NEEDS[name]) & set(given):
            needed = " or ".join(f"--{other}" for other in _NEEDS[name])
            fault = {"needed": needed, "field": f"--{name}"}
            raise InputError(
                Message("{field} goes with {needed}: give that too, or leave it out", **fault)
            )


def _check_types(given: Mapping[str, Any]) -> None:
    """The command gives these options as text. From Python they could be anything."""
    for name, value in given.items():
        if name in ("decimal", "encoding") and not isinstance(value, str):
            raise InputError(f"{name} takes text, not {type(value).__name__}")
        several = value if name == "x" and isinstance(value, list | tuple) else [value]
        named = len(several) > 0 and all(isinstance(one, str | Integral) for one in several)
        if name in ("x", "y", "sigma", "column") and not named:
            raise InputError(
                f"{name} takes the name or number of a column, not its values. Put those in "
                + ("series" if name == "column" else f"data, as in data={{{name!r}: ..., ...}}")
            )


def check_no_problem_of_ones_own(given: Mapping[str, Any]) -> None:
    """For when a published problem is named, by --problem or by --set."""
    for name in ("objective", "model", "series"):
        if name in given:
            raise InputError(
                Message(
                    "--problem names a published problem: give it or {field}, not both",
                    field="--" + name,
                )
            )


def takers(parameter: str) -> str:
    """The programs whose entry point has a parameter."""
    return ", ".join(name for name in PROGRAMS if parameter in Task(name).parameters)


def _unknown(task: Task, name: str) -> str:
    instead = {
        "plot": "call plot() on the result",
        "json": "call to_dict() on the result",
        "maximise": "write maximize",
        "fix": "a diff mends each bug in turn by itself",
        "modern": "the rewrite is the other side of a diff already",
        "against": "tesis.diff compares two runs",
    }
    remedy = instead.get(name, f"the keywords are {', '.join(Options.__annotations__)}")
    if name not in instead and name in (*task.parameters, "tol", "maxiter"):
        remedy = f"it is a setting, so give set={{{name!r}: ...}}"
    return f"there is no keyword {name!r}: {remedy}"


def _misplaced(task: Task, name: str) -> str:
    fault = f"{task.program} takes no --{name}: it {_OWN_PROBLEM[task.kind]}"
    if name in ("eq", "ge"):
        fault = f"{task.program} takes no constraints"
    if name == "problem":
        fault = f"{task.program} has one published problem, which it runs by default"
    values = {"fault": fault, "field": f"--{name}", "programs": takers(_PARAMETERS[name])}
    return Message("{fault}. {field} is for {programs}", **values)
