"""One run, from the user's options to its outcome. The site's live runs call this too."""

from collections.abc import Iterable, Mapping
from typing import Any

from tesis import _catalog
from tesis._choose import listed, truth
from tesis._errors import InputError, as_input_error
from tesis._library.request import Note, Request, read_fixes, read_request
from tesis._message import Message
from tesis._runs import Outcome, Task, run_legacy, run_modern


def carry_out(
    program: str,
    options: Mapping[str, Any],
    note: Note,
    machine: str | None = None,
    modern: bool = False,
    fix: str | Iterable[str] | None = None,
) -> tuple[Request, Outcome]:
    """Bad input raises `InputError`, with the message that the command gives."""
    program = _catalog.program(program)
    modern = truth("modern", modern)
    if str(machine).strip().lower() == "modern":
        raise InputError(Message("modern is not a machine: give --modern", field="machine"))
    if modern and machine is not None:
        raise InputError(
            "--modern runs in today's arithmetic: give --machine or --modern, not both"
        )
    if modern and any(listed(fix)):
        raise InputError("--modern has none of the authors' bugs: give --fix or --modern, not both")
    machine = None if machine is None else _catalog.machine(machine)
    with as_input_error():
        bugs = read_fixes(Task(program), fix)
        request = read_request(program, options, note, old=not modern, new=modern)
        task = request.task
        return request, run_modern(task) if modern else run_legacy(task, machine, bugs)
