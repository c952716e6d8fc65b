"""Reconstruction: the routines through which both methods call FUNCT, or a user's function.

FUNCT gives a profit, and MFRI minimises. So a user's objective has its sign changed here, to look
like a profit, and SIGNO changes it back for MFRI. The trace always holds the value to be minimised.
"""

from legacy.farias.listing._funct import FUNCT
from legacy.farias.reconstructed._common import Common
from legacy.fortran import DIMENSION, UNKNOWN, Array, Job, Real, subroutine


@subroutine
def OWN(job: Job, K: int, X: Array, N: int) -> Real:
    """Minus the problem's K-th function. It is worked in REAL, as most of FUNCT is."""
    XR = DIMENSION(job.REAL, 10)
    for I in range(1, N + 1):
        XR[I] = X[I]
    return -job.function(K, XR, N)


@subroutine
def known(COM: Common, F: Real) -> float:
    """Minus the profit F that was just computed, or no value where QP < 0."""
    return -F.value if COM.QP >= 0 else UNKNOWN


@subroutine
def PROFIT(job: Job, COM: Common, X: Array, N: int, F: Real) -> Real:
    if job.own:
        F <<= OWN(job, 1, X, N)
    else:
        F <<= FUNCT(job, COM, X, F)
    job.evaluated(X, N, known(COM, F))
    return F


@subroutine
def SIGNO(N: int, F: Real, G: Array) -> Real:
    F <<= -F
    for I in range(1, N + 1):
        G[I] = -G[I]
    return F
