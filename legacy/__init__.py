"""The programs as they were, each able to run in the arithmetic of any of the machines.

>>> import legacy
>>> legacy.bures.fletcher_powell().evaluations
40
"""

from legacy import bures
from legacy.fortran._errors import DimensionError, InputError
from legacy.fortran._formula import Formula
from legacy.fortran._problem import Problem
from legacy.fortran._run import Run
from legacy.fortran._trace import Evaluation, Event, Iterate, Printed
from legacy.machines._named import MACHINES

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
    "bures",
]
