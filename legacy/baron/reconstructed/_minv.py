"""Reconstruction (baron-minv): MINV, a library routine that NEWREVIS calls and nothing lists."""

from legacy.fortran import DIMENSION, Array, Job, reason, subroutine, unit

UNIT = unit(__name__)
SINGULAR = reason("singular", "the Hessian has no inverse, so Newton's direction is undefined")


@subroutine
def MINV(job: Job, A: Array, N: int) -> None:
    """Replace A by its inverse: Gauss-Jordan elimination on (A | I), with row exchanges."""
    job = job.at(UNIT, 0)
    B = DIMENSION(job.REAL, 4, 8)
    for I in range(1, N + 1):
        for J in range(1, N + 1):
            B[I, J] = A[I, J]
        B[I, N + I] = 1
    for K in range(1, N + 1):
        L = K
        for I in range(K + 1, N + 1):
            if abs(B[I, K]) > abs(B[L, K]):
                L = I
        PIVOT = B[L, K]
        if PIVOT == 0:
            job.stop(SINGULAR)
        for J in range(K, 2 * N + 1):
            HELD = B[L, J]
            B[L, J] = B[K, J]
            B[K, J] = HELD / PIVOT
        for I in range(1, N + 1):
            if I != K:
                for J in range(K + 1, 2 * N + 1):
                    B[I, J] = B[I, J] - B[I, K] * B[K, J]
    for I in range(1, N + 1):
        for J in range(1, N + 1):
            A[I, J] = B[I, N + J]
