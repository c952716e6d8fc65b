"""Reconstruction: the interpolation back towards a boundary (sections 3 and 4.3 c)."""

from legacy.donolo.reconstructed._common import MOST_CONSTRAINTS, MOST_VARIABLES, Common
from legacy.donolo.reconstructed._copia import COPIA
from legacy.donolo.reconstructed._probl import FOBJ, PROBL
from legacy.donolo.reconstructed._sumr import SUMR
from legacy.fortran import DIMENSION, SQRT, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)


@subroutine
def _squares(job: Job, COM: Common, X: Array, G: Array) -> Real:
    """The sum of squares, at X, of those inequalities whose values in G are negative."""
    Z = job.REAL
    PROBL(job, COM, 2, X)
    for I in range(COM.NC + 1, COM.NC + COM.NIC + 1):
        if G[I] < 0.0:
            Z <<= Z + COM.R[I] * COM.R[I]
    return Z


@subroutine
def INTER(job: Job, COM: Common, P: Array, W: Array, U: Array) -> None:
    """Move the feasible point P towards W, if that makes the objective lower than it is at U."""
    D = DIMENSION(job.REAL, MOST_VARIABLES)
    X = DIMENSION(job.REAL, MOST_VARIABLES)
    G = DIMENSION(job.REAL, MOST_CONSTRAINTS)
    Z1 = Z2 = Z3 = A = B = RAZON = job.REAL
    NX = COM.NX

    job = job.at(UNIT, 0)
    for J in range(1, NX + 1):
        D[J] = W[J] - P[J]
        X[J] = P[J] + 0.5 * D[J]
    PROBL(job, COM, 2, W)
    COPIA(COM.NC + COM.NIC, COM.R, G)
    Z1 <<= _squares(job, COM, P, G)
    Z2 <<= _squares(job, COM, X, G)
    Z3 <<= _squares(job, COM, W, G)
    if job.real(SQRT(Z1)) < COM.FI:
        return

    job = job.at(UNIT, 10)
    A <<= Z1 - 2.0 * Z2 + Z3
    B <<= 3.0 * Z1 - 4.0 * Z2 + Z3
    RAZON <<= B / (4.0 * A)  # without the root of section 3: donolo-interpolation
    for J in range(1, NX + 1):
        X[J] = P[J] + D[J] * RAZON

    job = job.at(UNIT, 20)
    for K in range(1, 21):
        if job.real(SQRT(SUMR(job, COM, X))) < COM.FI:
            break
        for J in range(1, NX + 1):
            X[J] = X[J] - 0.05 * D[J]

    job = job.at(UNIT, 30)
    if FOBJ(job, COM, X) < FOBJ(job, COM, U):
        COPIA(NX, X, P)
