"""From the user's options to a task, or to the reason why they make none.

The command, the library and the site's live runs all come through here, and so refuse bad input in
the same words. Nothing here prints, and only a file that is named makes it import the reader.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from tesis._errors import InputError
from tesis._library.request.applies import check_no_problem_of_ones_own, check_options
from tesis._library.request.fixes import read_fixes
from tesis._library.request.formulas import check_takes_parameters, read_objective
from tesis._library.request.inputs import read_inputs
from tesis._library.request.options import Note, Options, stated
from tesis._library.request.settings import one_sided, read_settings
from tesis._library.request.values import parse, parse_start
from tesis._message import Message
from tesis._runs import Task
from tesis._runs.problem import problem_of

__all__ = ["Note", "Options", "Request", "read_fixes", "read_request"]

_LONGEST_FORECAST = 100_000


@dataclass(frozen=True)
class Request:
    """A task, and what the report on it needs."""

    task: Task
    axes: tuple[str, str]  # the names of the data's first predictor, and of its observations
    horizon: int  # of the forecast
    one_sided: tuple[str, ...]  # for a diff, sentences on the settings that one side ignores


def read_request(
    program: str, options: Mapping[str, Any], note: Note, *, old: bool, new: bool
) -> Request:
    """`old` and `new` say whether the original and the modern rewrite are to run."""
    given = stated(options)
    check_options(Task(program), given)
    names, start = parse_start(given["start"]) if "start" in given else ((), None)
    task = Task(program, read_objective(given, names), maximize="maximize" in given)
    settings = read_settings(task, given, old=old, new=new)
    if "problem" in settings:
        check_no_problem_of_ones_own(given)
    horizon = parse("--forecast", given.get("forecast", 0), int)
    if not 0 <= horizon <= _LONGEST_FORECAST:
        raise InputError(f"--forecast takes from 0 to {_LONGEST_FORECAST:,} steps, not {horizon}")
    inputs = read_inputs(task.changed(**settings), given, names, note, old=old, new=new)
    task = task.changed(**settings | inputs.arguments)
    if start is not None:
        task = _started(task, names, start)
    problem = problem_of(task)  # Whichever side runs, a wrong start is refused in the same words.
    if problem.model:
        check_takes_parameters(problem.model, len(problem.start))
    return Request(task, inputs.axes, horizon, one_sided(task, settings) if old and new else ())


def _started(task: Task, names: tuple[str, ...], start: tuple[float, ...]) -> Task:
    """A problem of the user's own takes the start's names. Any other has its names already."""
    if task.arguments.keys() & {"objective", "model"}:
        task = replace(task, names=names)
    elif names:
        known = task.variables(len(problem_of(task).start))
        values = dict(zip(map(str.lower, names), start, strict=True))
        if sorted(map(str.lower, names)) != sorted(map(str.lower, known)):
            raise InputError(
                Message(
                    "{field} names {names}, but this problem's variables are {known}",
                    field="--start",
                    names=", ".join(names),
                    known=", ".join(known),
                )
            )
        start = tuple(values[name.lower()] for name in known)
    return task.changed(start=start)
