"""An experiment, as a stepper's address states it, turned into a run and its command line.

An experiment is a list of names and values, as they were typed. The names are flags of `tesis run`,
except that `data` is the text of the file, and `column.x` and `column.y` are the positions that
`--x` and `--y` take. Whatever it leaves out is as in the page's recorded run.
"""

import io
import re
from collections.abc import Iterable, Sequence
from typing import Any
from urllib import parse

from legacy._formula.parser import names_in
from tesis._catalog import PROGRAMS
from tesis._choose import bare
from tesis._data import read_table
from tesis._errors import InputError, as_input_error
from tesis._library.request import Note
from tesis._library.request.run import carry_out
from tesis._library.request.settings import offered
from tesis._message import Message
from tesis._runs import Outcome, Task
from tesis._runs.functions import formula
from tesis._runs.problem import problem_of
from tesis._site.live import typed
from tesis._site.messages import FieldError
from tesis._words import quote

Experiment = Iterable[Sequence[str]]
Options = dict[str, Any]

DATA_FILE = "observations.txt"  # what the command calls the text of `data`

_OF_THE_DATA = "data", "decimal", "column.x", "column.y"
_SINGLE = "problem", "objective", "model", *_OF_THE_DATA, "start", "machine"
_REPEATED = "eq", "ge", "set", "fix"
# Observations as two lines such as `x = 1, 2, 3`.
_TWO_LISTS = re.compile("\n".join(2 * [r"\s*([^\W\d]\w*) *[:=] *[(\[]?(.*\d)[)\]]?\s*"]))


def options_of(program: str, experiment: Experiment, note: Note = lambda note: None) -> Options:
    """The flags of the run. `note` hears each remark on how they were read."""
    given: Options = {}
    for name, value in experiment:
        if name in _REPEATED:
            given.setdefault(name, []).append(value)
        elif name not in _SINGLE:
            raise InputError(Message("This form has no field called {name}.", name=quote(name)))
        elif (flag := name.removeprefix("column.")) in given:
            raise InputError(Message("The address gives {name} twice.", name=name))
        else:
            given[flag] = value.strip(" ") if flag == name else f"col{value}"
    given = _of_the_lesson(program, given) | given
    task = Task(program, {"problem": given["problem"]} if "problem" in given else {})
    if "set" in given:
        given["set"] = [_setting(task, each) for each in given["set"]]
    with as_input_error():
        if task.kind == "fit" and given.keys() & {"model", "data"}:
            return _own_fit(task, given, note)
        if "objective" in given:
            return _own_objective(given, note)
        if "start" in given:
            given["start"] = typed.numbers(given["start"], len(problem_of(task).start))
    return given


def outcome_of(program: str, options: Options, note: Note = lambda note: None) -> Outcome:
    """Bad input raises the library's error."""
    options = options | ({"data": io.StringIO(options["data"])} if "data" in options else {})
    machine, fix = options.pop("machine", None), options.pop("fix", None)
    return carry_out(program, options, note, machine, fix=fix)[1]


def command_of(program: str, options: Options) -> str:
    """The command that makes the same run."""
    words = ["tesis", "run", program]
    for name, given in (options | ({"data": DATA_FILE} if "data" in options else {})).items():
        for value in given if name in _REPEATED else [given]:
            words += [f"--{name}"] if value is True else [f"--{name}", _quoted(value)]
    return " ".join(words)


def address_of(arguments: Iterable[tuple[str, object]]) -> str:
    """The end of a stepper's address, for the live run with these arguments of its program."""
    pairs = (
        f"{name if name in _SINGLE else f'set={name}'}={parse.quote(typed.typed(value), '+,')}"
        for name, value in arguments
    )
    return "&".join(["#run=live", *pairs, "step=last"])


def _quoted(value: str) -> str:
    """Only double quotes mean the same to cmd, PowerShell and a POSIX shell.

    The characters that one of them would act on even there have no use in a run, and are left out.
    """
    value = " ".join(re.sub(r'["“”„$`\\%!]', "", value).split())
    return value if re.fullmatch(r"[\w./:-]+", value, re.ASCII) else f'"{value}"'


def _of_the_lesson(program: str, given: Options) -> Options:
    """The flags of the page's recorded run that the experiment does not replace."""
    replaced = {*given, *(bare(setting.partition("=")[0]) for setting in given.get("set", ()))}
    if replaced & {"problem", "objective", "model"}:
        replaced |= {"problem", "start"}
    lesson = PROGRAMS[program].lesson
    return {name: typed.typed(value) for name, value in lesson.items() if name not in replaced}


def _setting(task: Task, setting: str) -> str:
    """A setting that is one number may have a decimal comma, unless it could mark thousands."""
    name, _, value = setting.partition("=")
    one_number = offered(task, False, old=True, new=False).get(name) is float
    if one_number and not re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", value):
        return f"{name}={typed.numbers(value, 1)}"
    return setting


def _own_objective(given: Options, note: Note) -> Options:
    if not given["objective"]:
        raise FieldError("objective", Message("Type the function, or choose a published problem."))
    objective, maximize = typed.objective(given["objective"])
    found: Options = {"objective": objective, **({"maximize": True} if maximize else {})}
    lines = [(flag, line) for flag in ("eq", "ge") for line in given.pop(flag, ())]
    constraints = [each for line in lines for each in typed.constraints(*line, note)]
    for flag, text in constraints:
        found.setdefault(flag, []).append(text)
    names = typed.unknowns([objective, *(text for _, text in constraints)], "x")
    if "=" not in given.get("start", ""):
        for field, text in ("objective", objective), *constraints:
            typed.refuse_products(field, text, names)
    return given | found | {"start": typed.start(given.get("start", ""), names, note) or None}


def _own_fit(task: Task, given: Options, note: Note) -> Options:
    """Of the model and the data, the one that is not given is the published problem's."""
    published = problem_of(Task(task.program))
    rows = (typed.typed(row) for row in zip(published.x, published.y, strict=True))
    data, model = given.get("data") or "\n".join(["x,y", *rows]), given.get("model")
    if not model:
        model = formula(published.model).text
        given.setdefault("start", typed.typed(published.start))
    heads: list[tuple[str, ...]] = []
    if lists := _TWO_LISTS.fullmatch(data):
        heads, data = [lists.group(1, 3)], "\n".join(lists.group(2, 4))
    table = read_table(io.StringIO(data), decimal=given.get("decimal"))
    wide = len(table.columns) > 2 == len(table.columns[0].cells)
    if lists or (wide and not given.keys() & {"x", "y"}):
        # A row of x above a row of y.
        data = "\n".join(map("\t".join, [*heads, *(column.cells for column in table.columns)]))
        table = read_table(io.StringIO(data), decimal=given.get("decimal"))
    columns = [name for name in names_in(typed.formula(model)) if table.called(name)]
    model = typed.formula(typed.right_side(model, columns))
    right = model.rpartition("=")[2]
    observed = [name for name in names_in(right) if name in ("x", "X", *columns)]
    names, start = typed.unknowns([right], "b", observed), given.get("start", "")
    if "=" not in start:
        typed.refuse_products("model", right, names, ["x", *observed])
    if "=" not in start and not observed and names[:1] != ["b1"]:
        raise FieldError(
            "model",
            Message("The model has no x. Call its variable x, or head a column with its name."),
        )
    return given | {"model": model, "data": data, "start": typed.start(start, names, note) or None}
