"""PROGRAM NEWREVIS: Newton's method, with a line search."""

from legacy.baron._control import Control
from legacy.baron.listing._gradi import GRADI
from legacy.baron.listing._hess import HESS
from legacy.baron.reconstructed._minv import MINV
from legacy.baron.reconstructed._search import REACHED, SEARCH, SINGULAR, STRANDED, WATCH
from legacy.fortran import DIMENSION, FORMAT, IF, Job, reason, subroutine, unit

UNIT = unit(__name__)
F1140 = FORMAT(1140, "I2")
F1141 = FORMAT(1141, "8F10.0")
F40 = FORMAT(40, "10X,5F10.5")
F1110 = FORMAT(1110, "1H1,///,53X,15HSOLUCION OPTIMA,/")
F1146 = FORMAT(1146, "55X,F12.8")
F932 = FORMAT(932, "10X,42HNO. DE EVALUACIONES DE LA FUNCION OBJETIVO,I8")
F933 = FORMAT(933, "10X,18HNO. DE ITERACIONES,I8")
FLAT = reason("small-gradient", "the gradient's length is within the tolerance", converged=True)


@subroutine
def NEWREVIS(job: Job, C: Control) -> None:
    X, TX, GRAD = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    S, FG = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    F, FM1 = DIMENSION(job.REAL, 15, 15), DIMENSION(job.REAL, 4, 4)
    seen = DIMENSION(job.REAL, 20, 2)
    PASO = SPASO = DET = SS = GR = job.REAL
    N = NTEST = ICON = go = 0
    job = job.at(UNIT, 0)
    N = job.read_integer()  # READ 1140
    job.read_array(X, N)  # READ 1141
    for KJ9 in range(1, N + 1):
        TX[KJ9] = X[KJ9]
    for KLMI in range(C.first, C.last + 1):  # DO 2222 KLMI=1,10; see baron-one-run
        job = job.at(UNIT, 0)
        NTEST = 0
        PASO <<= job.real(0.1) * KLMI
        if C.step > 0:  # ours
            PASO <<= C.step
        SPASO <<= PASO
        for KJ9 in range(1, N + 1):
            X[KJ9] = TX[KJ9]
        ICON = 1
        REACHED(job, C, X, N, 0, NTEST)
        go = 101
        while go != 2222:
            job = job.at(UNIT, go)
            match go:
                case 101:
                    WATCH(job, seen, X, N, ICON - 1)
                    GRADI(job, C, GRAD, X, N)
                    HESS(job, C, F, X, N)
                    go = IF(ICON - 1, 50, 51, 50)
                case 51:
                    for I in range(1, N + 1):
                        job.write(F40)
                        for J in range(1, N + 1):
                            job.items(F[I, J])
                    go = 50
                case 50:
                    go = IF(N - 2, 324, 325, 324)
                case 325:
                    DET <<= F[1, 1] * F[2, 2] - F[1, 2] * F[2, 1]
                    if DET == 0:  # ours: baron-singular-stop
                        job.stop(SINGULAR)
                    FM1[1, 1] = F[2, 2] / DET
                    FM1[2, 2] = F[1, 1] / DET
                    FM1[1, 2] = -F[1, 2] / DET
                    FM1[2, 1] = -F[2, 1] / DET
                    go = 200
                case 324:
                    for I in range(1, N + 1):
                        for J in range(1, N + 1):
                            FM1[I, J] = F[I, J]
                    DET <<= MINV(job, FM1, N)  # baron-minv: DET is never tested
                    go = 200
                case 200:
                    for I in range(1, N + 1):
                        FG[I] = 0
                        for J in range(1, N + 1):
                            FG[I] = FG[I] + FM1[I, J] * GRAD[J]
                        S[I] = -FG[I]
                    for I in range(1, N + 1):
                        job.write(F40)
                        for J in range(1, N + 1):
                            job.items(FM1[I, J])
                    STRANDED(job, DET, S, N)  # ours
                    _, KTEST = SEARCH(job, C, PASO, X, S, N)
                    NTEST = NTEST + KTEST
                    REACHED(job, C, X, N, ICON, NTEST)
                    GRADI(job, C, GRAD, X, N)
                    SS <<= 0
                    for I in range(1, N + 1):
                        SS <<= SS + GRAD[I] ** 2
                    GR <<= SS**0.5
                    go = IF(GR - C.gradient_tolerance, 33, 33, 320)
                case 33:
                    job.write(F1110)
                    for I in range(1, N + 1):
                        job.write(F1146, X[I])
                    go = 2228
                case 320:
                    ICON = ICON + 1  # baron-no-limit
                    PASO <<= SPASO
                    go = 101
                case 2228:
                    job.write(F932, NTEST)
                    job.write(F933, ICON)
                    go = 2222
    job.stop(FLAT)
