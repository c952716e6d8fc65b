"""Reconstruction: FEASBL, which moves a point until it nearly meets the constraints (4.3)."""

from legacy.donolo._bugs import SECOND_HIGHEST, SHARED_STEP, STALE_VALUES
from legacy.donolo._cycle import WORDS, repeats
from legacy.donolo.reconstructed._centr import CENTR
from legacy.donolo.reconstructed._common import MOST_VARIABLES, Common, vertex
from legacy.donolo.reconstructed._copia import COPIA
from legacy.donolo.reconstructed._datsw import DATSW
from legacy.donolo.reconstructed._inic import INIC
from legacy.donolo.reconstructed._inter import INTER
from legacy.donolo.reconstructed._maxvl import MAXVL
from legacy.donolo.reconstructed._minvl import MINVL
from legacy.donolo.reconstructed._probl import FOBJ
from legacy.donolo.reconstructed._reduc import REDUC
from legacy.donolo.reconstructed._segma import SEGMA
from legacy.donolo.reconstructed._sumr import SUMR
from legacy.donolo.reconstructed._writx import WRITX
from legacy.fortran import DIMENSION, FORMAT, IF, SQRT, Array, Job, reason, subroutine, unit

UNIT = unit(__name__)
F201 = FORMAT(201, "'0*****COMIENZA SUBROUTINA FEASBL*****'")
F202 = FORMAT(202, "'0POLIEDRO INICIAL'")
F203 = FORMAT(203, "1X,5E16.7")
F204 = FORMAT(204, "'0REFLEXION'/(1X,5E16.7)")
F205 = FORMAT(205, "'0EXPANSION'/(1X,5E16.7)")
F206 = FORMAT(206, "'0CONTRACCION'/(1X,5E16.7)")
F207 = FORMAT(207, "'0REDUCCION'")
F208 = FORMAT(208, "'0VECTOR QUE EN LA ITERACION',I3,' MINIMIZA T(X)'/(1X,5E16.7)")
F209 = FORMAT(209, "'0CALCULA A(S) E IGUALA CONTADOR DE ITERACIONES A CERO'")
F210 = FORMAT(210, "'0SECCIONES MEDIAS'/(1X,5E16.7)")
F211 = FORMAT(211, "'0*****FIN SUBROUTINA FEASBL*****'")
F212 = FORMAT(212, "'0NO SE ENCUENTRA UN VECTOR FACTIBLE O CUASI-FACTIBLE'")
F213 = FORMAT(213, "'0ESTOS SON RESULTADOS PROVISORIOS'")
F214 = FORMAT(214, "'0VECTOR ENCONTRADO POR FEASBL'/(1X,5E16.7)")
CYCLE = reason(
    "endless-loop",
    "the search for a feasible point (FEASBL) would try the same points for ever; check that the "
    "constraints do not contradict each other, then try another start or mend the bugs",
)
INFEASIBLE = reason(
    "infeasible",
    "the search for a feasible point (FEASBL) failed three times; check that the constraints do "
    "not contradict each other, then try another start or a larger `convergence`",
)


