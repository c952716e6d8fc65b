"""The errors that bad input raises."""

import difflib
from collections.abc import Iterable

from legacy._message import Message


class InputError(ValueError):
    """An argument that a program cannot take. The message gives the cause and the remedy."""


class DimensionError(InputError):
    """A problem larger than the arrays of the listing."""


class UnknownNameError(InputError):
    """A name that does not exist. `known` has those that do."""

    known: tuple[str, ...] = ()


def unknown(what: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest one that does."""
    names = list(known)
    near = difflib.get_close_matches(str(name).lower(), names, n=1, cutoff=0.55)
    choices = Message("This program has none.")
    if names:
        choices = Message("Choose from: {names}.", names=", ".join(names))
    if near:
        choices = Message("Did you mean {name!r}? {choices}", name=near[0], choices=choices)
    error = UnknownNameError(
        Message("there is no {field} {name!r}. {choices}", field=what, name=name, choices=choices)
    )
    error.known = tuple(names)
    return error
