"""`--fix`: the bugs to mend, as ledger ids."""

from collections.abc import Iterable

import golden
from tesis._choose import choose, listed
from tesis._errors import InputError
from tesis._message import Message, joined
from tesis._runs import Task


def read_fixes(task: Task, given: str | Iterable[str] | None) -> list[str]:
    return [_bug(task, name.strip().lower()) for name in listed(given)]


def _bug(task: Task, name: str) -> str:
    known = [*task.bugs, "all"]
    if name in known:
        return name
    offer = Message("Choose from: {names}.", names=", ".join(known), field="--fix")
    for entry in golden.ledger(task.work):
        if entry.id == name and entry.fixes:
            whose = {"bug": name, "programs": ", ".join(entry.fixes)}
            raise InputError(
                joined([Message("{bug} is a bug of {programs} alone.", **whose), offer])
            )
        if entry.id == name:
            raise InputError(
                joined([Message("{bug} is in the ledger, but has no fix.", bug=name), offer])
            )
    return choose(f"bug of {task.program} called", name, known, field="--fix")
