"""`--set help`: a program's settings, with what its docstrings say of them."""

from collections.abc import Mapping

import typer

from tesis._commands.options import Flags
from tesis._library.request.settings import OF_THE_PROBLEM, manual, offered
from tesis._library.request.values import Form, described
from tesis._report.console import out, say
from tesis._report.tables import Table, plain
from tesis._runs import Task


def offer_help(program: str, flags: Flags, *, old: bool, new: bool) -> None:
    """If the flags ask for it, list the settings of the sides that would run, and exit."""
    if "help" in (given.strip().lower() for given in flags.set or ()):
        task = Task(program, {"objective": flags.objective})
        _print_settings(task, offered(task, flags.deck is not None, old=old, new=new), old)
        raise typer.Exit


def _print_settings(task: Task, forms: Mapping[str, Form], old: bool) -> None:
    def default(name: str) -> str:
        value = task.value(name) if old or name in OF_THE_PROBLEM else None
        return "" if value is None else str(value).lower()

    rows = [(name, described(form), default(name)) for name, form in forms.items()]
    plain.show(Table("<<<", [("setting", "value", "default")], rows))
    say()
    if old:
        out.print(manual(task, forms), end="\n\n")
    limits = "`budget` is the most calls of the function"
    if "tol" in forms:
        limits += ", and modern's `maxiter` the most iterations. Its `tol` is the relative accuracy"
        limits += " asked of the answer (1e-8)"
    if "constrained" in forms:
        limits += ". With `constrained=false` it runs the listing's method, without QP >= 0"
    say(f"{limits}.")
