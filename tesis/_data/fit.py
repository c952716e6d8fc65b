"""The columns of a fit: the predictors, y and the sigmas."""

from collections.abc import Sequence
from dataclasses import dataclass

from tesis._data.source import about
from tesis._data.summaries import note_unlabelled_summary
from tesis._data.table import Column, Table, Values, both, listing, suggestion
from tesis._data.times import is_named_for_time, numbers_the_rows
from tesis._errors import InputError
from tesis._message import Message, counted, joined
from tesis._words import quote


@dataclass(frozen=True)
class Fit:
    predictors: dict[str, Values]  # By the model's names, in the order asked for.
    y: Values
    sigma: Values | None
    notes: tuple[str, ...]


def read_fit(
    table: Table,
    predictors: Sequence[str] = ("x",),
    *,
    x: str | int | None = None,
    y: str | int | None = None,
    sigma: str | int | None = None,
) -> Fit:
    """Read the columns that a model uses.

    Each predictor is the name of a column, except that `x` stands for the column that the
    argument `x` gives. Where x or y is not given, it is the column of that name, or else a numeric
    column that is left over.
    """
    notes: list[str] = []
    with about(table.source, table.hints):
        if x is not None and "x" not in predictors:
            raise InputError(
                Message("--x chooses the column for x, but the model has no x; leave it out.")
            )
        named = {name: _predictor(table, name) for name in predictors if name != "x"}
        asked = {r: str(c) for r, c in (("x", x), ("y", y), ("sigma", sigma)) if c is not None}
        by_name = "0" in asked.values()  # pandas names its columns 0, 1, and so on.
        chosen = {role: table.find(c, f"--{role}", by_name) for role, c in asked.items()}
        axes = ("x", "y") if "x" in predictors else ("y",)
        for role in axes:
            free = [c for c in table.columns if c.word == role and c not in chosen.values()]
            if len(free) == 1:
                chosen.setdefault(role, free[0])
        if unsettled := [role for role in axes if role not in chosen]:
            chosen |= _left_over(table, unsettled, [*named.values(), *chosen.values()])

        inputs = {name: named.get(name) or chosen["x"] for name in predictors}
        roles = [*inputs.items(), *((r, chosen[r]) for r in ("y", "sigma") if r in chosen)]
        if [column for _, column in roles].count(chosen["y"]) > 1:
            raise table.ask(
                Message(
                    "{column} cannot be both y and a predictor or sigma.", column=chosen["y"].label
                ),
                "--y",
            )
        values = {column: table.read(column, notes) for _, column in roles}
        sigmas = values[chosen["sigma"]] if "sigma" in chosen else None
        if sigmas:
            _check_sigmas(sigmas)

    note_unlabelled_summary(values[chosen["y"]], notes)
    first, last = (", ".join(f"{values[c].values[i]:.10g}" for _, c in roles) for i in (0, -1))
    sources = [Message("{role} from {column}", role=role, column=c.label) for role, c in roles]
    read = counted(
        "read {count} observation, from ({first}) to ({last}), with {sources}.",
        "read {count:,} observations, from ({first}) to ({last}), with {sources}.",
        len(chosen["y"].cells),
        first=first,
        last=last,
        sources=joined(sources, ", "),
    )
    return Fit(
        {name: values[column] for name, column in inputs.items()},
        values[chosen["y"]],
        sigmas,
        table.report(read, list(values), notes),
    )


def _predictor(table: Table, name: str) -> Column:
    found = table.called(name)
    if len(found) > 1:
        raise InputError(
            Message(
                "{count} columns are named {name}; rename all but one.",
                count=len(found),
                name=quote(name),
            )
        )
    if not found:
        fault = Message(
            "the model uses {name}, which is neither a parameter nor a column.", name=quote(name)
        )
        known = Message("The columns are {names}.", names=listing(list(map(quote, table.names))))
        raise InputError(joined([fault, suggestion(name, table.names), known]))
    return found[0]


def _left_over(table: Table, roles: list[str], taken: list[Column]) -> dict[str, Column]:
    """Give these roles to the numeric columns not yet taken, if there are just enough of them."""
    free = [column for column in table.columns if column.kind == "number" and column not in taken]
    has_header = any(column.header for column in table.columns)
    if (has_header and roles == ["y"]) or len(free) > len(roles):
        free = [c for c in free if not (c.is_index or (has_header and numbers_the_rows(c)))]
    axes, flags = both(roles), [f"--{role}" for role in roles]
    if len(free) > len(roles):
        raise table.ask(Message("several columns could be {axes}.", axes=axes), *flags)
    if len(free) < len(roles):
        few = Message("too few columns of numbers are left for {axes}.", axes=axes)
        dated = any(column.kind == "date" for column in table.columns)
        raise table.ask(joined([few, Message("Dates are not numbers.") if dated else ""]), *flags)
    free.sort(key=lambda column: not (column.is_index or is_named_for_time(column)))  # Time is x.
    return dict(zip(roles, free, strict=True))


def _check_sigmas(sigmas: Values) -> None:
    for i, value in enumerate(sigmas.values):
        if value <= 0:
            raise InputError(
                Message(
                    "{place}: the sigma is {value:g}, but a standard deviation must be above 0; "
                    "correct it, or remove the row.",
                    place=sigmas.place(i),
                    value=value,
                )
            )
