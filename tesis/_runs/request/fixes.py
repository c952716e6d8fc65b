"""`--fix`: the bugs to mend, as ledger ids."""

from collections.abc import Sequence

import golden
from tesis._choose import choose
from tesis._errors import InputError
from tesis._report.console import note
from tesis._runs import Task


def read_fixes(task: Task, given: Sequence[str]) -> list[str]:
    """Each item may hold several ids, with commas between."""
    typed = [name.strip().lower() for item in given for name in item.split(",")]
    if not task.bugs and set(typed) == {"all"}:
        note(f"{task.program} has no bug that --fix can mend.")
        return []
    return [_bug(task, name) for name in typed]


def _bug(task: Task, name: str) -> str:
    if name in task.bugs or name == "all":
        return name
    offer = f"Choose from: {', '.join(task.bugs)}, all." if task.bugs else "Leave out --fix."
    for entry in golden.ledger(task.work):
        if entry.id == name and entry.fixes:
            raise InputError(f"{name} is a bug of {', '.join(entry.fixes)} alone. {offer}")
        if entry.id == name:
            raise InputError(f"{name} is in the ledger, but --fix has no mend for it. {offer}")
    if not task.bugs:
        raise InputError(f"{task.program} has no bug that --fix can mend. {offer}")
    return choose(f"bug of {task.program} called", name, [*task.bugs, "all"])
