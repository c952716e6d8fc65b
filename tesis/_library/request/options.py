"""The keywords that state a problem, which `run` and `diff` share."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

from tesis._choose import truth

Function: TypeAlias = str | Callable[..., Any]
Note: TypeAlias = Callable[[str], None]  # is given each sentence on what was read or inferred


class Options(TypedDict, total=False):
    """Each takes a Python value, or the text that the command's flag of that name takes."""

    problem: str | float | None
    start: Any
    step: float | str | None
    line_search: str | None
    set: Mapping[str, Any] | Sequence[str] | None
    objective: Function | None
    maximize: bool
    eq: Function | Sequence[Function] | None
    ge: Function | Sequence[Function] | None
    deck: Any
    model: Function | None
    data: Any
    x: str | int | Sequence[str | int] | None
    y: str | int | None
    sigma: str | int | None
    series: Any
    column: str | int | None
    period: int | str | None
    forecast: int | str | None
    decimal: str | None
    encoding: str | None
    sheet: str | int | None


def stated(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that were given. None, False and an empty list of repeats mean "left out"."""
    repeats = "set", "eq", "ge"
    if options.get("maximize") is not None:
        options = {**options, "maximize": truth("maximize", options["maximize"])}
    return {
        name: value
        for name, value in options.items()
        if not (value is None or value is False)
        and not (name in repeats and isinstance(value, list | tuple | dict) and not value)
    }
