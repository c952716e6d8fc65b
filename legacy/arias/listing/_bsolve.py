"""SUBROUTINE BSOLVE: one iteration of Marquardt's method. The first call only evaluates the start.

The work array P holds, in this order: the derivatives, the trial point, a size for each parameter,
and the model's values at the trial point.
"""

from legacy.arias._bugs import REJECTED_POINT
from legacy.arias._own import Observations
from legacy.arias._record import record_pass
from legacy.arias.listing._arcos import ARCOS
from legacy.arias.listing._funcion import FUNCION
from legacy.arias.reconstructed._deriv import DERIV
from legacy.fortran import IF, MAX, MIN, SQRT, Array, Job, Real, common, subroutine, unit

UNIT = unit(__name__)


@common
class Arguments:
    """BSOLVE's argument list, without the arguments that it never reads."""

    KK: int  # parameters
    B: Array
    NN: int  # observations
    Z: Array  # the model's values
    Y: Array
    PH: Real  # the sum of squares
    FNU: Real  # the factor by which lambda changes
    FLA: Real  # lambda
    TAU: Real
    EPS: Real
    PHMIN: Real
    I: int
    ICON: int  # the parameters still moving; negative for a failure
    BV: Array
    BMIN: Array
    BMAX: Array
    P: Array
    A: Array
    AC: Array
    GAMM: Real  # degrees between the step and the way downhill
    least_size: Real  # listed: 1.0E-02, added to the size of each parameter (arias-own-model)
    least_sum: Real  # listed: 1.E-10, a sum of squares that counts as zero
    derivative_step: Real  # listed: 0.001, as a share of the parameter's size
    most_lambda: Real  # listed: 1.0E+8, the lambda at which the search for a step ends
    calls: int  # ours: the listing keeps no count


