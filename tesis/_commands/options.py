"""The options that state a problem, which `run` and `diff` share."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Annotated, Any

import typer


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
Plot = Annotated[
    Path | None, _option("--plot", "FILE", "Draw paths and convergence in a .png or .svg file.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Text = str | None
Texts = list[str] | None


@dataclass(frozen=True)
class Flags:
    """The problem as it was typed. An option that was left out is None."""

    problem: Annotated[Text, _option("--problem", "NAME", "A published problem, as II or 7.2.")]
    start: Annotated[
        Text, _option("--start", "1,2|x=1,y=2", "The starting point, which may name the variables.")
    ]
    step: Annotated[Text, _option("--step", "0.1", "The first step.")]
    line_search: Annotated[
        Text, _option("--line-search", "dsc|golden", "Barón's column A is dsc, and B is golden.")
    ]
    set: Annotated[
        Texts, _option("--set", "NAME=VALUE", "Another setting; `--set help` lists them. Repeats.")
    ]
    objective: Annotated[
        Text,
        _option(
            "--objective",
            "FORMULA",
            "Your own function to minimise, in x1..xn or the start's names.",
        ),
    ]
    maximize: Annotated[
        bool | None,
        typer.Option("--maximize", "--maximise", help="Maximise the objective instead."),
    ]
    eq: Annotated[Texts, _option("--eq", "FORMULA", "A constraint: FORMULA = 0. Repeats.")]
    ge: Annotated[Texts, _option("--ge", "FORMULA", "A constraint: FORMULA >= 0. Repeats.")]
    deck: Annotated[Text, _option("--deck", "FILE", "The program's data cards, one to a line.")]
    model: Annotated[
        Text,
        _option(
            "--model",
            "FORMULA",
            "Your own model, in the data's columns (or x) and b1..bn or the start's names.",
        ),
    ]
    data: Annotated[
        Text, _option("--data", "FILE", "The data to fit: a text table or a workbook; - for stdin.")
    ]
    x: Annotated[Text, _option("--x", "COLUMN", "The name or number of the data's x column.")]
    y: Annotated[Text, _option("--y", "COLUMN", "The same for y.")]
    sigma: Annotated[
        Text, _option("--sigma", "COLUMN", "Weight the fit by these standard deviations of y.")
    ]
    series: Annotated[Text, _option("--series", "FILE", "Your own series, in a file like --data.")]
    column: Annotated[Text, _option("--column", "COLUMN", "The name or number of its column.")]
    period: Annotated[
        Text,
        _option(
            "--period",
            "12",
            "The number of values in a season's cycle. By default, as the dates show.",
        ),
    ]
    forecast: Annotated[Text, _option("--forecast", "H", "Forecast the next H values.")]
    decimal: Annotated[
        Text, _option("--decimal", "point|comma", "The file's decimal mark, where it is in doubt.")
    ]
    encoding: Annotated[Text, _option("--encoding", "NAME", "Its encoding, such as cp1252.")]
    sheet: Annotated[Text, _option("--sheet", "SHEET", "The sheet of a workbook.")]


def with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer one option for each field of `Flags`, in place of the parameter `flags`."""
    added = [
        inspect.Parameter(f.name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=f.type)
        for f in fields(Flags)
    ]
    own = [p for p in inspect.signature(command).parameters.values() if p.name != "flags"]

    @functools.wraps(command)
    def spread(**given: Any) -> None:
        flags = Flags(**{parameter.name: given.pop(parameter.name) for parameter in added})
        command(flags=flags, **given)

    vars(spread)["__signature__"] = inspect.Signature([*own, *added])
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *added)}
    return spread
