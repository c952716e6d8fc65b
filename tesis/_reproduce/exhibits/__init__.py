"""The runs behind each exhibit, one module to a work.

A work's module has `RUNS`, the published runs of each exhibit, and `compute(name, setup)`. That
gives our value for each cell that the runs reach: for a printout as our FORMAT printed it, and for
a typed table in full.
"""

import functools
import importlib

import golden
from tesis._reproduce.exhibits.cells import Output, Setup
from tesis._reproduce.published import made

__all__ = ["Output", "Setup", "compute", "forget"]


def compute(exhibit: str, setup: Setup) -> Output:
    """Run the programs behind an exhibit, such as "bures/table-2", once in this process."""
    return _compute(exhibit, setup)


def forget() -> None:
    """Drop every result that was kept, so that the programs run again."""
    _compute.cache_clear()
    made.cache_clear()
    importlib.import_module(f"{__name__}.baron").column.cache_clear()


@functools.cache
def _compute(exhibit: str, setup: Setup) -> Output:
    work, _, name = exhibit.partition("/")
    module = work if golden.exhibit(exhibit).program else "examples"
    output: Output = importlib.import_module(f"{__name__}.{module}").compute(name, setup)
    return output
