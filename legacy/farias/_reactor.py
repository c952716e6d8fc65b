"""The reactor as a function that Python can call, computed by FUNCT."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from legacy._arguments import flag, floats
from legacy._errors import InputError
from legacy._runner.problem import Problem
from legacy._runner.run import execute
from legacy._runner.trace import Evaluation
from legacy.farias._versions import Version
from legacy.farias.reconstructed._monitor import TABULATE, main

_BATCH = 256  # points to a run; a fault ends the run, and the points after it go to the next


def profit(T: ArrayLike, Q: ArrayLike, *, branch_200: bool = False, machine: str = "ieee64") -> Any:
    """The reactor's yearly profit in per cent, at T °F and a feed of Q gal/h, by Farías's FUNCT.

    It is NaN where FUNCT has no value: at Q <= 800, at T = 94, and where the heat to be removed
    (QP) is negative. Arrays are broadcast.

    With `branch_200` the vessel is cheaper at 200 °F or less, as in all his runs of MFRI.

    >>> round(profit(250, 1600), 1)
    525.6
    """
    try:
        points = np.stack(np.broadcast_arrays(floats("T", T), floats("Q", Q)), axis=-1)
    except ValueError:
        raise InputError("T and Q must be numbers, or arrays of matching shapes") from None
    version = Version(branch_200=flag("branch_200", branch_200))
    pairs = points.reshape(-1, 2)
    finite = np.isfinite(pairs).all(axis=1)
    waiting = pairs[finite]
    found: list[float] = []
    while len(found) < len(waiting):
        batch = waiting[len(found) : len(found) + _BATCH]
        cards = [TABULATE, *version, len(batch), *batch.flat]
        run = execute("farias/funct", main, cards, Problem(()), machine=machine, budget=_BATCH)
        found += [-event.f for event in run.trace if isinstance(event, Evaluation)]
        found += [math.nan] * (run.calls < len(batch))
    values = np.full(len(pairs), math.nan)
    values[finite] = found
    return values.reshape(points.shape[:-1]) if points.ndim > 1 else float(values[0])


@dataclass(frozen=True)
class Reactor:
    """The objective of the published problem: minus the profit at (T, Q), or NaN."""

    branch_200: bool

    def __call__(self, x: Any) -> Any:
        return -profit(x[0], x[1], branch_200=self.branch_200)
