"""Reconstruction (baron-minv): SUBROUTINE MINV, a library routine that NEWREVIS calls.

Like the MINV of IBM's Scientific Subroutine Package, it works in place, pivots on the largest
element of the whole remaining block, and returns a determinant of zero for a singular matrix.
"""

from legacy.fortran import DIMENSION, IFIX, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)


@subroutine
def _exchange_rows(A: Array, N: int, K: int, L: int) -> None:
    """The row that goes from K to L changes its sign, so that the determinant stays the same."""
    if K != L:
        for J in range(1, N + 1):
            HELD = A[K, J]
            A[K, J] = A[L, J]
            A[L, J] = -HELD


@subroutine
def _exchange_columns(A: Array, N: int, K: int, L: int) -> None:
    if K != L:
        for I in range(1, N + 1):
            HELD = A[I, K]
            A[I, K] = A[I, L]
            A[I, L] = -HELD


@subroutine
def MINV(job: Job, A: Array, N: int) -> Real:
    """Replace A by its inverse, by Gauss-Jordan elimination. Returns DET, its determinant.

    If A is singular, DET is zero and A is left half reduced.
    """
    job = job.at(UNIT, 0)
    ROW, COLUMN = DIMENSION(job.REAL, 4), DIMENSION(job.REAL, 4)  # where each pivot was found
    DET = job.real(1.0)
    for K in range(1, N + 1):
        L = M = K
        for J in range(K, N + 1):
            for I in range(K, N + 1):
                if abs(A[I, J]) > abs(A[L, M]):
                    L, M = I, J
        ROW[K] = L
        COLUMN[K] = M
        _exchange_rows(A, N, K, L)
        _exchange_columns(A, N, K, M)
        PIVOT = A[K, K]
        if PIVOT == 0:
            return job.REAL
        for I in range(1, N + 1):
            if I != K:
                A[I, K] = -A[I, K] / PIVOT
                for J in range(1, N + 1):
                    if J != K:
                        A[I, J] = A[I, J] + A[I, K] * A[K, J]
        for J in range(1, N + 1):
            A[K, J] = 1.0 / PIVOT if J == K else A[K, J] / PIVOT
        DET <<= DET * PIVOT
    for K in range(N - 1, 0, -1):  # an exchange of rows is undone in the inverse's columns
        _exchange_columns(A, N, IFIX(ROW[K]), K)
        _exchange_rows(A, N, IFIX(COLUMN[K]), K)
    return DET