@subroutine
def BSOLVE(job: Job, a: Arguments, X: Array, data: Observations) -> None:
    B, Z, Y, BV, P, A, AC = a.B, a.Z, a.Y, a.BV, a.P, a.A, a.AC
    DEN = GN = FL = DN = DG = COSG = PHI = job.REAL
    K = N = KP1 = KP2 = KBI1 = KBI2 = KZI = KE = I1 = JGAM = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                K = a.KK
                N = a.NN
                KP1 = K + 1
                KP2 = KP1 + 1
                KBI1 = K * N
                KBI2 = KBI1 + K
                KZI = KBI2 + K
                if a.FNU <= 0.0:
                    a.FNU <<= 10.0
                if a.FLA <= 0.0:
                    a.FLA <<= 0.01
                if a.TAU <= 0.0:
                    a.TAU <<= 0.001
                if a.EPS <= 0.0:
                    a.EPS <<= 0.00002
                if a.PHMIN <= 0.0:
                    a.PHMIN <<= 0.0
                go = 120
            case 120:
                KE = 0
                for I1 in range(1, K + 1):  # 130: DO 160
                    if BV[I1] != 0.0:
                        KE = KE + 1
                go = 170 if KE > 0 else 162
            case 162:
                a.ICON = -3
                go = 2120
            case 170:
                go = 500 if N >= KE else 180
            case 180:
                a.ICON = -2
                go = 2120
            case 500:
                I1 = 1
                go = 530
            case 530:
                go = 1530 if a.I > 0 else 550
            case 550:
                for J1 in range(1, K + 1):  # DO 560
                    J2 = KBI1 + J1
                    P[J2] = B[J1]
                    J3 = KBI2 + J1
                    P[J3] = abs(B[J1]) + a.least_size
                go = 1030
            case 590:
                if a.PHMIN > a.PH and a.I > 1:
                    go = 625
                    continue
                for J1 in range(1, K + 1):  # DO 620
                    N1 = (J1 - 1) * N
                    if BV[J1] == 0.0:
                        continue
                    if BV[J1] < 0.0:
                        JTEST = DERIV()  # 601
                        if JTEST != -1:
                            continue
                        BV[J1] = 1.0
                    for J2 in range(1, K + 1):  # 605: DO 606
                        J3 = KBI1 + J2
                        P[J3] = B[J2]
                    J3 = KBI1 + J1
                    J4 = KBI2 + J1
                    DEN <<= a.derivative_step * MAX(P[J4], abs(P[J3]))
                    if P[J3] + DEN > a.BMAX[J1]:
                        P[J3] = P[J3] - DEN
                        DEN <<= -DEN
                    else:
                        P[J3] = P[J3] + DEN  # 55
                    FUNCION(job, K, P.starting(KBI1 + 1), N, P.starting(N1 + 1), X, data)  # 56
                    record_pass(job, P.starting(KBI1 + 1), K, P.starting(N1 + 1), Y, N, True)
                    a.calls += 1
                    for J2 in range(1, N + 1):  # DO 610
                        JB = J2 + N1
                        P[JB] = (P[JB] - Z[J2]) / DEN
                go = 625
            case 625:
                for J1 in range(1, K + 1):  # DO 725
                    N1 = (J1 - 1) * N
                    A[J1, KP1] = 0.0
                    if BV[J1] != 0.0:
                        for J2 in range(1, N + 1):  # 630: DO 640
                            N2 = N1 + J2
                            A[J1, KP1] = A[J1, KP1] + P[N2] * (Y[J2] - Z[J2])
                        for J2 in range(1, K + 1):  # 650: DO 680
                            A[J1, J2] = 0.0
                            N2 = (J2 - 1) * N
                            for J3 in range(1, N + 1):  # 670: DO 680
                                N3 = N1 + J3
                                N4 = N2 + J3
                                A[J1, J2] = A[J1, J2] + P[N3] * P[N4]
                        if A[J1, J1] > 1.0e-20:
                            continue
                    for J2 in range(1, KP1 + 1):  # 692: DO 694
                        A[J1, J2] = 0.0
                    A[J1, J1] = 1.0
                GN <<= 0.0
                for J1 in range(1, K + 1):  # DO 729
                    GN <<= GN + A[J1, KP1] ** 2
                for J1 in range(1, K + 1):  # DO 726
                    A[J1, KP2] = SQRT(A[J1, J1])
                for J1 in range(1, K + 1):  # DO 727
                    A[J1, KP1] = A[J1, KP1] / A[J1, KP2]
                    for J2 in range(1, K + 1):
                        A[J1, J2] = A[J1, J2] / (A[J1, KP2] * A[J2, KP2])
                FL <<= a.FLA / a.FNU
                go = 810
            case 800:
                FL <<= a.FNU * FL
                go = 810
            case 810:
                for J1 in range(1, K + 1):  # DO 840
                    for J2 in range(1, KP1 + 1):  # 820: DO 830
                        AC[J1, J2] = A[J1, J2]
                    AC[J1, J1] = AC[J1, J1] + FL
                for L1 in range(1, K + 1):  # DO 930
                    L2 = L1 + 1
                    for L3 in range(L2, KP1 + 1):  # DO 910
                        AC[L1, L3] = AC[L1, L3] / AC[L1, L1]
                    for L3 in range(1, K + 1):
                        if L1 - L3 != 0:
                            for L4 in range(L2, KP1 + 1):  # 920: DO 925
                                AC[L3, L4] = AC[L3, L4] - AC[L1, L4] * AC[L3, L1]
                DN <<= 0.0
                DG <<= 0.0
                for J1 in range(1, K + 1):  # DO 1028
                    AC[J1, KP2] = AC[J1, KP1] / A[J1, KP2]
                    J2 = KBI1 + J1
                    P[J2] = MAX(a.BMIN[J1], MIN(a.BMAX[J1], B[J1] + AC[J1, KP2]))
                    DG <<= DG + AC[J1, KP2] * A[J1, KP1] * A[J1, KP2]
                    DN <<= DN + AC[J1, KP2] * AC[J1, KP2]
                    AC[J1, KP2] = P[J2] - B[J1]
                COSG <<= DG / SQRT(DN * GN)
                JGAM = 0
                go = IF(COSG, 1100, 1110, 1110)
            case 1100:
                JGAM = 2
                COSG <<= -COSG
                go = 1110
            case 1110:
                COSG <<= MIN(COSG, 1.0)
                a.GAMM <<= ARCOS(job, COSG) * 180.0 / 3.14159265
                if JGAM > 0:
                    a.GAMM <<= 180.0 - a.GAMM
                go = 1030
            case 1030:
                FUNCION(job, K, P.starting(KBI1 + 1), N, P.starting(KZI + 1), X, data)
                go = 1500
            case 1500:
                PHI <<= 0.0
                for J1 in range(1, N + 1):  # DO 1520
                    J2 = KZI + J1
                    PHI <<= PHI + (P[J2] - Y[J1]) ** 2
                job.evaluated(P.starting(KBI1 + 1), K, PHI)
                a.calls += 1
                if a.least_sum > PHI:
                    go = 3000
                    continue
                go = 1540 if a.I > 0 else 1521
            case 1521:
                a.ICON = K
                go = 2110
            case 1540:
                go = 1530 if PHI >= a.PH else 1200
            case 1200:
                a.ICON = 0
                for J1 in range(1, K + 1):  # DO 1220
                    J2 = KBI1 + J1
                    if abs(AC[J1, KP2]) / (a.TAU + abs(P[J2])) > a.EPS:
                        a.ICON = a.ICON + 1
                if a.ICON == 0:
                    go = 1400
                    continue
                if FL > 1.0 and a.GAMM > 90.0:
                    a.ICON = -1
                go = 2105
            case 1400:
                if FL > 1.0 and a.GAMM <= 45.0:
                    a.ICON = -4
                go = 2105
            case 1530:
                go = IF(I1 - 2, 1531, 1531, 2310)
            case 1531:
                I1 = I1 + 1
                go = (530, 590, 800)[I1 - 1]
            case 2310:
                go = 800 if a.most_lambda > FL else 1320
            case 1320:
                a.ICON = -1
                go = 2120 if job.mends(REJECTED_POINT) else 2105  # arias-rejected-point
            case 2105:
                a.FLA <<= FL
                for J2 in range(1, K + 1):  # DO 2091
                    J3 = KBI1 + J2
                    B[J2] = P[J3]
                go = 2110
            case 2110:
                for J2 in range(1, N + 1):  # DO 2050
                    J3 = KZI + J2
                    Z[J2] = P[J3]
                    a.PH <<= PHI
                a.I = a.I + 1
                go = 2120
            case 2120:
                return
            case 3000:
                a.ICON = 0
                go = 2105
