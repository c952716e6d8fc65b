"""The runs behind each exhibit, one module to a work.

A work's module has `compute(name, machine)`, which gives our value for each cell by its `where`:
for a printout as our FORMAT printed it, for a typed table in full. It leaves out the cells that
the run does not reach.
"""

import importlib
from collections.abc import Mapping
from decimal import Decimal


def compute(exhibit: str, machine: str) -> Mapping[str, Decimal | None]:
    """Run the programs behind an exhibit, such as "bures/table-2"."""
    work, _, name = exhibit.partition("/")
    module = importlib.import_module(f"{__name__}.{work}")
    values: Mapping[str, Decimal | None] = module.compute(name, machine)
    return values
