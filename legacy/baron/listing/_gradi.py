"""SUBROUTINE GRADI, the gradient. STEEPEST and NEWREVIS each had their own."""

from legacy.baron._control import CIRCLE, ELLIPSOID, GRADIENT_SIGN, QUARTIC, ROSENBROCK, Control
from legacy.baron.reconstructed._differences import SLOPE
from legacy.fortran import Array, Job, subroutine


@subroutine
def GRADI(job: Job, C: Control, GRAD: Array, X: Array, N: int) -> None:
    if C.functional == CIRCLE:  # baron-unlisted-functions
        GRAD[1] = 2.0 * X[1]
        GRAD[2] = 2.0 * X[2]
    elif C.functional == ELLIPSOID:  # as listed with STEEPEST
        for I in range(2, N + 1):
            GRAD[I] = -2.0 * X[I]  # baron-gradient-sign: this is minus the gradient
        GRAD[1] = -4.0 * X[1]  # baron-first-component
        if job.mends(GRADIENT_SIGN):
            for I in range(1, N + 1):
                GRAD[I] = -GRAD[I]
    elif C.functional == ROSENBROCK:  # baron-unlisted-functions
        GRAD[1] = -400.0 * X[1] * (X[2] - X[1] ** 2) - 2.0 * (1.0 - X[1])
        GRAD[2] = 200.0 * (X[2] - X[1] ** 2)
    elif C.functional == QUARTIC:  # as listed with NEWREVIS
        GRAD[1] = 4.0 * X[1] ** 3 - 4.0 * X[1] * X[2] + 2.0 * X[1] - 2
        GRAD[2] = -2.0 * X[1] ** 2 + 2.0 * X[2]
    else:
        for I in range(1, N + 1):
            GRAD[I] = job.function(1 + I, X, N) if C.has_gradient else SLOPE(job, C, X, N, I)
