"""SUBROUTINE HESS, the Hessian, for NEWREVIS."""

from legacy.baron._control import CIRCLE, QUARTIC, ROSENBROCK, Control
from legacy.baron.reconstructed._differences import CURVATURE
from legacy.fortran import Array, Job, subroutine


@subroutine
def HESS(job: Job, C: Control, F: Array, X: Array, N: int) -> None:
    if C.functional == CIRCLE:  # baron-unlisted-functions
        F[1, 1] = 2.0
        F[1, 2] = 0.0
        F[2, 2] = 2.0
    elif C.functional == ROSENBROCK:  # baron-unlisted-functions
        F[1, 1] = 1200.0 * X[1] ** 2 - 400.0 * X[2] + 2.0
        F[1, 2] = -400.0 * X[1]
        F[2, 2] = 200.0
    elif C.functional == QUARTIC:
        F[1, 1] = 12.0 * X[1] ** 2 - 4.0 * X[2] + 2
        F[1, 2] = -4.0 * X[1]
        F[2, 2] = 2.0
    else:
        K = 1 + N if C.has_gradient else 1  # the problem's functions before the upper triangle
        for I in range(1, N + 1):
            for J in range(I, N + 1):
                K += 1
                F[I, J] = job.function(K, X, N) if C.has_hessian else CURVATURE(job, C, X, N, I, J)
    for I in range(1, N + 1):
        for J in range(1, N + 1):
            F[J, I] = F[I, J]
