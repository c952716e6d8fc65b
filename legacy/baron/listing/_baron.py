"""SUBROUTINE BARON, line search B: double the step until the function rises; golden section."""

from legacy.baron._control import METHOD_B_UNLISTED, TIES, Control
from legacy.baron.listing._test import TEST
from legacy.baron.reconstructed._fixes import UNTIE
from legacy.fortran import DIMENSION, IF, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)


@subroutine
def BARON(job: Job, C: Control, PASO: Real, X: Array, S: Array, N: int) -> tuple[Real, int]:
    """Move X along S. Returns HLAN, the multiple of S, and KTEST, the evaluations counted."""
    FUN, W = DIMENSION(job.REAL, 4), DIMENSION(job.REAL, 2)
    SX, XN = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    tie = DIMENSION(job.REAL, 4)
    SPASO = HLAN = PLAN = SLAN = TXP = F = FN = F1 = F2 = job.REAL
    UP = BAJ = SPL = FACT = DINT = DINTIN = job.REAL
    KRED = KTEST = ICON = IT = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                for I in range(1, N + 1):
                    SX[I] = X[I]
                SPASO <<= PASO
                HLAN <<= 0
                KRED = 0
                KTEST = 1
                PLAN <<= HLAN  # 45
                SLAN <<= HLAN
                F <<= TEST(job, C, X, N)
                ICON = 0  # 70
                IT = 1
                TXP <<= 1
                PLAN <<= PLAN + PASO
                go = 6
            case 6:
                for I in range(1, N + 1):
                    XN[I] = SX[I] + PLAN * S[I]
                FN <<= TEST(job, C, XN, N)
                KTEST = KTEST + 1
                if job.mends(TIES):
                    PLAN, PASO, IT, LEVEL = UNTIE(F, FN, PLAN, PASO, IT, tie)
                    if LEVEL:
                        go = 2
                        continue
                go = IF(F - FN, 2, 3, 3)  # baron-ties: an equal value counts as a success
            case 2:
                ICON = ICON + 1
                go = IF(IT - 1, 4, 5, 4)
            case 5:
                go = IF(ICON - 1, 38, 38, 101)
            case 101:
                UP <<= PLAN + 2.0 * PASO
                BAJ <<= PLAN
                go = 102
            case 38:
                PLAN <<= HLAN
                TXP <<= -1
                PLAN <<= PLAN + TXP * PASO
                go = 6
            case 3:
                PASO <<= 2 * PASO
                PLAN <<= PLAN + TXP * PASO
                F <<= FN
                IT = IT + 1
                go = 6
            case 4:
                FUN[4] = FN
                FUN[2] = F
                SPL <<= PLAN - TXP * PASO
                for I in range(1, 3):
                    KK = I + 1 if PLAN <= 0 else I  # 93, 94
                    FACT <<= SPL + (-1) ** KK * (PASO / 2)  # 95
                    for K3 in range(1, N + 1):
                        XN[K3] = SX[K3] + FACT * S[K3]
                    FUN[2 * I - 1] = TEST(job, C, XN, N)
                KTEST = KTEST + 2
                PASO <<= PASO / 2
                go = IF(FUN[2] - FUN[3], 12, 12, 13)
            case 12:
                KLI = 4
                PLAN <<= PLAN - 2 * TXP * PASO
                go = 21
            case 13:
                PLAN <<= PLAN - TXP * PASO
                go = 21
            case 21:
                UP <<= PLAN + TXP * PASO
                BAJ <<= PLAN - TXP * PASO
                go = 102
            case 102:
                F1 <<= (3.0 - job.real(5) ** 0.5) / 2.0  # baron-root-of-5
                F2 <<= 1 - F1
                go = 23
            case 23:
                W[1] = BAJ + (UP - BAJ) * F1
                W[2] = BAJ + (UP - BAJ) * F2
                KRED = KRED + 1
                DINT <<= abs(UP - BAJ)
                go = IF(KRED - 1, 903, 904, 903)
            case 904:
                DINTIN <<= DINT
                go = 903
            case 903:
                for I in range(1, 3):  # baron-two-points-a-step: one of the two is known
                    for J in range(1, N + 1):
                        XN[J] = X[J] + W[I] * S[J]
                    FUN[I] = TEST(job, C, XN, N)
                KTEST = KTEST + 2
                go = IF(abs(W[1] - W[2]) - C.line_tolerance, 24, 24, 25)
            case 25:
                go = IF(FUN[1] - FUN[2], 26, 26, 27)
            case 26:
                UP <<= W[2]
                go = 23
            case 27:
                BAJ <<= W[1]
                go = 23
            case 24:
                HLAN <<= (W[1] + W[2]) / 2
                go = IF(abs(HLAN) - C.resolution, 967, 967, 966)
                if job.mends(TIES) and tie[4] == 1 and FUN[1] == FUN[2] and FUN[1] == F and IT == 1:
                    go = 967  # baron-ties: on a level line the golden section drifts to one end
                    continue
                if C.method == METHOD_B_UNLISTED:  # ours: baron-unlisted-version
                    go = 966
            case 967:
                HLAN <<= 0.0
                go = 966
            case 966:
                for I in range(1, N + 1):
                    X[I] = SX[I] + HLAN * S[I]
                return HLAN, KTEST  # 66
