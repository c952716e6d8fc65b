"""The files that the options name, as arguments of a task."""

from typing import Any

from tesis._commands.options import Flags
from tesis._data import Column, name_of, read_series, read_text, read_xy
from tesis._errors import InputError
from tesis._report.console import note
from tesis._runs import Task


def read_files(task: Task, flags: Flags, *, new: bool) -> tuple[dict[str, Any], tuple[str, str]]:
    """The arguments, and the names of the data's axes. The reader's notes go to standard error."""
    form = {"decimal": flags.decimal, "encoding": flags.encoding, "sheet": flags.sheet}
    if flags.data is not None:
        x, y = read_xy(flags.data, flags.x, flags.y, **form)
        note(*x.notes, *y.notes)
        return {"x": x.values, "y": y.values}, (x.name, y.name)
    if flags.series is not None:
        series = read_series(flags.series, flags.column, **form)
        note(*series.notes)
        _check_signs(flags.series, series, zero_allowed=not new)
        return {"series": series.values}, ("observation", series.name)
    if flags.deck is not None:
        deck, notes = read_text(flags.deck, flags.encoding)
        note(*notes)
        return {"deck": deck}, ("", "")
    return {}, ("month", "sales") if task.kind == "series" else ("x", "y")


def _check_signs(source: str, series: Column, zero_allowed: bool) -> None:
    for row, value in zip(series.rows, series.values, strict=True):
        if value < 0 or (value == 0 and not zero_allowed):
            raise InputError(
                f"{name_of(source)}: row {row}, column "
                f"{series.name!r}: the value is {value:g}, but seasonal factors multiply, and so "
                "need values above 0. Correct it, or add a constant to the whole series"
            )
