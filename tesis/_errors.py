"""The error that bad input raises. The command reports it without a traceback."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """The user's input cannot be used; the message gives the cause and the remedy."""


@contextmanager
def as_input_error() -> Iterator[None]:
    """Raise ours in place of the errors that `legacy` and `golden` have for bad input."""
    try:
        yield
    except Exception as error:
        # A package that was never imported has raised nothing, and need not be imported now.
        theirs = (("legacy", "InputError"), ("golden", "FormatError"))
        if isinstance(error, tuple(getattr(sys.modules.get(p), name, ()) for p, name in theirs)):
            raise InputError(*error.args) from None
        raise
