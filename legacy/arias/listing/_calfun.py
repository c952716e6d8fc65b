"""SUBROUTINE CALFUN: the residuals, for Powell's program."""

from legacy.arias._own import Observations, predicted, weighted
from legacy.fortran import EXP, Array, Job, subroutine


@subroutine
def CALFUN(job: Job, M: int, N: int, F: Array, X: Array, data: Observations) -> None:
    if job.own:  # arias-own-model
        for I in range(1, M + 1):
            F[I] = weighted(predicted(job, X, N, data, I) - data.table[I, 2], data, I)
        return
    F[1] = X[1] + X[2] * EXP(-5.0 * X[3]) - 127.0
    F[2] = X[1] + X[2] * EXP(-3.0 * X[3]) - 151.0
    F[3] = X[1] + X[2] * EXP(-1.0 * X[3]) - 379.0
    F[4] = X[1] + X[2] * EXP(1.0 * X[3]) - 421.0
    F[5] = X[1] + X[2] * EXP(3.0 * X[3]) - 460.0
    F[6] = X[1] + X[2] * EXP(5.0 * X[3]) - 426.0
