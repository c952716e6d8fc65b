"""`--set`, and the options that are short for a setting. The entry points say what there is."""

import inspect
import re
import types
import typing
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import Any, Literal

from tesis._choose import choose
from tesis._errors import InputError
from tesis._library.request.applies import takers
from tesis._library.request.values import Form, parse
from tesis._message import Message
from tesis._runs import Task
from tesis._runs.descent import options_of

_SHORT = "problem", "step", "line_search", "period"
_NOT_SETTINGS = "machine", "fix", "deck", "sigma"
OF_THE_PROBLEM = "problem", "period", "lower", "upper", "branch_200"  # which both sides obey
_MODERN: dict[str, Form] = {
    "budget": int,
    "maxiter": int,
    "tol": float,
    "step": float,
    "line_search": ("dsc", "golden", "wolfe"),
    "constrained": bool,
}


def offered(task: Task, deck: bool, *, old: bool, new: bool) -> dict[str, Form]:
    """The settings that are known to a side that will run."""
    forms = _modern_settings(task, deck) if new else {}
    return forms | (_legacy_settings(task) if old else {})


def manual(task: Task, settings: Container[str]) -> str:
    """The entry point's docstring, with its package's paragraphs on the settings."""
    own = (inspect.getdoc(task.entry) or "").partition(">>>")[0].strip().split("\n\n")
    terms = re.findall(r"^(\w+)(\n(?: {4}.*\n)+)", task.package.__doc__ or "", re.MULTILINE)
    shared = "".join(name + text for name, text in terms if name in settings)
    return "\n\n".join([*(text for text in own if "help(" not in text), shared]).strip()


def read_settings(task: Task, given: Mapping[str, Any], *, old: bool, new: bool) -> dict[str, Any]:
    forms = offered(task, "deck" in given, old=old, new=new)
    side = task.program if old else f"{task.program} --modern"
    found: dict[str, Any] = {}
    for name in _SHORT:
        if name in given:
            flag = f"--{name.replace('_', '-')}"
            if name not in (_legacy_settings(task) if old else forms):
                hint = f" It is for {takers(name)}" if old else " Leave it out"
                raise InputError(f"{side} takes no {flag}.{hint}")
            found[name] = parse(flag, given[name], forms[name])
    for typed, value in _pairs(given.get("set", ())):
        name = choose(f"setting of {side} called", typed, forms, field="--set")
        if name in found:
            raise InputError(Message("{field} is given twice. Give it once", field=name))
        found[name] = parse(f"--set {name}", value, forms[name])
    return found


def _pairs(settings: object) -> Iterator[tuple[str, object]]:
    """The names and values of a mapping, or of texts in the form NAME=VALUE."""
    if isinstance(settings, Mapping):
        yield from ((str(name), value) for name, value in settings.items() if value is not None)
        return
    for item in settings if isinstance(settings, list | tuple) else [settings]:
        name, equals, text = str(item).partition("=")
        if not equals:
            raise InputError(
                Message(
                    "{field} takes NAME=VALUE, not {text!r}. `--set help` lists the names",
                    field="--set",
                    text=item,
                )
            )
        yield name, text


def one_sided(task: Task, settings: Mapping[str, Any]) -> tuple[str, ...]:
    """For a diff, a sentence on the settings that only one of its sides obeys."""
    old, new = _legacy_settings(task), _modern_settings(task, "deck" in task.arguments)
    sides = (("the original", new), ("modern", old))
    return tuple(
        f"Only {side} takes {', '.join(names)}."
        for side, other in sides
        if (names := [name for name in settings if name not in other])
    )


def _legacy_settings(task: Task) -> dict[str, Form]:
    return {
        name: form
        for name, parameter in task.parameters.items()
        if parameter.kind is inspect.Parameter.KEYWORD_ONLY
        and name not in _NOT_SETTINGS
        and (form := _form(parameter.annotation)) is not None
    }


def _modern_settings(task: Task, deck: bool) -> dict[str, Form]:
    shared = {n: form for n, form in _legacy_settings(task).items() if n in OF_THE_PROBLEM}
    if task.kind != "reactor":
        shared.pop("branch_200", None)
    if deck and "switches" in task.parameters:
        shared["switches"] = str  # They say how many cards are read.
    return shared | {name: _MODERN[name] for name in options_of(task)}


def _form(annotation: Any) -> Form | None:
    origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
    if origin in (typing.Union, types.UnionType):
        kinds = [part for part in parts if part is not types.NoneType]
        return _form(kinds[0]) if len(kinds) == 1 else None
    if origin is Literal:
        return parts
    if origin is Sequence:
        return tuple if parts in ((float,), (int,)) else None
    return annotation if annotation in (int, float, bool, str) else None
