"""The one table of the options that state a problem, as keywords in Python and as flags."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, NamedTuple, TypeAlias, TypedDict


class Flag(NamedTuple):
    """How the command's help shows an option. One with no `value` is a switch."""

    value: str
    help: str
    repeats: bool = False
    alias: str = ""


Function: TypeAlias = str | Callable[..., Any]
_Constraints: TypeAlias = Function | Sequence[Function] | None
_Column: TypeAlias = str | int | None


class Options(TypedDict, total=False):
    """Each takes a Python value, or the text that the command's flag of that name takes."""

    problem: Annotated[str | float | None, Flag("NAME", "A published problem, as II or 7.2.")]
    start: Annotated[Any, Flag("1,2|x=1,y=2", "The starting point, which may name the variables.")]
    step: Annotated[float | str | None, Flag("0.1", "The first step.")]
    line_search: Annotated[
        str | None, Flag("dsc|golden", "Barón's column A is dsc, and B is golden.")
    ]
    set: Annotated[
        Mapping[str, Any] | Sequence[str] | None,
        Flag("NAME=VALUE", "Another setting; `--set help` lists them.", repeats=True),
    ]
    objective: Annotated[
        Function | None,
        Flag("FORMULA", "Your own function to minimise, in x1..xn or the start's names."),
    ]
    maximize: Annotated[bool, Flag("", "Maximise the objective instead.", alias="--maximise")]
    eq: Annotated[_Constraints, Flag("FORMULA", "A constraint: FORMULA = 0.", repeats=True)]
    ge: Annotated[_Constraints, Flag("FORMULA", "A constraint: FORMULA >= 0.", repeats=True)]
    deck: Annotated[Any, Flag("FILE", "The program's data cards, one to a line.")]
    model: Annotated[
        Function | None,
        Flag(
            "FORMULA",
            "Your own model, in the data's columns (or x) and b1..bn or the start's names.",
        ),
    ]
    data: Annotated[Any, Flag("FILE", "The data to fit: a text table or a workbook; - for stdin.")]
    x: Annotated[
        _Column | Sequence[str | int], Flag("COLUMN", "The name or number of the data's x column.")
    ]
    y: Annotated[_Column, Flag("COLUMN", "The same for y.")]
    sigma: Annotated[_Column, Flag("COLUMN", "Weight the fit by these standard deviations of y.")]
    series: Annotated[Any, Flag("FILE", "Your own series, in a file like --data.")]
    column: Annotated[_Column, Flag("COLUMN", "The name or number of its column.")]
    period: Annotated[
        int | str | None,
        Flag("12", "The number of values in a season's cycle. By default, as the dates show."),
    ]
    forecast: Annotated[int | str | None, Flag("H", "Forecast the next H values.")]
    decimal: Annotated[
        str | None, Flag("point|comma", "The file's decimal mark, where it is in doubt.")
    ]
    encoding: Annotated[str | None, Flag("NAME", "Its encoding, such as cp1252.")]
    sheet: Annotated[str | int | None, Flag("SHEET", "The sheet of a workbook.")]


FLAGS: dict[str, Flag] = {
    name: annotation.__metadata__[0] for name, annotation in Options.__annotations__.items()
}
