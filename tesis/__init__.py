"""Five Latin American optimisation programs of 1968-86, digit for digit.

`reproduce` sets our numbers against the published ones, `run` runs one program, and `diff` says why
an original and its modern rewrite differ. `claims` tests the authors' conclusions, and `export`
writes a run as FORTRAN. Their keywords are the flags of the `tesis` command. They print nothing,
and bad input raises `InputError`, which is a `ValueError`.
"""

import importlib
from typing import TYPE_CHECKING

from tesis._errors import InputError

if TYPE_CHECKING:
    from tesis._library.claims import claims
    from tesis._library.diff import diff
    from tesis._library.export import export
    from tesis._library.reproduce import reproduce
    from tesis._library.run import run

__all__ = ["InputError", "claims", "diff", "export", "reproduce", "run"]


def __getattr__(name: str) -> object:
    """A function is imported when it is first named, so that the command starts quickly."""
    if name in __all__:
        return getattr(importlib.import_module(f"tesis._library.{name}"), name)
    raise AttributeError(f"module 'tesis' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
