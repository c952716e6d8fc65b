"""ESCAL: the scalar product of two vectors. N is in COMMON in the listing."""

from legacy.fortran import Array, Job, Real, subroutine


@subroutine
def ESCAL(job: Job, N: int, A: Array, B: Array) -> Real:
    E = job.DOUBLE
    E <<= 0.0
    for I in range(1, N + 1):
        E <<= E + A[I] * B[I]
    return E
