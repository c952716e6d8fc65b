"""Appendix 2: the method of Friedman and Savage, which moves one weight at a time by a fixed step.

In the listing a PUNCH of the same items follows each PRINT. We leave the PUNCH out.
"""

from legacy.bures._bugs import OUT_OF_RANGE
from legacy.bures.listing._fletcher_powell import SMALL_GAIN
from legacy.bures.listing._initial import INITIAL
from legacy.bures.listing._varian import VARIAN
from legacy.fortran import DIMENSION, FORMAT, IF, Array, Job, hollerith, reason, subroutine, unit

UNIT = unit(__name__)
FS3, FS4 = hollerith("X("), hollerith(")=")
F301 = FORMAT(301, "10X,3H N=,I2,5X,3H M=,I2,5X, 3HL=,I2")  # bures-comma: 3H takes the comma
F400 = FORMAT(400, "10X,3H E=,F12.8")
F401 = FORMAT(401, "1H ,23X,27H PROMEDIO DE VENTAS ANUALES")
F402 = FORMAT(402, "28X,16H SERIE DE TIEMPO")
F404 = FORMAT(404, "1H ,8X,3(2X,A3,I2,A2,F12.8)")
F407 = FORMAT(407, "10X,6H AINC=,F12.8")
F410 = FORMAT(410, "1H0,15X,4HX(1),8X,4HX(2),7X,4HX(3),10X,3HVAR")
F411 = FORMAT(411, "10X,3F12.8,F16.8")
F412 = FORMAT(412, "1X,3(1X,A2,I1,A2,F11.8),1X,4HVAR=,F14.8")
F415 = FORMAT(415, "1H0,10X,5HX(1)=,F10.8,2X,5HX(2)=,F10.8,2X,5HX(3)=,F10.8")
F421 = FORMAT(421, "1H1,33X,6H DATOS")
F422 = FORMAT(422, "10X,5HX(1)=,F 6.4,2X,5HX(2)=,F 6.4,2X,5HX(3)=,F 6.4,2X,4HVAR=,F10.4")
F423 = FORMAT(423, "26X,20HMEJOR PUNTO OBTENIDO")
F451 = FORMAT(451, "1H ,10X,4E14.8")

NO_GAIN = reason("no-gain", "a step in each weight in turn brought no improvement", converged=True)
OUTSIDE = reason("out-of-range", "the steps carried the weights out of the range 0 to 1")
TOO_LARGE = reason(
    "too-large", "no standard deviation was below 10,000,000, which the listing takes for infinity"
)


@subroutine
def _in_range(X: Array) -> bool:
    """Not in the listing. It only chooses the reason that we report."""
    return X[1] >= 0 and X[1] <= 1 and X[2] >= 0 and X[2] <= 1 and X[3] >= 0 and X[3] <= 1


def main(job: Job) -> None:
    X = DIMENSION(job.REAL, 3)
    FT = DIMENSION(job.REAL, 12)
    AFT = DIMENSION(job.REAL, 12)
    V = DIMENSION(job.REAL, 100)
    XX = DIMENSION(job.REAL, 3)
    PRON = DIMENSION(job.REAL, 99)
    E = AINC = SLAST = ALAST = ASLAST = AALAST = VAR = VVAR = job.REAL
    N = M = L = MM = JR = KK = go = 0
    # The listing counts nothing. Table 3 counts the calls of VARIAN in one search, and so do we.
    iterations = earlier_calls = ending = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                job.write(F421)
                E <<= job.read()  # READ,
                job.write(F400, E)
                N, M, L = job.read_integer(), job.read_integer(), job.read_integer()  # READ,
                job.write(F301, N, M, L)
                job.read_array(V, N)  # READ,
                job.write(F402)
                job.write(F451, V.first(N))
                AINC <<= job.read()  # READ,
                job.write(F407, AINC)
                SLAST, ALAST = INITIAL(job, V, FT, AFT, L, M, F401, F404)
                ASLAST <<= SLAST
                AALAST <<= ALAST
                go = 22
            case 22:
                if job.out_of_cards:  # ours: bures-cards
                    job.stop(ending)
                iterations, earlier_calls = -1, job.calls
                job.read_array(X, 3)  # READ,
                job.write(F415, X)
                job.write(F410)
                MM = 0
                JR = 0
                VVAR <<= 10000000.0
                KK = 1
                go = 995
            case 995:
                go = IF(X[KK] - 1.0, 994, 994, 993)
            case 994:
                go = IF(X[KK] - 0.0, 993, 990, 990)
            case 990:
                SLAST <<= ASLAST
                ALAST <<= AALAST
                for J in range(1, L + 1):
                    FT[J] = AFT[J]
                SLAST, ALAST, VAR = VARIAN(job, X, V, FT, SLAST, ALAST, L, M, N, PRON)
                job.write(F411, X, VAR)
                go = IF((abs(VAR - VVAR) / VVAR) - E, 19, 19, 20)
            case 20:
                go = IF(VAR - VVAR, 999, 998, 998)
            case 999:
                VVAR <<= VAR
                for I in range(1, 4):
                    XX[I] = X[I]
                iterations += 1
                job.reached(XX, 3, VVAR, iterations, job.calls - earlier_calls)
                JR = 0
                X[KK] = X[KK] + AINC
                go = 995
            case 993:
                if job.mends(OUT_OF_RANGE):
                    go = 998
                    continue
                KK = KK + 1  # bures-out-of-range: X(KK) is not stepped back, as it is at 998
                go = IF(KK - 4, 997, 996, 996)
            case 998:
                X[KK] = X[KK] - AINC
                KK = KK + 1
                JR = JR + 1
                go = IF(KK - 4, 981, 982, 982)
            case 982:
                KK = 1
                go = 981
            case 981:
                go = IF(JR - 3, 997, 28, 28)
            case 997:
                X[KK] = X[KK] + AINC
                go = 995
            case 28:
                job.write(F423)
                job.write(F422, XX, VVAR)
                ending = TOO_LARGE
                if iterations >= 0:
                    job.reached(XX, 3, VVAR, iterations, job.calls - earlier_calls)
                    ending = NO_GAIN if _in_range(X) else OUTSIDE
                go = 22
            case 996:
                KK = 1
                MM = MM + 1
                go = IF(MM - 4, 992, 991, 991)
            case 991:
                go = 28
            case 992:
                X[KK] = X[KK] + AINC
                go = 995
            case 19:
                job.write(F412)
                for I in range(1, 4):  # bures-cards: the listing runs to L, past the end of X
                    job.items(FS3, I, FS4, X[I])
                job.items(VAR)
                job.reached(X, 3, VAR, iterations + 1, job.calls - earlier_calls)
                job.stop(SMALL_GAIN if _in_range(X) else OUTSIDE)
