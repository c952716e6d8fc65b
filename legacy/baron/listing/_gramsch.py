"""SUBROUTINE GRAMSCH: turns M directions, so that the first points along their whole advance."""

from legacy.fortran import DIMENSION, SQRT, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)


@subroutine
def GRAMSCH(job: Job, DIRO: Array, N: int, M: int, DEL: Array) -> Real:
    """Replace the first M columns of DIRO. Returns RE, the size of the advance."""
    job = job.at(UNIT, 0)
    A, D, SIG = DIMENSION(job.REAL, 10, 10), DIMENSION(job.REAL, 10, 10), DIMENSION(job.REAL, 10)
    RE = SUM = SUM1 = job.REAL
    for K in range(1, M + 1):
        for I in range(1, N + 1):
            A[I, K] = 0
            for J in range(K, M + 1):
                A[I, K] = A[I, K] + DEL[J] * DIRO[I, J]
    RE <<= 0
    for I in range(1, N + 1):
        RE <<= RE + abs(A[I, 1])
    SUM <<= 0  # 24
    for I in range(1, N + 1):
        SUM <<= SUM + A[I, 1] ** 2
    SUM <<= SQRT(SUM)
    for I in range(1, N + 1):
        DIRO[I, 1] = A[I, 1] / SUM
    if M == 1:
        return RE  # 80
    for I in range(2, M + 1):  # 90
        I1 = I - 1
        for J1 in range(1, N + 1):
            SIG[J1] = 0
        for J in range(1, I1 + 1):
            SUM <<= 0
            for K in range(1, N + 1):
                SUM <<= SUM + A[K, I] * DIRO[K, J]
            for L in range(1, N + 1):
                SIG[L] = SIG[L] + SUM * DIRO[L, J]
        for JM in range(1, N + 1):
            D[JM, I] = A[JM, I] - SIG[JM]
        SUM1 <<= 0
        for KI in range(1, N + 1):
            SUM1 <<= SUM1 + D[KI, I] ** 2  # baron-sum1
        SUM1 <<= SUM1**0.5
        for KJ in range(1, N + 1):
            DIRO[KJ, I] = D[KJ, I] / SUM1
    return RE
