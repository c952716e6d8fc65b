"""The programs as they were, each able to run in the arithmetic of any of the machines.

>>> import legacy
>>> legacy.bures.fletcher_powell().evaluations
40
"""

import importlib
from typing import TYPE_CHECKING

from legacy._calculate import calculate
from legacy.fortran._errors import DimensionError, InputError
from legacy.fortran._formula import Formula
from legacy.fortran._problem import Problem
from legacy.fortran._run import Run
from legacy.fortran._trace import Evaluation, Event, Iterate, Printed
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
    "donolo",
    "farias",
]


def __getattr__(name: str) -> object:
    """A work is imported when it is first named."""
    if name in __all__:
        return importlib.import_module(f"legacy.{name}")
    raise AttributeError(f"module 'legacy' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
