"""The methods of the five works, as one would write them today.

Start reading at `_driver.py`, which runs every method, and then at any method's file in `_methods`.
"""

from . import reactor
from ._branch_and_bound import Discrete, branch_and_bound
from ._least_squares import least_squares
from ._minimize import (
    dfp,
    dsc,
    fletcher,
    flexible_tolerance,
    friedman_savage,
    hooke_jeeves,
    minimize,
    newton,
    powell,
    steepest,
)
from ._result import Status
from ._winters import WintersFit, winters

__all__ = [
    "Discrete",
    "Status",
    "WintersFit",
    "branch_and_bound",
    "dfp",
    "dsc",
    "fletcher",
    "flexible_tolerance",
    "friedman_savage",
    "hooke_jeeves",
    "least_squares",
    "minimize",
    "newton",
    "powell",
    "reactor",
    "steepest",
    "winters",
]
