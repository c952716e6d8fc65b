"""Reconstruction (baron-one-run): what we put round the listings' calls of a line search.

These routines choose the search, record the point that it reaches, and end a run that is stuck.
"""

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
SINGULAR = reason("singular", "the Hessian has no inverse, so Newton's direction is undefined")


@subroutine
def SEARCH(job: Job, C: Control, PASO: Real, X: Array, S: Array, N: int) -> tuple[Real, int]:
    """CALL DSC or CALL BARON. Both change PASO, but every caller sets it again."""
    if C.method == METHOD_A:
        return DSC(job, C, PASO, X, S, N)
    return BARON(job, C, PASO, X, S, N)


@subroutine
def REACHED(job: Job, C: Control, X: Array, N: int, IT: int, NTEST: int) -> None:  # ours
    """Record an iterate.

    DSC leaves the function's value in C.value. At the start, and after BARON, nothing has computed
    it yet. The next search would begin by doing so, and we make that call early. If no search
    follows, the call serves only to report the value, and is not counted.
    """
    if IT == 0 or C.method != METHOD_A:
        C.value = FUNCTIONAL(job, C, X, N)  # uncounted: it is only for the record
        C.ahead = True
    job.reached(X, N, C.value, IT, NTEST)


@subroutine
def WATCH(job: Job, SEEN: Array, X: Array, N: int, IT: int) -> None:  # ours
    """End a run that comes back to an earlier point (baron-no-limit).

    An iteration of STEEPEST or NEWREVIS depends on the point alone, so it would repeat for ever.
    Column 1 of SEEN is the last point. Column 2 is renewed whenever IT is a power of two, which
    finds a cycle of any length (Brent's method).
    """
    for K in range(1, 3):
        same = IT > 0
        for I in range(1, N + 1):
            same = same and SEEN[I, K].value == X[I].value
            if K == 1 or IT & (IT - 1) == 0:
                SEEN[I, K] = X[I]
        if same:
            job.stop(REPEATS)


@subroutine
def STRANDED(job: Job, DET: Real, S: Array, N: int) -> None:  # ours
    """End a run if a singular Hessian gave it a direction of zero, so that it can never move."""
    if DET == 0:
        for I in range(1, N + 1):
            if S[I] != 0:
                return
        job.stop(SINGULAR)
