"""SUBROUTINE NLMAX: maximises minus the sum of squares by Gauss-Newton steps.

It returns the reason why it ended. The listing announces a maximum (MAXIMO) whatever the reason.
"""

from legacy.arias._bugs import PENALTY_GRADIENT, REVERSED_BRANCH
from legacy.arias.listing._accum import ACCUM
from legacy.arias.listing._bound import BOUND
from legacy.arias.listing._common import Common
from legacy.arias.listing._inver import INVER
from legacy.arias.listing._out import OUT
from legacy.fortran import DIMENSION, FORMAT, IF, Array, Job, reason, subroutine, unit

UNIT = unit(__name__)
F5000 = FORMAT(5000, "//,2X,'PARAMETROS INICIALES:',/,15X,(7E16.6)")
F1001 = FORMAT(1001, "//,2X,' INCLUYENDO FUNCION DE PENALIDAD',//")
F210 = FORMAT(210, "////,2X,' ITERACION :',I6")
F207 = FORMAT(  # arias-layout
    207,
    "/,74('-'),/,2X,'FUNCION:',E17.7,10X,'EVALUACION:',I6,"
    "/,2X,'VALOR DE LOS PARAMETROS:',/,10X,(7E17.7),75('-'),///",
)
F214 = FORMAT(214, "5X,' SIN FUNCION DE PENALIDAD'")
F211 = FORMAT(211, "2X,' FUNCION DE PENALIDAD, RECUERDA FACTOR DE 10^'")
F123 = FORMAT(123, "/,2X,'MAXIMO DE LA FUNCION OBJETIVO:',E17.7,/,2X,'PARAMETROS:',/,(7E17.7)")
F9001 = FORMAT(9001, "/,2X,'EVALUACIONES DE LA FUNCION:',I6,/,2X,'EVALUACIONES DE DERIVADAS:',I6")
F216 = FORMAT(216, "2X,' SOLUCION, NO ES UN MAXIMO INTERIOR'")
F910 = FORMAT(910, "/,2X,'VALORES FACTIBLES DE LOS PARAMETROS NO PUE','DEN SER ENCONTRADOS'")
F924 = FORMAT(924, "/,2X,'**** VUELVA A INICIAR ****'")

SMALL_STEP = reason(
    "small-step", "no parameter would move by more than a share `eps` of its size", converged=True
)
NO_GAIN = reason(
    "no-gain",
    "the last step failed, but it had promised to lower the sum of squares by under 0.01%",
    converged=True,
)
GAVE_UP = reason(
    "gave-up", "a step failed, and the program tried no shorter one (arias-reversed-branch)"
)
RETRIES = reason(
    "endless-loop", "the program would retry a negligible step for ever (arias-reversed-branch)"
)
AT_BOUND = reason("at-bound", "the last step was shortened to keep a parameter within its bounds")
INFEASIBLE = reason("infeasible", "no feasible values of the parameters could be found")
NO_PARAMETERS = reason("ill-posed", "there are no parameters to fit")


@subroutine
def _same(A: Array, B: Array, N: int) -> bool:  # ours
    equal = True
    for I in range(1, N + 1):
        equal = equal and A[I] == B[I]
    return equal


