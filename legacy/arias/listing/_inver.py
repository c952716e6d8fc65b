"""SUBROUTINE INVER: E becomes the inverse of D, by Gauss-Jordan elimination with no pivoting."""

from legacy.fortran import Array, Job, subroutine, unit

UNIT = unit(__name__)


@subroutine
def INVER(job: Job, D: Array, NOEQS: int, E: Array) -> None:
    job = job.at(UNIT, 0)
    T = CM = TM = TA = job.REAL
    for I in range(1, NOEQS + 1):  # DO 2
        for J in range(1, NOEQS + 1):
            E[I, J] = 0.0
    for M in range(1, NOEQS + 1):  # DO 6
        E[M, M] = 1.0
    for MPIVRO in range(1, NOEQS + 1):  # DO 13
        NPIVCO = MPIVRO
        T <<= D[MPIVRO, NPIVCO]
        for N in range(1, NOEQS + 1):  # DO 1
            E[MPIVRO, N] = E[MPIVRO, N] / T
            D[MPIVRO, N] = D[MPIVRO, N] / T
        for M in range(1, NOEQS + 1):  # 10, down to 8
            if MPIVRO == M:
                continue
            CM <<= -D[M, NPIVCO]
            for N in range(1, NOEQS + 1):  # DO 11
                TM <<= D[MPIVRO, N] * CM
                TA <<= E[MPIVRO, N] * CM
                E[M, N] = E[M, N] + TA
                D[M, N] = D[M, N] + TM
