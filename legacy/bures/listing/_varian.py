"""SUBROUTINE VARIAN: Winters' smoothing, and the standard deviation of its forecast errors."""

from legacy.bures._bugs import NEXT_MONTH
from legacy.fortran import DIMENSION, IF, SQRT, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)


@subroutine
def VARIAN(
    job: Job,
    X: Array,
    V: Array,
    FT: Array,
    SLAST: Real,
    ALAST: Real,
    L: int,
    M: int,
    N: int,
    PRON: Array,
) -> tuple[Real, Real, Real]:
    """Returns SLAST, ALAST and VAR: the last level and trend, and the standard deviation.

    PRON, the forecasts, is a local array in the listing. We pass it in, so that it can be plotted.
    """
    ERR = DIMENSION(job.REAL, 99)
    AM = AN = VDESES = VAR = job.REAL
    caller = job
    AM <<= M
    AN <<= N
    K = 0
    J = 0
    go = 225
    while True:
        job = job.at(UNIT, go)
        match go:
            case 225:
                K = K + 1
                J = J + 1
                go = IF(J - L, 213, 213, 214)
            case 214:
                J = 1
                go = 213
            case 213:
                go = IF(K - M, 220, 220, 221)
            case 221:
                # bures-period: the listing has the constant 12 where we have L.
                IND = J - L * (J // L) + 1  # bures-next-month: the factor of the month after
                if job.mends(NEXT_MONTH):
                    IND = J
                PRON[K] = (VDESES + ALAST) * FT[IND]
                ERR[K] = V[K] - PRON[K]
                go = 220
            case 220:
                VDESES <<= (X[1] * V[K]) / FT[J] + (1.0 - X[1]) * (SLAST + ALAST)
                FT[J] = (X[2] * V[K]) / VDESES + (1.0 - X[2]) * FT[J]
                ALAST <<= X[3] * (VDESES - SLAST) + (1.0 - X[3]) * ALAST
                SLAST <<= VDESES
                go = IF(K - N, 225, 203, 203)
            case 203:  # the standard deviation of the forecast errors
                VAR <<= 0.0
                MM = M + 1
                for K in range(MM, N + 1):
                    VAR <<= VAR + ERR[K] * ERR[K]
                VAR <<= SQRT(VAR / ((AN - AM) - 1.0))
                caller.evaluated(X, 3, VAR)
                return SLAST, ALAST, VAR
