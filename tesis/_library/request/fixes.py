"""`--fix`: the bugs to mend, as ledger ids."""

from collections.abc import Iterable

import golden
from tesis._choose import choose, listed
from tesis._errors import InputError
from tesis._runs import Task


def read_fixes(task: Task, given: str | Iterable[str] | None) -> list[str]:
    return [_bug(task, name.strip().lower()) for name in listed(given)]


def _bug(task: Task, name: str) -> str:
    known = [*task.bugs, "all"]
    if name in known:
        return name
    offer = f"Choose from: {', '.join(known)}."
    for entry in golden.ledger(task.work):
        if entry.id == name and entry.fixes:
            raise InputError(f"{name} is a bug of {', '.join(entry.fixes)} alone. {offer}")
        if entry.id == name:
            raise InputError(f"{name} is in the ledger, but has no fix. {offer}")
    return choose(f"bug of {task.program} called", name, known)
