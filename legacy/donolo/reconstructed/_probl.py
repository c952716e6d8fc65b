"""Reconstruction: PROBL, the subroutine that the user wrote (section 6.3).

It evaluates the problem's functions into R: the equalities, the inequalities, then the objective.
"""

from legacy.donolo.reconstructed._common import Common
from legacy.donolo.reconstructed._cotas import COTAS
from legacy.fortran import Array, Job, Real, subroutine


@subroutine
def PROBL(job: Job, COM: Common, INQ: int, X: Array) -> None:
    """INQ = 1 leaves the equalities in R, 2 the inequalities, and 3 the objective."""
    K = COM.NC + COM.NIC
    if COM.ICOTA:
        COTAS(COM, X)
    if INQ == 1:
        I1, I2 = 1, COM.NC
    elif INQ == 2:
        I1, I2 = COM.NC + 1, K
    else:
        I1, I2 = K + 1, K + 1
    for I in range(I1, I2 + 1):
        COM.R[I] = job.function(I, X, COM.NX)


@subroutine
def FOBJ(job: Job, COM: Common, X: Array) -> Real:
    """The objective at X."""
    PROBL(job, COM, 3, X)
    F = COM.R[COM.NC + COM.NIC + 1]
    job.evaluated(X, COM.NX, F)
    return F
