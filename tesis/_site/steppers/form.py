"""What the form of a live run offers. All of it is read from the program's entry point."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import golden
import legacy
from legacy._errors import UnknownNameError
from tesis._library.request.settings import manual, offered
from tesis._library.request.values import Form as ValueForm
from tesis._runs import Outcome, Task
from tesis._runs.functions import formula
from tesis._runs.legacy import check_legacy
from tesis._site.live.experiment import typed

# A field for a problem of one's own, and the parameter that an entry point must have to take it.
_FIELDS = {"objective": "objective", "eq": "equalities", "ge": "inequalities"}
_FIELDS |= dict.fromkeys(["model", "x", "y"], "model")
_EXAMPLES = {
    "objective": "(x1 - 1)^2 + 10*(x2 - x1^2)^2",
    "eq": "x1^2 + x2^2 = 1",
    "ge": "x1 >= 0",
}


class Setting(NamedTuple):
    name: str
    usual: str  # its value in the recorded run, or "" if the problem decides it
    choices: Sequence[str]  # empty if it is typed


@dataclass(frozen=True)
class Form:
    machine: str
    machines: Sequence[str]
    bugs: Sequence[golden.Entry]
    settings: Sequence[Setting]
    manual: str
    formula: Sequence[str]  # the fields that state a problem of one's own
    examples: dict[str, str]  # what an empty field shows


def form_of(task: Task, original: Outcome) -> Form:
    problem, forms = original.problem, offered(task, False, old=True, new=False)
    examples = _EXAMPLES | {name: typed(getattr(problem, name)) for name in ("start", "x", "y")}
    if problem.model:
        examples["model"] = formula(problem.model).text
    settings = [_setting(task, name, form, problem) for name, form in forms.items()]
    return Form(
        machine=original.machine,
        machines=[name.removesuffix(":N") for name in legacy.MACHINES],
        bugs=[entry for entry in golden.ledger(task.work) if entry.id in task.bugs],
        settings=[setting for setting in settings if len(setting.choices) != 1],
        manual=manual(task, forms),
        formula=[field for field, parameter in _FIELDS.items() if parameter in task.parameters],
        examples=examples,
    )


def _setting(task: Task, name: str, form: ValueForm, problem: legacy.Problem) -> Setting:
    if name == "problem":
        return Setting(name, problem.name or "", _published_problems(task))
    choices = form if isinstance(form, tuple) else (True, False) if form is bool else ()
    usual = task.value(name)
    return Setting(name, "" if usual is None else typed(usual), [typed(c) for c in choices])


def _published_problems(task: Task) -> Sequence[str]:
    """An entry point names them when it refuses an unknown one."""
    try:
        check_legacy(task.changed(problem="?"))
    except UnknownNameError as error:
        return error.known
    return ()
