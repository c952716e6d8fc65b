"""SUBROUTINE FUNCION: the model's value at each observation, for Marquardt's program."""

from legacy.arias._own import Observations, predicted, weighted
from legacy.fortran import EXP, Array, Job, subroutine


@subroutine
def FUNCION(job: Job, KK: int, B: Array, NN: int, Z: Array, X: Array, data: Observations) -> None:
    for JJ in range(1, NN + 1):  # DO 100
        if job.own:  # arias-own-model
            Z[JJ] = weighted(predicted(job, B, KK, data, JJ), data, JJ)
        else:
            Z[JJ] = B[1] + B[2] * EXP(B[3] * X[JJ])
