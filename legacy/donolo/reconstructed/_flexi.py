"""Reconstruction: FLEXI's main search (sections 4.1 and 4.2; donolo-flexi)."""

from legacy.donolo._bugs import STALE_VALUES
from legacy.donolo._cycle import WORDS, repeats
from legacy.donolo.reconstructed._centr import CENTR
from legacy.donolo.reconstructed._common import MOST_VARIABLES, Common, vertex
from legacy.donolo.reconstructed._copia import COPIA
from legacy.donolo.reconstructed._datsw import DATSW
from legacy.donolo.reconstructed._feasbl import FEASBL
from legacy.donolo.reconstructed._fuera import FUERA
from legacy.donolo.reconstructed._inic import INIC
from legacy.donolo.reconstructed._maxvl import MAXVL
from legacy.donolo.reconstructed._minvl import MINVL
from legacy.donolo.reconstructed._probl import FOBJ
from legacy.donolo.reconstructed._reduc import REDUC
from legacy.donolo.reconstructed._sumr import SUMR
from legacy.donolo.reconstructed._writx import WRITX
from legacy.fortran import DIMENSION, FORMAT, IF, SQRT, Array, Job, Real, reason, subroutine, unit

UNIT = unit(__name__)
F101 = FORMAT(
    101,
    "'0EL CRITERIO DE TOLERANCIA INICIAL ES',E14.6/"
    "' LA SUMA DE LAS RESTRICCIONES NO SATISFECHAS ES'/1X,E15.6",
)
F102 = FORMAT(102, "'0EL VECTOR INICIAL X, NO SATISFACE EL CRITERIO DE'/' TOLERANCIA INICIAL'")
F103 = FORMAT(
    103,
    "'0EL VECTOR ENCONTRADO POR EL PROGRAMA QUE'/' SATISFACE LA TOLERANCIA INICIAL ES'/(1X,5E15.6)",
)
F104 = FORMAT(104, "'0SUMA DE RESTRICCIONES NO SATISFECHAS =',E15.7")
F105 = FORMAT(105, "/'0ITERACION NUMERO =',I7/' CRITERIO DE TOLERANCIA =',E14.6")
F106 = FORMAT(106, "'0POLIEDRO INICIAL'")
F107 = FORMAT(107, "1X,5E16.7")
F108 = FORMAT(108, "'0REFLEXION'/(1X,5E16.7)")
F109 = FORMAT(109, "'0EXPANSION'/(1X,5E16.7)")
F110 = FORMAT(110, "'0CONTRACCION'/(1X,5E16.7)")
F111 = FORMAT(111, "'0REDUCCION'")
F112 = FORMAT(112, "1X,5E16.7")
F113 = FORMAT(113, "/'0NUMERO TOTAL DE ITERACIONES =',I7/' LIMITE DE CONVERGENCIA =',E14.6")
F114 = FORMAT(114, "'0ESTOS SON RESULTADOS FINALES'")
CYCLE = reason(
    "endless-loop",
    "the search came back to an earlier polyhedron, and would repeat itself for ever; try another "
    "start or step",
)


