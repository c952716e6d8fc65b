"""Reconstruction (baron-one-run): the choice of line search, and the record of its progress."""

from legacy.baron._control import METHOD_A, Control
from legacy.baron.listing._baron import BARON
from legacy.baron.listing._dsc import DSC
from legacy.baron.listing._test import FUNCTIONAL
from legacy.fortran import Array, Job, Real, reason, subroutine

REPEATS = reason(
    "endless-loop",
    "the line search brought the program back to a point that fails its test of the gradient, and "
    "the listing would go round for ever",
)


@subroutine
def SEARCH(job: Job, C: Control, PASO: Real, X: Array, S: Array, N: int) -> tuple[Real, int]:
    """CALL DSC or CALL BARON. Both change PASO, but every caller sets it again."""
    if C.search == METHOD_A:
        return DSC(job, C, PASO, X, S, N)
    return BARON(job, C, PASO, X, S, N)


@subroutine
def REACHED(job: Job, C: Control, X: Array, N: int, IT: int, NTEST: int) -> None:
    """Record an iterate.

    DSC leaves the value there. At the start and after BARON nothing has computed it, but the next
    search would begin by doing so, and we only bring that call forward. If no search follows, the
    call is ours, to report the value, and is not counted.
    """
    if IT == 0 or C.search != METHOD_A:
        C.value = FUNCTIONAL(job, C, X, N)
        C.ahead = True
    job.reached(X, N, C.value, IT, NTEST)


@subroutine
def WATCH(job: Job, SEEN: Array, X: Array, N: int, IT: int) -> None:
    """End a run that comes back to a point, when that point is all its state (baron-no-limit).

    Column 1 of SEEN is the last point. Column 2 is renewed at each power of two, which finds a
    cycle of any length (Brent's method).
    """
    for K in range(1, 3):
        same = IT > 0
        for I in range(1, N + 1):
            same = same and SEEN[I, K].value == X[I].value
            if K == 1 or IT & (IT - 1) == 0:
                SEEN[I, K] = X[I]
        if same:
            job.stop(REPEATS)
