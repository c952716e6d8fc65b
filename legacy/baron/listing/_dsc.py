"""SUBROUTINE DSC, line search A: double the step until the function rises, then fit a parabola."""

from legacy.baron._control import (
    DOUBLE_SHIFT,
    NO_LAST_PARABOLA,
    SWAPPED_POINTS,
    TIES,
    UNCOUNTED_EVALUATIONS,
    Control,
)
from legacy.baron.listing._test import TEST
from legacy.baron.reconstructed._fixes import BRACKET, UNTIE
from legacy.fortran import DIMENSION, FORMAT, IF, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)
F222 = FORMAT(222, "//////,10X,15HTAMANO DEL PASO,F10.5,////")
F902 = FORMAT(902, "/,10X,22HLONGITUD DEL INTERVALO,F10.3,/")
F96 = FORMAT(96, "///,20X,4HHLAN,4X,F10.5")
F905 = FORMAT(
    905, "//,10X,33HFACTOR DE REDUCCION DEL INTERVALO,E16.7,/,10X,21HNUMERO DE REDUCCIONES,I8"
)


@subroutine
def DSC(job: Job, C: Control, PASO: Real, X: Array, S: Array, N: int) -> tuple[Real, int]:
    """Move X along S. Returns HLAN, the multiple of S, and KTEST, the evaluations counted."""
    FUN, FR = DIMENSION(job.REAL, 4), DIMENSION(job.REAL, 4)
    SX, XN = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    tie = DIMENSION(job.REAL, 4)
    SPASO = HLAN = PLAN = SLAN = TXP = F = FN = F1 = F2 = job.REAL
    UP = BAJ = SPL = FACT = SM = FACTRE = job.REAL
    KRED = KTEST = ICON = IT = KL1 = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                job.write(F222, PASO)
                for I in range(1, N + 1):
                    SX[I] = X[I]
                SPASO <<= PASO
                KRED = 0
                HLAN <<= 0
                KTEST = 1
                go = 45
            case 45:
                PLAN <<= HLAN
                SLAN <<= HLAN
                F <<= TEST(job, C, X, N)  # baron-uncounted-evaluations: only pass 1 counts it
                if job.mends(UNCOUNTED_EVALUATIONS) and KTEST > 1:
                    KTEST = KTEST + 1
                C.value = F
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
                go = IF(ICON - 1, 38, 38, 98)
            case 98:
                go = IF(abs(PLAN - HLAN) - C.resolution, 66, 66, 91)  # baron-no-last-parabola
                if job.mends(NO_LAST_PARABOLA) and go == 66:  # the two failures are a bracket
                    PLAN <<= HLAN
                    BRACKET(job, C, FN, F, PLAN + PASO, SX, S, N, FUN)
                    KTEST = KTEST + 1
                    go = 30
            case 91:
                PASO <<= SPASO / 5
                SPASO <<= PASO
                go = 45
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
                UP <<= PLAN
                KRED = KRED + 1
                SPL <<= PLAN - TXP * PASO
                for I in range(1, 3):
                    KK = I + 1 if PLAN <= 0 else I  # 93, 94: baron-swapped-points
                    if job.mends(SWAPPED_POINTS):
                        KK = I + 1 if TXP <= 0 else I
                    FACT <<= SPL + (-1) ** KK * (PASO / 2)  # 95
                    if I == 1:
                        BAJ <<= FACT  # 901
                    for K3 in range(1, N + 1):  # 900
                        XN[K3] = SX[K3] + FACT * S[K3]
                    FUN[2 * I - 1] = TEST(job, C, XN, N)
                KTEST = KTEST + 2
                PASO <<= PASO / 2
                C.DINT <<= abs(UP - BAJ)
                go = IF(KRED - 1, 903, 904, 903)
            case 904:
                C.DINTIN <<= C.DINT
                go = 903
            case 903:
                job.write(F902, C.DINT)
                go = IF(FUN[2] - FUN[3], 12, 12, 13)
            case 12:
                KL1 = 4
                go = 21
            case 13:
                KL1 = 1
                for I in range(1, 4):
                    FUN[I] = FUN[I + 1]
                go = 21
            case 21:
                go = IF(TXP - 1, 22, 23, 22)
            case 22:
                go = IF(KL1 - 4, 24, 25, 24)
            case 25:
                FR[1] = FUN[3]
                FR[2] = FUN[2]
                FR[3] = FUN[1]
                PLAN <<= PLAN + 2 * PASO
                go = 26
            case 24:
                FR[1] = FUN[4]  # FUN has moved down already: baron-double-shift
                FR[2] = FUN[3]
                FR[3] = FUN[2]
                if job.mends(DOUBLE_SHIFT):
                    for I in range(1, 4):
                        FR[I] = FUN[4 - I]
                PLAN <<= PLAN + PASO
                go = 26
            case 26:
                for I in range(1, 4):
                    FUN[I] = FR[I]
                go = 30
            case 23:
                go = IF(KL1 - 4, 28, 29, 28)
            case 29:
                PLAN <<= PLAN - 2 * PASO
                go = 30
            case 28:
                PLAN <<= PLAN - PASO
                go = 30
            case 30:
                if FUN[1] - 2 * FUN[2] + FUN[3] == 0:  # baron-zero-divisor
                    SM <<= 0
                else:
                    SM <<= PASO * (FUN[1] - FUN[3]) / (FUN[1] - 2 * FUN[2] + FUN[3])
                SM <<= SM / 2  # 76
                HLAN <<= PLAN + SM  # baron-hlan-card
                go = 101
            case 101:
                for I in range(1, N + 1):
                    XN[I] = SX[I] + PLAN * S[I]
                F1 <<= TEST(job, C, XN, N)
                for I in range(1, N + 1):
                    XN[I] = SX[I] + HLAN * S[I]
                F2 <<= TEST(job, C, XN, N)
                KTEST = KTEST + 2
                go = IF(F1 - F2, 42, 42, 43)
            case 42:
                for I in range(1, N + 1):
                    X[I] = SX[I] + PLAN * S[I]
                HLAN <<= PLAN
                C.value = F1
                go = 44
            case 43:
                for I in range(1, N + 1):
                    X[I] = SX[I] + HLAN * S[I]
                C.value = F2
                go = 44
            case 44:
                PASO <<= SPASO / 5
                job.write(F96, HLAN)
                SPASO <<= PASO
                go = IF(abs(SLAN - HLAN) - C.line_tolerance, 103, 103, 45)
            case 103:
                if not job.mends(NO_LAST_PARABOLA):
                    HLAN <<= (SLAN + HLAN) / 2.0  # baron-no-last-parabola: X is not moved to match
                go = 66
            case 66:
                job.write(F96, HLAN)
                if C.DINT > 0:  # baron-unset-interval
                    FACTRE <<= C.DINTIN / C.DINT
                job.write(F905, FACTRE, KRED)
                return HLAN, KTEST
