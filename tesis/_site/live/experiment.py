"""An experiment, as a stepper's address states it, turned into a run and its command line.

An experiment is a list of names and values. The names are flags of `tesis run`, except that `x` and
`y` are the observations for a `model`. Whatever it leaves out is as in the page's recorded run.
"""

import shlex
from collections.abc import Iterable, Sequence
from typing import Any

from tesis._catalog import PROGRAMS
from tesis._choose import bare
from tesis._errors import InputError
from tesis._library.request import Note
from tesis._library.request.run import carry_out
from tesis._library.request.values import parse
from tesis._runs import Outcome, Task
from tesis._runs.functions import formula
from tesis._runs.legacy import check_legacy
from tesis._words import quote

Experiment = Iterable[Sequence[str]]

_SINGLE = "problem", "objective", "model", "x", "y", "start", "machine"
_REPEATED = "eq", "ge", "set", "fix"


def outcome_of(program: str, experiment: Experiment, note: Note = lambda note: None) -> Outcome:
    """`note` hears the command's notes on the input. Bad input raises the command's error."""
    options = _options(program, experiment)
    machine, fix = options.pop("machine", None), options.pop("fix", None)
    return carry_out(program, options, note, machine, fix=fix)[1]


def command_of(program: str, experiment: Experiment) -> str:
    """The command that makes the same run."""
    options = _options(program, experiment)
    words, feed = ["tesis", "run", program], ""
    if data := options.get("data"):
        rows = "".join(f"{x!r},{y!r}\\n" for x, y in zip(*data.values(), strict=True))
        feed, options["data"] = f"printf 'x,y\\n{rows}' | ", "-"
    for name, given in options.items():
        for value in given if name in _REPEATED else [given]:
            words += [f"--{name}", value]
    return feed + shlex.join(words)


def typed(value: object) -> str:
    """A Python value as one would type it after a flag."""
    if isinstance(value, tuple):
        return ",".join(map(typed, value))
    return str(value).lower() if isinstance(value, bool) else str(value).removesuffix(".0")


def _options(program: str, experiment: Experiment) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for name, value in experiment:
        if name in _REPEATED:
            given.setdefault(name, []).append(value)
        elif name in given:
            raise InputError(f"the address gives {name} twice. Give it once")
        elif name in _SINGLE:
            given[name] = value
        else:
            raise InputError(
                f"the address has {quote(name)}, but a live run takes only "
                f"{', '.join(_SINGLE + _REPEATED)}. Write a setting as set=NAME=VALUE"
            )
    if PROGRAMS[program].kind == "fit":
        given = _with_data(program, given)
    return _of_the_lesson(program, given) | given


def _of_the_lesson(program: str, given: dict[str, Any]) -> dict[str, str]:
    """The flags of the page's recorded run that the experiment does not replace."""
    replaced = {*given, *(bare(setting.partition("=")[0]) for setting in given.get("set", ()))}
    if replaced & {"problem", "objective", "model"}:
        replaced |= {"problem", "start"}
    lesson = PROGRAMS[program].lesson
    return {name: typed(value) for name, value in lesson.items() if name not in replaced}


def _with_data(program: str, given: dict[str, Any]) -> dict[str, Any]:
    """Of the model, x and y, those that are not given are the published problem's."""
    if not given.keys() & {"model", "x", "y"}:
        return given
    published = check_legacy(Task(program)).problem
    x, y = (parse(name, given.get(name, getattr(published, name)), tuple) for name in "xy")
    if len(x) != len(y):
        raise InputError(f"x has {len(x)} values and y has {len(y)}. Give one y for each x")
    usual = {}
    if "model" not in given:
        usual = {"model": formula(published.model).text, "start": typed(published.start)}
    rest = {name: value for name, value in given.items() if name not in ("x", "y")}
    return usual | rest | {"data": {"x": x, "y": y}}
