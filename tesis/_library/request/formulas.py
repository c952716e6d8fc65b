"""The user's objective, constraints and model: each a formula, or a Python function."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import legacy
from legacy._formula.names import Names
from tesis._errors import InputError
from tesis._library.request.options import Note
from tesis._message import Message, joined, named
from tesis._words import quote

# Not a power of e. NIST's models end in "+ e", which is their error term.
_LONE_E = re.compile(r"(?<![\w.])[eE](?!\w|\s*(\^|\*\*))")


@dataclass(frozen=True)
class Negated:
    """Minus a Python function."""

    function: Callable[..., Any]

    def __call__(self, x: Any) -> Any:
        value = self.function(x)
        return -value if hasattr(value, "__neg__") else value  # The run will refuse it.


def read_objective(given: Mapping[str, Any], names: Sequence[str]) -> dict[str, Any]:
    """The objective and the constraints, as arguments of a task."""
    if "objective" not in given:
        return {}
    objective = _read("--objective", given["objective"], names)
    _check_takes_the_point("objective", objective)
    if "maximize" in given:
        if isinstance(objective, legacy.Formula):
            objective = _read("--objective", f"-({objective.text})", objective.names)
        else:
            objective = Negated(objective)
    found: dict[str, Any] = {"objective": objective}
    parts = [objective]
    for option, argument, relation in (("eq", "equalities", "="), ("ge", "inequalities", ">=")):
        if option in given:
            several = given[option] if isinstance(given[option], list | tuple) else [given[option]]
            found[argument] = tuple(_read(f"--{option}", one, names, relation) for one in several)
            parts += found[argument]
            for constraint in found[argument]:
                _check_takes_the_point(option, constraint)
    _check_all_used(parts, names)
    return found


def read_model(
    given: object, names: Sequence[str], columns: Sequence[str], note: Note
) -> tuple[Any, legacy.Formula | None]:
    """The model, and its left side if it is an equation such as `log(y) = b1 + b2*x`.

    Any name that is not a parameter is one of `columns`.
    """
    left = None
    if isinstance(given, str) and (sides := re.fullmatch(r"([^=<>]+)=([^=<>]+)", given)):
        left = _read("--model", sides[1].strip(), names, columns=[*dict.fromkeys([*columns, "y"])])
        if left.variables or len(left.predictors) != 1 or left.predictors == ("x",):
            raise InputError(
                Message(
                    "{field}: the left side must be the column to fit, or a formula of that column "
                    "alone, as in 'log(y) = b1 + b2*x'",
                    field="--model",
                )
            )
        given = sides[2].strip()
    model = _read("--model", given, names, columns=columns)
    _check_all_used([model], names)
    if isinstance(model, legacy.Formula):
        declared = *model.names, *model.predictors
        if any(found[0] not in declared for found in _LONE_E.finditer(model.text)):
            note(
                Message(
                    "{field}: e was taken as the constant 2.718. If it stands for the error term, "
                    "as in NIST's files, leave it out.",
                    field="--model",
                )
            )
    return model, left


def _read(
    flag: str,
    given: object,
    names: Sequence[str],
    relation: str | None = None,
    columns: Sequence[str] = (),
) -> Any:
    if isinstance(given, legacy.Formula):
        names, given = names or given.names, given.text
    if callable(given):
        Names(False, names, ())  # It refuses a name that a formula could not have either.
        return given
    if not isinstance(given, str):
        raise InputError(f"{flag} takes a formula or a function, not {quote(str(given))}")
    try:
        if relation:
            return legacy.Formula.constraint(given, relation, names=names)
        return legacy.Formula(given, model=flag == "--model", names=names, columns=columns)
    except legacy.InputError as error:
        fault = joined([named(flag), error.args[0]], ": ")
        if not names and re.search(r"(variables|parameters)( are)? [xb]1, ", fault):
            fault = Message(
                "{fault}{stop} To use names of your own, give them in --start, as in "
                "--start a=1,b=2",
                fault=fault,
                stop="" if fault.endswith(".") else ".",
            )
        raise InputError(fault) from None


def check_takes_parameters(model: Any, count: int) -> None:
    if misfit := _misfit(model, 1 + count):
        raise InputError(
            f"the model must take x and the {count} parameter(s) of the start, as "
            f"model(x, b1, b2, ...): {misfit}"
        )


def _check_takes_the_point(keyword: str, function: Any) -> None:
    if misfit := _misfit(function, 1):
        raise InputError(
            f"{keyword} must take the point as one array, as in lambda p: p[0] + p[1]: {misfit}"
        )


def _misfit(function: Any, count: int) -> TypeError | None:
    """Why a Python function cannot be called with so many arguments, if it cannot."""
    try:
        if not isinstance(function, legacy.Formula):
            inspect.signature(function, follow_wrapped=False).bind(*[0.0] * count)
    except TypeError as error:
        return error
    except ValueError:  # A built-in function need not tell its signature.
        pass
    return None


def _check_all_used(parts: Sequence[Any], names: Sequence[str]) -> None:
    """A name in the start that no formula has is a slip."""
    if all(isinstance(part, legacy.Formula) for part in parts):
        used = {subscript for part in parts for subscript in part.variables}
        if idle := [name for subscript, name in enumerate(names, 1) if subscript not in used]:
            raise InputError(
                Message(
                    "{field} names {names}, which no formula has. Correct it or leave it out",
                    field="--start",
                    names=", ".join(idle),
                )
            )