@subroutine
def FEASBL(job: Job, COM: Common, V: Array) -> None:
    """Move V, by Nelder and Mead's method, until its violation T is within the tolerance."""
    X = DIMENSION(job.REAL, MOST_VARIABLES, MOST_VARIABLES + 1)
    S = DIMENSION(job.REAL, MOST_VARIABLES + 1)
    C = DIMENSION(job.REAL, MOST_VARIABLES)
    XR = DIMENSION(job.REAL, MOST_VARIABLES)
    XE = DIMENSION(job.REAL, MOST_VARIABLES)
    seen = DIMENSION(job.REAL, WORDS)
    SR = SE = SC = SUMA = AS = T = job.REAL
    NX, N1, LL3, PASO0 = COM.NX, COM.NX + 1, DATSW(COM, 3), COM.PASO
    IH = IL = IS = IV = ICONT = IFALL = passes = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                if LL3:
                    job.write(F201)
                go = 10
            case 10:  # The polyhedron.
                INIC(job, COM, V, X)
                if LL3:
                    job.write(F202)
                for I in range(1, N1 + 1):
                    S[I] = SUMR(job, COM, vertex(X, I))
                    if LL3:
                        job.write(F203, vertex(X, I).first(NX))
                ICONT = 0
                go = 20
            case 20:  # Reflection.
                if ICONT == 0:  # ours: donolo-cycles
                    passes += 1
                    if repeats(NX, X, S, job.real(IFALL), passes, seen):
                        job.stop(CYCLE)
                IH = MAXVL(S, N1, 0, False)
                IL = MINVL(S, N1, False)
                CENTR(job, COM, X, IH, C)
                for J in range(1, NX + 1):
                    XR[J] = 2.0 * C[J] - X[J, IH]
                SR <<= SUMR(job, COM, XR)
                if LL3:
                    job.write(F204, XR.first(NX))
                IV = IH
                go = IF(SR - S[IL], 30, 40, 40)
            case 30:  # Expansion.
                for J in range(1, NX + 1):
                    XE[J] = C[J] + 2.0 * (XR[J] - C[J])
                SE <<= SUMR(job, COM, XE)
                if LL3:
                    job.write(F205, XE.first(NX))
                go = IF(SE - S[IL], 31, 41, 41)
            case 31:
                COPIA(NX, XE, vertex(X, IH))
                S[IH] = SE
                go = 60
            case 40:
                if job.mends(SECOND_HIGHEST):
                    IS = MAXVL(S, N1, IH, False)
                else:
                    IS = 2 if IH == 1 else IH  # donolo-second-highest
                go = IF(SR - S[IS], 41, 41, 50)
            case 41:
                COPIA(NX, XR, vertex(X, IH))
                S[IH] = SR
                go = 60
            case 50:  # Contraction.
                if S[IH] >= SR:
                    COPIA(NX, XR, vertex(X, IH))  # donolo-stale-values: S(IH) is not changed
                    if job.mends(STALE_VALUES):
                        S[IH] = SR
                for J in range(1, NX + 1):
                    XE[J] = 0.5 * X[J, IH] + 0.5 * C[J]
                SE <<= SUMR(job, COM, XE)
                if LL3:
                    job.write(F206, XE.first(NX))
                go = IF(SE - S[IH], 51, 52, 52)
            case 51:
                COPIA(NX, XE, vertex(X, IH))
                S[IH] = SE
                go = 53
            case 52:  # Reduction.
                REDUC(NX, X, IL)
                for I in range(1, N1 + 1):
                    S[I] = SUMR(job, COM, vertex(X, I))
                if LL3:
                    job.write(F207)
                go = 53
            case 53:
                IV = IL = MINVL(S, N1, True)
                go = 60
            case 60:  # V becomes the vertex of this pass, which need not be the best one.
                COPIA(NX, vertex(X, IV), V)
                COPIA(NX, V, XE)
                T <<= SQRT(S[IV])
                ICONT = ICONT + 1
                if LL3:
                    job.write(F208, ICONT, V.first(NX))
                go = IF(ICONT - 2 * N1, 80, 70, 70)
            case 70:  # Has the search stalled?
                ICONT = 0
                if LL3:
                    job.write(F209)
                COPIA(NX, C, XE)  # INTER will compare with this: donolo-interpolation
                SC <<= SUMR(job, COM, C)
                SUMA <<= 0.0
                for I in range(1, N1 + 1):
                    SUMA <<= SUMA + (S[I] - SC) ** 2
                AS <<= 1.0 / ((COM.NC + 1) * COM.XNX) * SQRT(SUMA)
                go = IF(AS - COM.EPSA, 71, 71, 80)
            case 71:  # The golden section, from the centroid.
                T <<= SEGMA(job, COM, XE, SC)
                COPIA(NX, XE, V)
                COPIA(NX, XE, vertex(X, N1))
                if LL3:
                    job.write(F210, V.first(NX))
                go = IF(T - COM.FI, 80, 72, 72)
            case 72:  # donolo-unconfirmed-branches
                COM.PASO <<= COM.FI
                IFALL = IFALL + 1
                go = IF(IFALL - 3, 10, 73, 73)
            case 73:
                job.write(F212)
                WRITX(job, COM, V, FOBJ(job, COM, V))
                job.write(F213)
                job.stop(INFEASIBLE)
            case 80:
                go = IF(T - COM.FI, 81, 81, 20)
            case 81:
                if T <= 0.0:
                    INTER(job, COM, V, vertex(X, IL), XE)
                if job.mends(SHARED_STEP):  # otherwise PASO stays as SEGMA left it
                    COM.PASO <<= PASO0
                if LL3:
                    job.write(F211)
                if COM.ITER > 0 and DATSW(COM, 2):
                    job.write(F214, V.first(NX))
                return
