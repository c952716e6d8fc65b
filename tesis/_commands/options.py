"""The options that state a problem, which `run` and `diff` share."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Annotated, Any

import typer

from tesis._options import FLAGS, Flag


def _option(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, show_default=False)


Program = Annotated[
    str, typer.Argument(metavar="PROGRAM", help="Such as baron/powell. `tesis list` names all 12.")
]
Machine = Annotated[
    str | None,
    _option(
        "--machine",
        "M",
        "The arithmetic: ibm1620, cdc3300, ibm1130, vax, ieee32, ieee64 or binary:N."
        " By default, the work's own.",
    ),
]
Plot = Annotated[Path | None, _option("--plot", "FILE", "Draw the result in a .png or .svg file.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Fix = Annotated[
    list[str] | None,
    _option("--fix", "BUG|all", "Mend an author's bug, by its id in `tesis errata`. Repeats."),
]
Format = Annotated[
    str | None, _option("--format", "text|csv|markdown|latex", "Print a table to paste.")
]
Flags = SimpleNamespace  # the problem as it was typed; an option that was left out is None


def _annotation(name: str, flag: Flag) -> Any:
    spelt = f"--{name.replace('_', '-')}"
    if not flag.value:
        return Annotated[bool | None, typer.Option(spelt, flag.alias, help=flag.help)]
    option = _option(spelt, flag.value, flag.help + " Repeats." * flag.repeats)
    return Annotated[list[str] | None, option] if flag.repeats else Annotated[str | None, option]


def with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer one option for each of `FLAGS`, in place of the parameter `flags`."""
    added = [
        inspect.Parameter(
            name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=_annotation(name, flag)
        )
        for name, flag in FLAGS.items()
    ]
    own = [p for p in inspect.signature(command).parameters.values() if p.name != "flags"]

    @functools.wraps(command)
    def spread(**given: Any) -> None:
        flags = Flags(**{parameter.name: given.pop(parameter.name) for parameter in added})
        command(flags=flags, **given)

    vars(spread)["__signature__"] = inspect.Signature([*own, *added])
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *added)}
    return spread
