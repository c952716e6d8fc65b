"""FUNCTION FUNC: the residual of one observation, for the Gauss-Newton program."""

from legacy.arias._own import Observations, predicted, weighted
from legacy.fortran import EXP, Array, Job, Real, subroutine


@subroutine
def FUNC(job: Job, C1: Array, NTH: int, A: Array, I: int, data: Observations) -> Real:
    FUNC = job.REAL
    if job.own:  # arias-own-model
        FUNC <<= weighted(predicted(job, C1, NTH, data, I) - A[I, 2], data, I)
    else:
        FUNC <<= C1[1] + C1[2] * EXP(C1[3] * A[I, 1]) - A[I, 2]
    return FUNC
