"""Which options a program takes, and which need or exclude each other. None is ever ignored."""

from tesis._catalog import PROGRAMS
from tesis._commands.options import Flags
from tesis._errors import InputError
from tesis._runs import Task

# An option, and the parameter that an entry point must have to take it.
_PARAMETERS = {
    "problem": "problem",
    "objective": "objective",
    "eq": "equalities",
    "ge": "inequalities",
    "deck": "deck",
    "model": "model",
    "data": "model",
    "x": "model",
    "y": "model",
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


def check_flags(task: Task, flags: Flags) -> None:
    given = [name for name, value in vars(flags).items() if value not in (None, [])]
    for name in given:
        if name in _PARAMETERS and _PARAMETERS[name] not in task.parameters:
            raise InputError(_misplaced(task, name))
    for name in given:
        if name in _NEEDS and not set(_NEEDS[name]) & set(given):
            needed = " or ".join(f"--{other}" for other in _NEEDS[name])
            raise InputError(f"--{name} goes with {needed}: give that too, or leave it out")


def check_no_problem_of_ones_own(flags: Flags) -> None:
    """For when a published problem is named, by --problem or by --set."""
    for name in ("objective", "model", "series"):
        if getattr(flags, name) is not None:
            raise InputError(f"--problem names a published problem: give it or --{name}, not both")


def takers(parameter: str) -> str:
    """The programs whose entry point has a parameter."""
    return ", ".join(name for name in PROGRAMS if parameter in Task(name).parameters)


def _misplaced(task: Task, name: str) -> str:
    others = f"--{name} is for {takers(_PARAMETERS[name])}"
    if name in ("eq", "ge"):
        return f"{task.program} takes no constraints. {others}"
    if name == "problem":
        return f"{task.program} has one published problem, which it runs by default. {others}"
    return f"{task.program} takes no --{name}: it {_OWN_PROBLEM[task.kind]}. {others}"
