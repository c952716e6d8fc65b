"""From the options as typed to a task, or to the reason why they make none."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import legacy
from tesis._commands.options import Flags
from tesis._errors import InputError
from tesis._files import check_writable, expanded
from tesis._report.console import note
from tesis._runs import Task
from tesis._runs.question import problem_of
from tesis._runs.request.applies import check_flags, check_no_problem_of_ones_own
from tesis._runs.request.fixes import read_fixes
from tesis._runs.request.inputs import read_files
from tesis._runs.request.settings import one_sided, read_settings
from tesis._runs.request.values import parse

__all__ = ["Request", "read_fixes", "read_request"]

_LONGEST_FORECAST = 100_000


@dataclass(frozen=True)
class Request:
    """A task, and what the report on it needs."""

    task: Task
    columns: tuple[str, str]  # the names of the data's two axes
    horizon: int
    plot: Path | None
    notes: tuple[str, ...]


def read_request(program: str, flags: Flags, plot: Path | None, *, old: bool, new: bool) -> Request:
    """`old` and `new` say whether the original and the modern rewrite are to run."""
    if plot is not None:
        plot = _picture_file(plot)
    check_flags(Task(program), flags)
    arguments = _formulas(flags)
    settings = read_settings(Task(program, arguments), flags, old=old, new=new)
    if "problem" in settings:
        check_no_problem_of_ones_own(flags)
    if flags.start is not None:
        arguments["start"] = parse("--start", flags.start, tuple)
    horizon = 0 if flags.forecast is None else parse("--forecast", flags.forecast, int)
    if not 0 <= horizon <= _LONGEST_FORECAST:
        raise InputError(f"--forecast takes from 0 to {_LONGEST_FORECAST:,} steps, not {horizon}")
    contents, columns = read_files(Task(program), flags, settings.get("period"), new=new)
    task = Task(program, arguments | settings | contents)
    problem = problem_of(task)  # Whichever side runs, a wrong start is refused in the same words.
    if "series" in contents and "period" not in task.arguments:
        note(f"the period was taken as {problem.period}, as for months; --period gives another.")
    return Request(task, columns, horizon, plot, one_sided(task, settings) if old and new else ())


def _picture_file(plot: Path) -> Path:
    if plot.suffix.lower() not in (".png", ".svg"):
        raise InputError(f"--plot writes PNG or SVG: end the name {plot.name!r} in .png or .svg")
    check_writable(expanded(plot))
    return expanded(plot)


def _formulas(flags: Flags) -> dict[str, Any]:
    def read(flag: str, text: str, relation: str | None = None) -> legacy.Formula:
        try:
            if relation:
                return legacy.Formula.constraint(text, relation)
            return legacy.Formula(text, model=flag == "--model")
        except legacy.InputError as error:
            raise InputError(f"{flag}: {error}") from None

    found: dict[str, Any] = {}
    if flags.objective is not None:
        found["objective"] = read("--objective", flags.objective)
    if flags.model is not None:
        found["model"] = read("--model", flags.model)
    if flags.eq:
        found["equalities"] = tuple(read("--eq", text, "=") for text in flags.eq)
    if flags.ge:
        found["inequalities"] = tuple(read("--ge", text, ">=") for text in flags.ge)
    return found
