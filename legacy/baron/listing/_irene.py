"""PROGRAM IRENE: Powell's conjugate directions."""

from legacy.baron._control import DIRECTION_INDEX, UNCOUNTED_EVALUATIONS, Control
from legacy.baron.listing._test import TEST
from legacy.baron.reconstructed._search import REACHED, SEARCH
from legacy.fortran import DIMENSION, FORMAT, IF, Job, reason, subroutine, unit

UNIT = unit(__name__)
F40 = FORMAT(40, "I2,7F10.0")
F99 = FORMAT(99, "20X,16H SOLUCION OPTIMA")
F42 = FORMAT(42, "4X,8(F10.5,2X)")
F933 = FORMAT(933, "10X,18HNO. DE ITERACIONES,I8")
F932 = FORMAT(932, "10X,42HNO. DE EVALUACIONES DE LA FUNCION OBJETIVO,I8")
STILL = reason(
    "small-step",
    "a round of line searches moved no variable by more than the tolerance",
    converged=True,
)


@subroutine
def IRENE(job: Job, C: Control) -> None:
    P, DIR = DIMENSION(job.REAL, 10, 11), DIMENSION(job.REAL, 10, 10)
    X, XP, XN = DIMENSION(job.REAL, 10), DIMENSION(job.REAL, 10), DIMENSION(job.REAL, 10)
    S, FP1, FP2 = DIMENSION(job.REAL, 10), DIMENSION(job.REAL, 10), DIMENSION(job.REAL, 10)
    TX = DIMENSION(job.REAL, 20)
    PASO = SPASO = BAJ = DELTA = F1 = F2 = F3 = TERM = SIDE = job.REAL
    N = N1 = M = IT = NTEST = go = 0
    job = job.at(UNIT, 0)
    N = job.read_integer()  # READ 40
    job.read_array(X, N)
    for KJ9 in range(1, N + 1):
        TX[KJ9] = X[KJ9]
    for KLMI in range(C.first, C.last + 1):  # DO 2222 KLMI=1,10; see baron-one-run
        job = job.at(UNIT, 0)
        PASO <<= job.real(0.1) * KLMI
        if C.step > 0:  # ours
            PASO <<= C.step
        IT = 0
        NTEST = 0
        for KJ9 in range(1, N + 1):
            X[KJ9] = TX[KJ9]
        SPASO <<= PASO
        for I in range(1, N + 1):
            for J in range(1, N + 1):
                DIR[I, J] = 1 if I == J else 0  # 3, 2
        REACHED(job, C, X, N, IT, NTEST)
        go = 25
        while go != 2222:
            job = job.at(UNIT, go)
            match go:
                case 25:
                    for I in range(1, N + 1):
                        P[I, 1] = X[I]
                        XP[I] = X[I]
                    IT = IT + 1
                    N1 = N + 1
                    for I in range(2, N1 + 1):
                        PASO <<= SPASO
                        for J in range(1, N + 1):
                            S[J] = DIR[J, I - 1]
                        _, KTEST = SEARCH(job, C, PASO, X, S, N)
                        NTEST = NTEST + KTEST
                        for J in range(1, N + 1):
                            XN[J] = X[J]
                            P[J, I] = X[J]
                    for I in range(1, N + 1):
                        FP1[I] = P[I, 1]
                        FP2[I] = P[I, 2]
                    M = 2
                    BAJ <<= TEST(job, C, FP1, N) - TEST(job, C, FP2, N)
                    for I in range(2, N + 1):
                        for J in range(1, N + 1):
                            FP1[J] = P[J, I]
                            FP2[J] = P[J, I + 1]
                        DELTA <<= TEST(job, C, FP1, N) - TEST(job, C, FP2, N)
                        if DELTA - BAJ >= 0:
                            BAJ <<= DELTA  # 10
                            M = M + 1  # baron-direction-index: a count, where the index was meant
                            if job.mends(DIRECTION_INDEX):
                                M = I + 1
                    for I in range(1, N + 1):
                        FP1[I] = P[I, 1]
                        FP2[I] = P[I, N1]
                    F1 <<= TEST(job, C, FP1, N)
                    F2 <<= TEST(job, C, FP2, N)
                    for I in range(1, N + 1):
                        FP1[I] = 2.0 * FP2[I] - FP1[I]
                    F3 <<= TEST(job, C, FP1, N)  # baron-uncounted-evaluations: IRENE's own calls
                    if job.mends(UNCOUNTED_EVALUATIONS):
                        NTEST = NTEST + 2 * N + 3
                    TERM <<= (F1 - 2 * F2 + F3) * (F1 - F2 - BAJ) ** 2
                    SIDE <<= 0.5 * BAJ * (F1 - F3) ** 2
                    go = IF(F3 - F1, 13, 14, 14)
                case 13:
                    go = IF(TERM - SIDE, 15, 14, 14)
                case 14:
                    for I in range(1, N + 1):
                        X[I] = P[I, N1]
                    go = 17
                case 15:
                    for I in range(1, N + 1):
                        S[I] = P[I, N1] - P[I, 1]
                        FP1[I] = P[I, N1]
                    PASO <<= SPASO
                    _, KTEST = SEARCH(job, C, PASO, FP1, S, N)  # baron-uncounted-evaluations
                    if job.mends(UNCOUNTED_EVALUATIONS):
                        NTEST = NTEST + KTEST
                    M = M - 1  # baron-minus-card
                    go = IF(M - N, 32, 33, 32)
                case 32:
                    for I in range(1, N + 1):
                        DIR[I, N1] = 0  # baron-spare-column
                    for I in range(M, N + 1):
                        for J in range(1, N + 1):
                            DIR[J, I] = DIR[J, I + 1]
                    go = 33
                case 33:
                    for I in range(1, N + 1):
                        X[I] = FP1[I]
                        DIR[I, N] = S[I]
                    go = 17
                case 17:
                    REACHED(job, C, X, N, IT, NTEST)
                    go = 21
                    for I in range(1, N + 1):
                        if abs(P[I, N1] - P[I, 1]) - C.move_tolerance > 0:
                            go = 25
                            break
                case 21:
                    job.write(F99)
                    job.write(F42, X.first(N))
                    job.write(F933, IT)
                    job.write(F932, NTEST)
                    go = 2222
    job.stop(STILL)
