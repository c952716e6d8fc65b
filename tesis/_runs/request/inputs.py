"""The files that the options name, as arguments of a task."""

from typing import Any

from tesis._commands.options import Flags
from tesis._data import Series, name_of, read_fit, read_series, read_table, read_text
from tesis._errors import InputError
from tesis._report.console import note
from tesis._runs import Task


def read_files(
    task: Task, flags: Flags, period: int | None, *, new: bool
) -> tuple[dict[str, Any], tuple[str, str]]:
    """The arguments, and the names of the data's axes. The reader's notes go to standard error.

    `period` is the one that the user gave. Without it, a series has the period of its dates.
    """
    form = {"decimal": flags.decimal, "encoding": flags.encoding, "sheet": flags.sheet}
    if flags.data is not None:
        table = read_table(flags.data, several_columns=True, **form)
        fit = read_fit(table, x=flags.x, y=flags.y)
        note(*fit.notes)
        x = fit.predictors["x"]
        return {"x": x.values, "y": fit.y.values}, (x.name, fit.y.name)
    if flags.series is not None:
        series = read_series(flags.series, flags.column, period=period, **form)
        note(*series.notes)
        _check_signs(flags.series, series, zero_allowed=not new)
        shown = {"period": series.period} if period is None and series.period else {}
        return {"series": series.values} | shown, ("observation", series.name)
    if flags.deck is not None:
        deck, notes = read_text(flags.deck, flags.encoding)
        note(*notes)
        return {"deck": deck}, ("", "")
    return {}, ("month", "sales") if task.kind == "series" else ("x", "y")


def _check_signs(source: str, series: Series, zero_allowed: bool) -> None:
    for i, value in enumerate(series.values):
        if value < 0 or (value == 0 and not zero_allowed):
            raise InputError(
                f"{name_of(source)}: {series.place(i)}: the value is {value:g}, but seasonal "
                "factors multiply, and so need values above 0. Correct it, or add a constant to "
                "the whole series"
            )
