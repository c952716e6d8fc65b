"""FUNCTION TEST, the objective. Each of the four programs had its own."""

from legacy.baron._control import CIRCLE, ELLIPSOID, QUARTIC, ROSENBROCK, Control
from legacy.fortran import Array, Job, Real, subroutine


@subroutine
def FUNCTIONAL(job: Job, C: Control, X: Array, N: int) -> Real:
    """The value of the objective. Unlike TEST, this does not record the call."""
    TEST = job.REAL
    if C.functional == CIRCLE:  # as listed with IRENE
        TEST <<= -(X[1] ** 2) - X[2] ** 2
        TEST <<= -TEST
    elif C.functional == ELLIPSOID:  # as listed with STEEPEST and COLOMBIA
        TEST <<= (-2.0 * X[1] ** 2) - (X[2] ** 2) - (X[3] ** 2)
        TEST <<= -TEST
    elif C.functional == ROSENBROCK:  # baron-unlisted-functions
        TEST <<= 100.0 * (X[2] - X[1] ** 2) ** 2 + (1.0 - X[1]) ** 2
    elif C.functional == QUARTIC:  # NEWREVIS's; the order of the product is fitted: baron-rounding
        TEST <<= X[1] ** 4 - X[1] ** 2 * X[2] * 2 + X[2] ** 2 + X[1] ** 2 - 2 * X[1] + 5
    else:
        TEST <<= job.function(1, X, N)
    return TEST


@subroutine
def TEST(job: Job, C: Control, X: Array, N: int) -> Real:
    F = C.value if C.ahead else FUNCTIONAL(job, C, X, N)
    C.ahead = False
    job.evaluated(X, N, F)
    return F
