"""What a run returns: its iterates, the reason why it stopped, and the result that holds both."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import OptimizeResult

Array: TypeAlias = NDArray[np.float64]
Point: TypeAlias = tuple[Array, float]


class Status(IntEnum):
    """Why a run stopped. Only CONVERGED is a success."""

    CONVERGED = 0
    MAXITER = 1
    MAXFEV = 2
    STALLED = 3
    NOT_FINITE = 4
    UNBOUNDED = 5
    INFEASIBLE = 6
    CALLBACK = 99


class Stop(Exception):  # noqa: N818  Convergence is a stop too, and no error.
    """The end of a run. Any part may raise it; the driver catches it."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(message)
        self.status, self.message = status, message


def out_of_calls(maxfev: int) -> Stop:
    return Stop(Status.MAXFEV, f"all the calls allowed were used (maxfev {maxfev})")


def variables(indices: Sequence[int]) -> str:
    """For a message: "x[0], x[2] and x[3]"."""
    names = [f"x[{j}]" for j in indices]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


class Iterate(NamedTuple):
    """An accepted point, its value (a fit's cost), and the calls made up to then."""

    x: Array
    value: float
    nfev: int


class Result(OptimizeResult):  # type: ignore[misc]
    """scipy's result, printed with the length of its trace in place of the trace."""

    def __repr__(self) -> str:
        shown = OptimizeResult(self)
        if "trace" in shown:
            shown["trace"] = f"[{len(self['trace'])} iterates]"
        return repr(shown)


def joined(runs: Sequence[Result], best: Result) -> Result:
    """Successive runs as one result, which has the answer of `best` and the work of them all.

    Its trace is that of the first run and then that of `best`. Only the check of `best` is the
    final check; every other call belongs to the search.
    """
    result = Result(best, trace=[])
    for name in ("nit", "nfev", "njev", "ncev", "restarts"):
        result[name] = sum(run[name] for run in runs)
    result.nfev_search = result.nfev - best.nfev_check
    calls = 0
    for run in runs:
        if run is runs[0] or run is best:
            result.trace += [step._replace(nfev=calls + step.nfev) for step in run.trace]
        calls += run.nfev
    return result
