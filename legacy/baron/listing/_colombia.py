"""PROGRAM COLOMBIA: the rotating directions of Davies, Swann and Campey."""

from legacy.baron._control import Control
from legacy.baron.listing._gramsch import GRAMSCH
from legacy.baron.reconstructed._search import REACHED, SEARCH
from legacy.fortran import DIMENSION, FORMAT, IF, Job, reason, subroutine, unit

UNIT = unit(__name__)
F41 = FORMAT(41, "I2,6F10.0")
F42 = FORMAT(42, "10X,10HSOL OPTIMA,/")
F141 = FORMAT(141, "30X,8F10.5")
F933 = FORMAT(933, "10X,18HNO. DE ITERACIONES,I8")
F932 = FORMAT(932, "10X,42HNO. DE EVALUACIONES DE LA FUNCION OBJETIVO,I8")
STILL = reason(
    "small-step", "a round of line searches advanced by no more than the tolerance", converged=True
)


@subroutine
def COLOMBIA(job: Job, C: Control) -> None:
    PLANO, SWT, SDEL = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    DIRO, SDIRO = DIMENSION(job.REAL, 10, 10), DIMENSION(job.REAL, 10, 10)
    S, X, TX = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    PASO = SPASO = RE = job.REAL
    N = NTEST = IT = K1 = go = 0
    job = job.at(UNIT, 0)
    N = job.read_integer()  # READ 41
    job.read_array(X, N)
    for KJ9 in range(1, N + 1):
        TX[KJ9] = X[KJ9]
    for KLMI in range(C.first, C.last + 1):  # DO 2222 KLMI=1,10; see baron-one-run
        job = job.at(UNIT, 0)
        NTEST = 0
        PASO <<= job.real(0.1) * KLMI
        if C.step > 0:  # ours
            PASO <<= C.step
        SPASO <<= PASO
        IT = 0
        for I in range(1, N + 1):
            for J in range(1, N + 1):
                DIRO[I, J] = 1 if I == J else 0  # 2, 3
        for KJ9 in range(1, N + 1):
            X[KJ9] = TX[KJ9]
        REACHED(job, C, X, N, IT, NTEST)
        go = 32
        while go != 2222:
            job = job.at(UNIT, go)
            match go:
                case 32:
                    IT = IT + 1
                    for I in range(1, N + 1):  # 33
                        for J in range(1, N + 1):
                            S[J] = DIRO[J, I]
                        PASO <<= SPASO
                        HLAN, KTEST = SEARCH(job, C, PASO, X, S, N)
                        NTEST = NTEST + KTEST
                        PLANO[I] = HLAN
                    REACHED(job, C, X, N, IT, NTEST)
                    for I in range(1, N + 1):
                        SWT[I] = 0
                    KSUM = 0
                    for I in range(1, N + 1):
                        if abs(PLANO[I]) - C.move_tolerance <= 0:
                            SWT[I] = 1  # 21
                            KSUM = KSUM + 1
                    go = IF(KSUM, 18, 17, 18)
                case 18:
                    K1 = 0
                    for I in range(1, N + 1):
                        if SWT[I] == 0:
                            K1 = K1 + 1  # 23
                            SDEL[K1] = PLANO[I]
                            for J in range(1, N + 1):
                                SDIRO[J, K1] = DIRO[J, I]
                    go = IF(K1, 51, 31, 51)
                case 51:
                    RE <<= GRAMSCH(job, SDIRO, N, K1, SDEL)
                    KM1 = K1 + 1
                    for I in range(1, N + 1):
                        if SWT[I] != 0:
                            for J in range(1, N + 1):  # 24
                                SDIRO[J, KM1] = DIRO[J, I]
                            SDEL[KM1] = PLANO[I]
                            KM1 = KM1 + 1
                    for I in range(1, N + 1):
                        for J in range(1, N + 1):  # baron-full-copy
                            DIRO[I, J] = SDIRO[I, J]
                    go = 28
                case 17:
                    RE <<= GRAMSCH(job, DIRO, N, N, PLANO)
                    go = 28
                case 28:
                    go = IF(RE - C.advance_tolerance, 31, 31, 32)
                case 31:
                    job.write(F42)
                    job.write(F141, X.first(N))
                    job.write(F933, IT)
                    job.write(F932, NTEST)
                    go = 2222
    job.stop(STILL)
