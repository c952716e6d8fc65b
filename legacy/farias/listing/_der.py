"""DER: the gradient by central differences. The listing's has two variables, and ours has N."""

from legacy.farias.listing._dgt3 import DGT3
from legacy.farias.reconstructed._common import Common
from legacy.farias.reconstructed._profit import OWN, PROFIT
from legacy.fortran import DIMENSION, Array, Job, Real, reason, subroutine, unit

UNIT = unit(__name__)
LOST = reason(
    "derivative-step-lost",
    "derivative_step is too small to change a variable of this size on this machine",
)


@subroutine
def DER(job: Job, COM: Common, X: Array, N: int, F: Real, G: Array) -> Real:
    S = DIMENSION(job.REAL, 10)
    XX = DIMENSION(job.REAL, 10)
    Y = DIMENSION(job.REAL, 10)
    Z = DIMENSION(job.REAL, 10)
    H = job.REAL
    job = job.at(UNIT, 0)
    if job.own and COM.HDER == 0:  # a formula brings its derivatives
        for J in range(1, N + 1):
            G[J] = OWN(job, 1 + J, X, N)
        return F
    H <<= COM.HDER  # farias-derivative-step
    NDIM = 3
    Y[2] = F
    for J in range(1, N + 1):
        S[J] = X[J]  # farias-der-saved-point: the listing never sets S
        XX[2] = X[J]
        X[J] = S[J] - H
        F <<= PROFIT(job, COM, X, N, F)  # farias-blind-differences
        XX[1] = X[J]
        Y[1] = F
        X[J] = S[J] + H
        F <<= PROFIT(job, COM, X, N, F)
        XX[3] = X[J]
        Y[3] = F
        X[J] = S[J]
        IER = DGT3(job, XX, Y, Z, NDIM)
        if IER != 0:  # farias-added-stops: the listing would go on with Z undefined
            job.stop(LOST)
        G[J] = Z[2]
    F <<= Y[2]
    return F
