"""The initial level, trend and seasonal factors: labels 232 to 210 of both main programs.

The two listings repeat these statements, and differ only in FORMATs 401 and 404.
"""

from legacy.bures._bugs import MID_YEAR, TREND_OUTSIDE
from legacy.fortran import DIMENSION, FORMAT, IF, Array, Job, Real, hollerith, subroutine, unit

UNIT = unit(__name__)
FS1, FS2 = hollerith("FT("), hollerith(")=")
F403 = FORMAT(403, "10X,7H SLAST=,F16.8,5X,7H ALAST=,F16.8")
F420 = FORMAT(420, "1H0,30X,11H RESULTADOS")
F452 = FORMAT(452, "1H ,10X,4E14.8")


@subroutine
def INITIAL(
    job: Job, V: Array, FT: Array, AFT: Array, L: int, M: int, F401: int, F404: int
) -> tuple[Real, Real]:
    """SLAST and ALAST, from the first M observations."""
    VTAS = DIMENSION(job.REAL, 30)
    AL = AM = AI = F = U = SUMAFT = SLAST = ALAST = job.REAL
    AL <<= L
    AM <<= M
    # The mean of each period gives the level and the trend.
    K = 0
    I = 1
    go = 232
    while True:
        job = job.at(UNIT, go)
        match go:
            case 232:
                VTAS[I] = 0.0
                go = 230
            case 230:
                K = K + 1
                VTAS[I] = VTAS[I] + V[K]
                go = IF(K - I * L, 230, 231, 231)
            case 231:
                VTAS[I] = VTAS[I] / AL  # bures-listing-scan: the scan has AI for AL
                go = IF(K - M, 200, 233, 233)
            case 200:
                I = I + 1
                go = 232
            case 233:
                job.write(F420)
                job.write(F401)
                MA = M // L
                job.write(F452, VTAS.first(MA))
                ALAST <<= (VTAS[MA] - VTAS[1]) / (AM - AL)
                SLAST <<= VTAS[1]
                job.write(F403, SLAST, ALAST)
                # A season's factor is the mean ratio of its values to the trend line.
                for I in range(1, L + 1):
                    FT[I] = 0.0
                K = 0
                for J in range(1, M + 1, L):
                    K = K + 1
                    for I in range(1, L + 1):
                        AI <<= I
                        F <<= (L + 1) // 2  # bures-mid-year: integer division gives 6, not 6.5
                        if job.mends(MID_YEAR):
                            F <<= (AL + 1.0) / 2.0
                        JJ = J + I - 1
                        if job.mends(TREND_OUTSIDE):
                            FT[I] = FT[I] + V[JJ] / (VTAS[K] - (F - AI) * ALAST)
                        else:  # bures-trend-outside: a bracket closes too early
                            FT[I] = FT[I] + V[JJ] / (VTAS[K] - (F - AI)) * ALAST
                for I in range(1, L + 1):
                    FT[I] = FT[I] / (AM / AL)  # bures-listing-scan: the scan has AI for AL
                # Scale the factors so that their mean is 1.
                SUMAFT <<= 0.0
                for I in range(1, L + 1):
                    SUMAFT <<= SUMAFT + FT[I]
                U <<= AL / SUMAFT
                for I in range(1, L + 1):
                    FT[I] = FT[I] * U
                    AFT[I] = FT[I]
                job.write(F404)
                for I in range(1, L + 1):
                    job.items(FS1, I, FS2, FT[I])
                return SLAST, ALAST
