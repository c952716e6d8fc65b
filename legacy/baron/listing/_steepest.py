"""PROGRAM STEEPEST: steepest descent."""

from legacy.baron._control import Control
from legacy.baron.listing._gradi import GRADI
from legacy.baron.reconstructed._search import REACHED, SEARCH, WATCH
from legacy.fortran import DIMENSION, FORMAT, Job, reason, subroutine, unit

UNIT = unit(__name__)
F1100 = FORMAT(1100, "I1")
F1101 = FORMAT(1101, "8F10.0")
F1105 = FORMAT(1105, "8(F10.5,3X)")
F1110 = FORMAT(1110, "1H1,///,53X,15HSOLUCION OPTIMA,//")
F711 = FORMAT(711, "10X,18HNO. DE ITERACIONES,3X,I6")
F932 = FORMAT(932, "10X,42HNO. DE EVALUACIONES DE LA FUNCION OBJETIVO,I8")
FLAT = reason(
    "small-gradient", "no component of the gradient exceeds the tolerance", converged=True
)


@subroutine
def STEEPEST(job: Job, C: Control) -> None:
    X, XN, T = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    GRAD, S = DIMENSION(job.REAL, 20), DIMENSION(job.REAL, 20)
    seen = DIMENSION(job.REAL, 20, 2)
    PASO = SUM = EPS = job.REAL
    N = NTEST = ICON = go = 0
    job = job.at(UNIT, 0)
    N = job.read_integer()  # READ 1100
    job.read_array(X, N)  # READ 1101
    job.write(F1105, X.first(N))
    for I in range(1, N + 1):
        T[I] = X[I]
    for KLM in range(C.first, C.last + 1):  # DO 1500 KLM=1,10; see baron-one-run
        job = job.at(UNIT, 0)
        NTEST = 0
        for I in range(1, N + 1):
            X[I] = T[I]
        ICON = 1
        REACHED(job, C, X, N, 0, NTEST)
        go = 11
        while go != 1500:
            job = job.at(UNIT, go)
            match go:
                case 11:
                    WATCH(job, seen, X, N, ICON - 1)
                    GRADI(job, C, GRAD, X, N)
                    PASO <<= job.real(0.1) * KLM
                    if C.step > 0:  # ours
                        PASO <<= C.step
                    for I in range(1, N + 1):
                        S[I] = -GRAD[I]
                    _, KTEST = SEARCH(job, C, PASO, X, S, N)
                    NTEST = NTEST + KTEST
                    REACHED(job, C, X, N, ICON, NTEST)
                    for I in range(1, N + 1):
                        XN[I] = X[I]
                    SUM <<= 0
                    EPS <<= C.gradient_tolerance
                    for I in range(1, N + 1):
                        SUM <<= SUM + XN[I] ** 2
                    GRADI(job, C, GRAD, XN, N)
                    go = 70
                    for I in range(1, N + 1):
                        if abs(GRAD[I]) - EPS > 0:
                            go = 50
                            break
                case 50:
                    for I in range(1, N + 1):
                        X[I] = XN[I]
                    ICON = ICON + 1  # baron-no-limit
                    go = 11
                case 70:
                    job.write(F1110)
                    job.write(F1105, XN.first(N))
                    job.write(F711, ICON)
                    job.write(F932, NTEST)
                    go = 1500
    job.stop(FLAT)
