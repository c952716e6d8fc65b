"""The versions of the program that made the published runs (farias-versions)."""

from typing import NamedTuple


class Version(NamedTuple):
    """The switches of the COMMON block, in the order of their cards. The defaults are as listed."""

    derivative_step: float = 0.01
    step: float = 1.0
    branch_200: bool = False
    zero_outside: bool = False
    cubic_once: bool = False
    inverse_reduction: bool = False


_TABLES = Version(derivative_step=1.0, branch_200=True, zero_outside=True, cubic_once=True)

# Each published run's start and version. The first is the printout's.
FLETCHER_RUNS = {
    "reactor": ((150.0, 1600.0), Version(branch_200=True)),
    "lambda-1.0": ((100.0, 1100.0), _TABLES),
    "lambda-0.1": ((100.0, 1100.0), _TABLES._replace(step=0.1)),
    "table-2": ((150.0, 1200.0), _TABLES),
    "table-3": ((150.0, 1000.0), _TABLES._replace(inverse_reduction=True)),
}
HOOKE_JEEVES_RUNS = {"reactor": ((100.0, 1000.0), Version(zero_outside=True))}
