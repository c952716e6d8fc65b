"""The module names that released pickles hold, for the modules that have since moved."""

import sys

from legacy import _errors
from legacy._formula import expression, formula
from legacy._runner import problem, run, trace


def keep_old_names() -> None:
    for module in (_errors, expression, formula, problem, run, trace):
        name = module.__name__.rpartition(".")[2].lstrip("_")
        sys.modules[f"legacy.fortran._{name}"] = module
