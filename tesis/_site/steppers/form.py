"""What the form of a live run offers. All of it is read from the program's entry point."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import golden
import legacy
from legacy._errors import UnknownNameError
from tesis._library.request.settings import offered
from tesis._library.request.values import Form as ValueForm
from tesis._runs import Outcome, Task
from tesis._runs.functions import formula
from tesis._runs.legacy import check_legacy
from tesis._site.live.typed import typed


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
    problem: Setting  # the published problems, if there is a choice of them
    own: Sequence[str]  # the parameters of the entry point that state a problem of one's own
    published: dict[str, str]  # the start, model, x and y of the recorded run


def form_of(task: Task, original: Outcome) -> Form:
    problem, forms = original.problem, offered(task, False, old=True, new=False)
    published = {name: typed(getattr(problem, name)) for name in ("start", "x", "y")}
    if problem.model:
        published["model"] = formula(problem.model).text
    problems = _published_problems(task) if forms.pop("problem", None) else ()
    return Form(
        machine=original.machine,
        machines=[name.removesuffix(":N") for name in legacy.MACHINES],
        bugs=[entry for entry in golden.ledger(task.work) if entry.id in task.bugs],
        settings=[_setting(task, name, form) for name, form in forms.items()],
        problem=Setting("problem", problem.name or "", problems if len(problems) > 1 else ()),
        own=[name for name in ("objective", "equalities", "model") if name in task.parameters],
        published=published,
    )


def _setting(task: Task, name: str, form: ValueForm) -> Setting:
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