@subroutine
def NLMAX(job: Job, c: Common) -> int:
    C, G, G1, F, Y, FF, C1 = c.C, c.G, c.G1, c.F, c.Y, c.FF, c.C1
    W = DIMENSION(job.REAL, 20)
    EPS = EPS1 = F2 = F4 = H = Q = job.REAL
    L = II = IPH = NIN = NF = ND = NRE = NRR = LT3 = J = go = 0
    why, cut = INFEASIBLE, False
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                c.METH = 1
                c.NTH = L = job.read_integer()
                c.LOUT = job.read_integer()
                c.MD = 1
                c.M = job.read_integer()
                c.NCON = job.read_integer()  # arias-own-model: 0 if there are no bounds
                if c.NTH == 0:  # CALL EXIT. The entry point refuses such a problem first.
                    job.stop(NO_PARAMETERS)
                job.read_array(C1, L)
                c.LS = 1
                ACCUM(job, c, 3)
                H <<= BOUND(job, c, 3, H)
                job.write(F5000, C1.first(L))
                go = IF(c.LS - 3, 199, 907, 199)
            case 199:
                IPH = 2
                NIN = 0
                NF = 0
                ND = 0
                EPS <<= job.read()  # listed: 1.E-4
                EPS1 <<= job.read()  # listed: 1.E-3
                for I in range(1, L + 1):  # DO 906
                    FF[I] = C1[I]
                    Y[I] = 0.0 - C1[I]
                H <<= 1.0
                H <<= BOUND(job, c, 4, H)  # arias-gauss-step
                for I in range(1, L + 1):  # DO 911
                    Y[I] = C1[I] * H
                c.NPH = 1
                go = IF(c.NCON, 1, 899, 1)
            case 899:
                c.NPH = 2
                go = 16
            case 1:
                go = (212, 16)[c.LOUT - 1]
            case 212:
                job.write(F1001)
                go = 16
            case 16:
                II = 2
                NRE = 1
                ND = ND + 1
                go = 100
            case 51:
                II = 1
                go = 100
            case 100:
                NF = NF + 1
                c.LS = 1
                ACCUM(job, c, II)
                F4 <<= c.F3
                go = (405, 68, 1003)[c.LS - 1]
            case 405:
                go = (401, 499)[c.NPH - 1]
            case 401:
                c.X <<= BOUND(job, c, II, c.X)
                go = 499
            case 499:
                go = (48, 409)[II - 1]
            case 409:
                for I in range(2, L + 1):  # DO 408
                    for J in range(2, I + 1):
                        G[I, J - 1] = G[J - 1, I]
                go = 48
            case 48:
                go = (205, 110)[c.LOUT - 1]
            case 205:
                go = (208, 209)[II - 1]
            case 209:
                job.write(F210, ND)
                go = 208
            case 208:
                job.write(F207, c.F3, NF, C1.first(L))
                go = 110
            case 110:
                go = (101, 111, 894)[II - 1]
            case 101:
                go = IF(F2 - c.F3, 22, 21, 21)
            case 22:
                job.reached(C1, L, -F4, ND, NF)
                go = (24, 16)[c.NPH - 1]
            case 24:
                go = (111, 16)[NRE - 1]
            case 111:
                if NF == 1:
                    job.reached(C1, L, -F4, 0, NF)
                for I in range(1, L + 1):  # DO 106
                    FF[I] = C1[I]
                go = IF(II - 1, 26, 26, 25)
            case 26:
                NRE = 2
                go = (34, 16)[NRR - 1]
            case 34:
                Q <<= 0.0
                go = IF(NIN, 14, 14, 16)
            case 14:
                for I in range(1, L + 1):  # DO 27
                    Q <<= Q + F[I] * Y[I]
                H <<= (Q - 2.0 * (c.F3 - F2)) / 2.0 / (c.F3 - F2 - Q)  # Q is the slope along Y
                go = IF(abs(H) - 0.1, 16, 16, 30)
            case 30:
                go = IF(H + 1.0, 304, 304, 31)
            case 31:
                for I in range(1, L + 1):  # DO 29
                    Y[I] = H * Y[I]
                go = 304
            case 25:
                for I in range(1, L + 1):  # DO 800
                    for J in range(1, L + 1):
                        C[I, J] = G[I, J]
                LT3 = 2
                for I in range(1, L + 1):  # DO 9
                    c.EGV[I] = C[I, I]
                    if C[I, I] == 0.0:
                        C[I, I] = -1.0  # 13
                    elif C[I, I] > 0.0:
                        LT3 = 1  # 10
                        C[I, I] = -C[I, I]
                go = 41
            case 41:
                INVER(job, G, L, G1)
                for J in range(1, L + 1):  # DO 11
                    W[J] = 0.0
                    for J1 in range(1, c.M + 1):  # DO 202
                        W[J] = W[J] - c.XTHT[J, J1] * c.DIF[J1]  # arias-penalty-gradient
                    if job.mends(PENALTY_GRADIENT) and c.NPH == 1:  # W is half a gradient
                        W[J] = W[J] + 0.5 * c.PNL[J] / (C1[J] - c.CLB[J]) ** 2
                        W[J] = W[J] - 0.5 * c.PNL[J] / (C1[J] - c.CUB[J]) ** 2
                for I in range(1, L + 1):  # DO 201
                    Y[I] = 0.0
                    for J in range(1, L + 1):
                        Y[I] = Y[I] - G1[I, J] * W[J]
                go = 304
            case 304:
                NRR = 1
                F2 <<= c.F3
                c.F6 <<= c.F7
                H <<= 1.0
                H <<= BOUND(job, c, 4, H)  # arias-gauss-step
                cut = H < 1.0
                NIN = NIN // 2
                H <<= H / job.real(2.0) ** NIN  # arias-gauss-step
                for I in range(1, L + 1):  # DO 604
                    Y[I] = H * Y[I]
                go = 603
            case 603:
                J = 1
                for I in range(1, L + 1):  # DO 700
                    if abs(Y[I]) / (EPS1 + abs(FF[I])) - EPS > 0.0:
                        J = 2  # 701
                why = SMALL_STEP
                go = (33, 702)[J - 1]
            case 33:
                go = (898, 16)[NRE - 1]
            case 898:
                go = (1002, 897)[c.NPH - 1]
            case 897:
                go = IF(H - 1.0, 896, 1003, 1003)
            case 896:
                H <<= BOUND(job, c, 5, H)
                for I in range(1, L + 1):  # DO 895
                    C1[I] = FF[I] + H * Y[I]
                ACCUM(job, c, 1)
                NF = NF + 1
                II = 3
                go = (208, 894)[c.LOUT - 1]
            case 894:
                go = IF(c.F3 - F2, 706, 1003, 1003)
            case 702:
                for I in range(1, L + 1):  # DO 12
                    C1[I] = FF[I] + Y[I]
                go = 51
            case 21:
                go = (2, 6)[NRE - 1]
            case 6:
                for I in range(1, L + 1):  # DO 3
                    C1[I] = FF[I]
                go = 16
            case 2:
                Q <<= 0.0
                NRR = 2
                for I in range(1, L + 1):  # DO 58
                    Q <<= Q + F[I] * Y[I]
                H <<= Q / (Q + (F2 - c.F3)) * 0.5
                go = 66
            case 66:
                go = IF(4.0 * H - 1.0, 59, 59, 62)
            case 59:
                H <<= 0.25
                go = 62
            case 62:
                J = 1
                NIN = NIN + 1
                for I in range(1, L + 1):  # DO 703
                    Y[I] = H * Y[I]
                    if abs(Y[I]) / (EPS1 + abs(FF[I])) - EPS > 0.0:
                        J = 2  # 704
                if job.mends(REVERSED_BRANCH):
                    go = (706, 705)[J - 1]
                else:
                    go = (705, 706)[J - 1]  # arias-reversed-branch
                    why = NO_GAIN if abs(Q) < 0.0001 * abs(F2) else GAVE_UP
                    # With bounds, the step would shrink until BOUND divided by zero.
                    if J == 1 and c.NCON == 0 and _same(C1, FF, L):
                        job.stop(RETRIES)
            case 705:
                H <<= 1.0
                H <<= BOUND(job, c, 4, H)
                for I in range(1, L + 1):  # DO 23 (arias-moved-label)
                    Y[I] = H * Y[I]
                    C1[I] = FF[I] + Y[I]
                go = 51
            case 706:
                c.F3 <<= F2
                c.F7 <<= c.F6
                for I in range(1, L + 1):  # DO 707
                    C1[I] = FF[I]
                go = 19
            case 19:
                go = (1002, 1003)[c.NPH - 1]
            case 1002:
                go = IF(IPH, 1004, 1004, 1005)
            case 1004:
                c.NPH = 2
                go = (121, 122)[c.LOUT - 1]
            case 121:
                job.write(F214)
                go = 122
            case 122:
                F2 <<= -1.0e30
                go = 16
            case 1005:
                go = IF(abs(c.F3 - F4) - 0.1, 1004, 1006, 1006)
            case 1006:
                H <<= BOUND(job, c, 6, H)
                IPH = IPH - 1
                go = (213, 16)[c.LOUT - 1]
            case 213:
                job.write(F211)
                go = 16
            case 1003:
                job.reached(C1, L, -c.F3, ND, NF)
                job.write(F123, c.F3, C1.first(L))
                job.write(F9001, NF, ND)
                go = 407
            case 407:
                H <<= BOUND(job, c, 7, H)
                OUT(job, c)
                go = (217, 907)[LT3 - 1]
            case 217:
                job.write(F216)
                go = 907
            case 907:
                return AT_BOUND if cut and why != GAVE_UP else why
            case 68:
                J = 1
                for I in range(1, L + 1):  # DO 71
                    Y[I] = 0.5 * Y[I]
                    if abs(Y[I]) / (EPS1 + abs(C1[I])) - EPS > 0.0:
                        J = 2  # 925
                    C1[I] = C1[I] - Y[I]
                go = (909, 926)[J - 1]
            case 909:
                job.write(F910)
                return INFEASIBLE
            case 926:
                job.write(F924)
                go = IF(II - 1, 51, 51, 16)
