"""The columns of a fit: the predictors, y and the sigmas."""

from collections.abc import Sequence
from dataclasses import dataclass

from tesis._data.source import about
from tesis._data.summaries import note_unlabelled_summary
from tesis._data.table import Column, Table, Values, counted, listing, suggestion
from tesis._data.times import is_named_for_time, numbers_the_rows
from tesis._errors import InputError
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
    with about(table.source):
        if x is not None and "x" not in predictors:
            raise InputError("--x chooses the column for x, but the model has no x; leave it out.")
        named = {name: _predictor(table, name) for name in predictors if name != "x"}
        chosen = {
            role: table.find(wanted, f"--{role}", notes)
            for role, wanted in (("x", x), ("y", y), ("sigma", sigma))
            if wanted is not None
        }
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
            raise table.ask(f"{chosen['y'].label} cannot be both y and a predictor or sigma", "--y")
        values = {column: table.read(column, notes) for _, column in roles}
        sigmas = values[chosen["sigma"]] if "sigma" in chosen else None
        if sigmas:
            _check_sigmas(sigmas)

    note_unlabelled_summary(values[chosen["y"]], notes)
    first, last = (", ".join(f"{values[c].values[i]:.10g}" for _, c in roles) for i in (0, -1))
    count = counted(len(chosen["y"].cells), "observation")
    read = (
        f"read {count}, from ({first}) to ({last}), with "
        f"{', '.join(f'{role} from {column.label}' for role, column in roles)}."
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
        raise InputError(f"{len(found)} columns are named {quote(name)}; rename all but one.")
    if not found:
        raise InputError(
            f"the model uses {quote(name)}, which is neither a parameter nor a column."
            f"{suggestion(name, table.names)} The columns are "
            f"{listing([quote(known) for known in table.names])}."
        )
    return found[0]


def _left_over(table: Table, roles: list[str], taken: list[Column]) -> dict[str, Column]:
    """Give these roles to the numeric columns not yet taken, if there are just enough of them."""
    free = [column for column in table.columns if column.kind == "number" and column not in taken]
    has_header = any(column.header for column in table.columns)
    if (has_header and roles == ["y"]) or len(free) > len(roles):
        free = [c for c in free if not (c.is_index or (has_header and numbers_the_rows(c)))]
    axes, flags = " and ".join(roles), " and ".join(f"--{role}" for role in roles)
    if len(free) > len(roles):
        raise table.ask(f"several columns could be {axes}", flags)
    if len(free) < len(roles):
        dated = any(column.kind == "date" for column in table.columns)
        hint = " (dates are not numbers)" if dated else ""
        raise table.ask(f"too few columns of numbers are left for {axes}{hint}", flags)
    free.sort(key=lambda column: not (column.is_index or is_named_for_time(column)))  # Time is x.
    return dict(zip(roles, free, strict=True))


def _check_sigmas(sigmas: Values) -> None:
    for i, value in enumerate(sigmas.values):
        if value <= 0:
            raise InputError(
                f"{sigmas.place(i)}: the sigma is {value:g}, but a standard deviation must be "
                "above 0; correct it, or remove the row."
            )
