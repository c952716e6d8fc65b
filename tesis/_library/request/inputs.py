"""The data, series or deck that the options name, as arguments of a task."""

import math
import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from legacy._runner.cards import warning_in
from tesis._errors import InputError
from tesis._library.request.formulas import read_model
from tesis._library.request.options import Note
from tesis._message import Message, joined
from tesis._runs import Task
from tesis._runs.legacy import check_legacy

# The reader is imported only when it is needed, since most runs name no file.


class Inputs(NamedTuple):
    arguments: dict[str, Any]
    axes: tuple[str, str]


def read_inputs(
    task: Task,
    given: Mapping[str, Any],
    names: Sequence[str],
    note: Note,
    *,
    new: bool,
    old: bool,
) -> Inputs:
    """`names` are those that the start gives to a model's parameters."""
    form = {name: given.get(name) for name in ("decimal", "encoding", "sheet")}
    if old:
        form["too_long"] = Message(
            "it has thousands of rows, but no original's DIMENSION allows more than 99 "
            "observations. Keep fewer rows, or use --modern, which has no such limit."
        )
    if "data" in given:
        return _fit(given, form, names, note)
    if "series" in given:
        return _series(given, form, task.arguments.get("period"), note, zero_allowed=not new)
    axes = ("month", "sales") if task.kind == "series" else ("x", "y")
    return Inputs({"deck": _deck(task, given, note)} if "deck" in given else {}, axes)


def _fit(
    given: Mapping[str, Any], form: Mapping[str, Any], names: Sequence[str], note: Note
) -> Inputs:
    from tesis._data import read_fit, read_table

    table = read_table(given["data"], **form)
    words = [column.word for column in table.columns if column.word]
    model, left = read_model(given["model"], names, [*dict.fromkeys([*table.names, *words])], note)
    x, y = given.get("x"), given.get("y")
    wanted = getattr(model, "predictors", ("x",))
    if isinstance(x, list | tuple) and not hasattr(model, "predictors"):
        wanted, x = list(map(str, x)), None  # A Python function takes the columns in this order.
    if left and left.predictors != ("y",):
        if y is not None:
            raise InputError(
                Message("the model's left side names the column to fit; leave out --y")
            )
        y = left.predictors[0]
    fit = read_fit(table, wanted, x=x, y=y, sigma=given.get("sigma"))
    for sentence in fit.notes:
        note(sentence)

    observed = tuple(left((), fit.y.values).tolist()) if left else fit.y.values
    for i, value in enumerate(observed):
        if left and not math.isfinite(value):
            fault = Message("{formula} has no value there", formula=left.text)
            raise InputError(joined([table.source, fit.y.place(i), fault], ": "))
    columns = [fit.predictors[name] for name in wanted]
    xs = columns[0].values if len(columns) == 1 else tuple(column.values for column in columns)
    weights = {"sigma": fit.sigma.values} if fit.sigma else {}
    axes = columns[0].name, left.text if left else fit.y.name
    return Inputs({"model": model, "x": xs, "y": observed, **weights}, axes)


def _series(
    given: Mapping[str, Any],
    form: Mapping[str, Any],
    period: int | None,
    note: Note,
    zero_allowed: bool,
) -> Inputs:
    """`period` is the user's. Without it, a series has the period of its dates."""
    from tesis._data import name_of, read_series

    series = read_series(given["series"], given.get("column"), period=period, **form)
    for sentence in series.notes:
        note(sentence)
    for i, value in enumerate(series.values):
        if value < 0 or (value == 0 and not zero_allowed):
            raise InputError(
                f"{name_of(given['series'])}: {series.place(i)}: the value is {value:g}, but "
                "seasonal factors multiply, and so need values above 0. Correct it, or add a "
                "constant to the whole series"
            )
    arguments: dict[str, Any] = {"series": series.values}
    if period is None and series.period:
        arguments["period"] = series.period
    elif period is None:
        note("the period was taken as 12, as for months; --period gives another.")
    return Inputs(arguments, ("observation", series.name))


def _deck(task: Task, given: Mapping[str, Any], note: Note) -> str:
    from tesis._data import read_text

    if not isinstance(given["deck"], str | os.PathLike):
        raise InputError("--deck takes the path of a file of cards")
    deck, notes = read_text(given["deck"], given.get("encoding"))
    # The original reads the cards for every run, the rewrite's too.
    warning = warning_in(check_legacy(task.changed(deck=deck)).message)
    for sentence in filter(None, (*notes, warning)):
        note(sentence)
    return deck
