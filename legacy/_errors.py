"""The errors that bad input raises."""

import difflib
from collections.abc import Iterable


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
    hint = f" Did you mean {near[0]!r}?" if near else ""
    choices = f"Choose from: {', '.join(names)}." if names else "This program has none."
    error = UnknownNameError(f"there is no {what} {name!r}.{hint} {choices}")
    error.known = tuple(names)
    return error
