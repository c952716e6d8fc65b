"""Our longer fixes of SSQMIN. Each is called only when its bug is mended."""

from legacy.fortran import Array, Real, subroutine


@subroutine
def GOBACK(M: int, N: int, F: Array, X: Array, W: Array, KSTORE: int) -> None:
    """The fix of arias-stale-point: X and F return to where the line search began."""
    for J in range(1, N + 1):
        X[J] = W[KSTORE + J]
    for J in range(1, M + 1):
        F[J] = W[KSTORE + N + J]


@subroutine
def SPENT(SUM: Real, DM: Real, FMIN: Real) -> bool:
    """The fix of arias-exact-fit: whether label 84 lacks a divisor for its new direction."""
    if FMIN == 0.0:
        return True
    return SUM + DM * (-DM / FMIN) <= 0.0
