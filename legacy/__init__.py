"""The programs as they were, each able to run in the arithmetic of any of the machines.

>>> import legacy
>>> legacy.bures.fletcher_powell().evaluations
40
"""

import importlib
from typing import TYPE_CHECKING

from legacy._cache.everything import compile
from legacy._calculate import calculate
from legacy._errors import DimensionError, InputError
from legacy._formula.formula import Formula
from legacy._released import keep_old_names as _keep_old_names
from legacy._runner.problem import Problem
from legacy._runner.run import Run
from legacy._runner.trace import Evaluation, Event, Iterate, Printed
from legacy.machines._named import MACHINES

if TYPE_CHECKING:
    from legacy import arias, baron, bures, donolo, farias

__all__ = [
    "MACHINES",
    "DimensionError",
    "Evaluation",
    "Event",
    "Formula",
    "InputError",
    "Iterate",
    "Printed",
    "Problem",
    "Run",
    "arias",
    "baron",
    "bures",
    "calculate",
    "compile",
    "donolo",
    "farias",
]

_keep_old_names()


def __getattr__(name: str) -> object:
    """A work is imported when it is first named."""
    if name in __all__:
        return importlib.import_module(f"legacy.{name}")
    raise AttributeError(f"module 'legacy' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