@subroutine
def FLEXI(job: Job, COM: Common, V: Array, CONV: Real, ALFA: Real, BETA: Real, GAMMA: Real) -> None:
    """Search from V until the tolerance falls below CONV."""
    X = DIMENSION(job.REAL, MOST_VARIABLES, MOST_VARIABLES + 1)
    F = DIMENSION(job.REAL, MOST_VARIABLES + 1)
    C = DIMENSION(job.REAL, MOST_VARIABLES)
    XR = DIMENSION(job.REAL, MOST_VARIABLES)
    XE = DIMENSION(job.REAL, MOST_VARIABLES)
    seen = DIMENSION(job.REAL, WORDS)
    FV = FR = FE = T = D1 = D2 = ETA = SUMA = TETA = job.REAL
    NX, N1, XNX = COM.NX, COM.NX + 1, COM.XNX
    IH = IL = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                COM.ITER = 0
                COM.PASO <<= COM.TAM
                COM.FI <<= job.real(2.0) * (COM.NC + 1) * COM.TAM
                FV <<= FOBJ(job, COM, V)
                job.reached(V, NX, FV, 0, job.calls)
                T <<= SQRT(SUMR(job, COM, V))
                job.write(F101, COM.FI, T)
                go = IF(T - COM.FI, 20, 10, 10)
            case 10:  # Repair the start. The smaller PASO also sizes the first polyhedron.
                WRITX(job, COM, V, FV)
                job.write(F102)
                COM.PASO <<= 0.05 * COM.FI
                FEASBL(job, COM, V)
                job.write(F103, V.first(NX))
                T <<= SQRT(SUMR(job, COM, V))
                job.write(F104, T)
                FV <<= FOBJ(job, COM, V)
                go = 20
            case 20:  # The first polyhedron, centred on V.
                COM.ITER = 1
                job.write(F105, COM.ITER, COM.FI)
                WRITX(job, COM, V, FV)
                D1 <<= COM.PASO * (SQRT(XNX + 1.0) + XNX - 1.0) / (XNX * SQRT(job.real(2.0)))
                D2 <<= COM.PASO * (SQRT(XNX + 1.0) - 1.0) / (XNX * SQRT(job.real(2.0)))
                ETA <<= (D1 + (XNX - 1.0) * D2) / (XNX + 1.0)
                for J in range(1, NX + 1):
                    XR[J] = V[J] - ETA
                INIC(job, COM, XR, X)
                _reached(job, COM, V, FV, X)
                if DATSW(COM, 2):
                    job.write(F106)
                    for I in range(1, N1 + 1):
                        job.write(F107, vertex(X, I).first(NX))
                go = 21
            case 21:
                for I in range(1, N1 + 1):
                    if FUERA(job, COM, vertex(X, I), I):
                        FEASBL(job, COM, vertex(X, I))
                    F[I] = FOBJ(job, COM, vertex(X, I))
                go = 30
            case 30:  # An iteration begins.
                if repeats(NX, X, F, COM.FI, COM.ITER, seen):  # ours: donolo-cycles
                    job.stop(CYCLE)
                COM.PASO <<= 0.05 * COM.FI
                COM.ITER = COM.ITER + 1
                IH = MAXVL(F, N1, 0, True)
                go = 31
            case 31:  # Repair the best vertex if it is outside the tolerance.
                IL = MINVL(F, N1, True)
                if FUERA(job, COM, vertex(X, IL), IL):
                    FEASBL(job, COM, vertex(X, IL))
                    F[IL] = FOBJ(job, COM, vertex(X, IL))  # donolo-stale-values: IH is not renewed
                    if job.mends(STALE_VALUES):
                        IH = MAXVL(F, N1, 0, True)
                else:
                    go = 40
            case 40:  # The tolerance follows the size of the polyhedron.
                CENTR(job, COM, X, IH, C)
                SUMA <<= 0.0
                for I in range(1, N1 + 1):
                    for J in range(1, NX + 1):
                        SUMA <<= SUMA + (X[J, I] - C[J]) ** 2
                TETA <<= (COM.NC + 1) / job.real(N1) * SQRT(SUMA)
                if TETA < COM.FI:
                    COM.FI <<= TETA
                _reached(job, COM, vertex(X, IL), F[IL], X)
                go = IF(COM.FI - CONV, 90, 41, 41)
            case 41:
                if DATSW(COM, 1) or COM.ITER % (4 * N1) == 0:  # donolo-layout
                    job.write(F105, COM.ITER, COM.FI)
                    WRITX(job, COM, vertex(X, IL), F[IL])
                go = 50
            case 50:  # Reflection.
                for J in range(1, NX + 1):
                    XR[J] = C[J] + ALFA * (C[J] - X[J, IH])
                if DATSW(COM, 2):
                    job.write(F108, XR.first(NX))
                if FUERA(job, COM, XR, 0):
                    FEASBL(job, COM, XR)
                FR <<= FOBJ(job, COM, XR)
                go = IF(FR - F[IL], 60, 51, 51)
            case 51:
                go = IF(FR - F[MAXVL(F, N1, IH, True)], 52, 70, 70)
            case 52:
                COPIA(NX, XR, vertex(X, IH))
                F[IH] = FR
                go = 30
            case 60:  # Expansion, from the reflected point: donolo-expansion.
                for J in range(1, NX + 1):
                    XE[J] = XR[J] + GAMMA * (XR[J] - C[J])
                if DATSW(COM, 2):
                    job.write(F109, XE.first(NX))
                if FUERA(job, COM, XE, 0):
                    FEASBL(job, COM, XE)
                FE <<= FOBJ(job, COM, XE)
                go = IF(F[IL] - FE, 52, 61, 61)
            case 61:
                COPIA(NX, XE, vertex(X, IH))
                F[IH] = FE
                go = 30
            case 70:  # Contraction.
                if F[IH] >= FR:
                    COPIA(NX, XR, vertex(X, IH))  # donolo-stale-values: F(IH) is not changed
                    if job.mends(STALE_VALUES):
                        F[IH] = FR
                for J in range(1, NX + 1):
                    XE[J] = BETA * X[J, IH] + (1.0 - BETA) * C[J]
                if DATSW(COM, 2):
                    job.write(F110, XE.first(NX))
                if FUERA(job, COM, XE, 0):
                    FEASBL(job, COM, XE)
                FE <<= FOBJ(job, COM, XE)
                go = IF(FE - F[IH], 61, 80, 80)
            case 80:  # Reduction.
                REDUC(NX, X, IL)
                if DATSW(COM, 2):
                    job.write(F111)
                    for I in range(1, N1 + 1):
                        job.write(F112, vertex(X, I).first(NX))
                go = 21
            case 90:
                job.write(F113, COM.ITER, COM.FI)
                WRITX(job, COM, vertex(X, IL), F[IL])
                job.write(F114)
                return


@subroutine
def _reached(job: Job, COM: Common, V: Array, F: Real, X: Array) -> None:
    """For the record: the answer so far, and the polyhedron. FLEXI counts no evaluations."""
    job.reached(V, COM.NX, F, COM.ITER, job.calls)
    for I in range(1, COM.NX + 2):
        job.items(vertex(X, I).first(COM.NX))
