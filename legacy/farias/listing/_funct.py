"""FUNCT: the yearly profit of Westbrook and Aris's reactor, in per cent of the investment.

The listing also passes back VOL, D, A, N1 and N2, which no caller reads.
"""

from legacy.farias._bugs import UNGUARDED_MODEL
from legacy.farias.reconstructed._common import Common
from legacy.fortran import DIMENSION, EXP, FORMAT, IFIX, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)
F55 = FORMAT(55, "1H ,10X,20HPARA LOS PUNTOS T = ,I4,3X,4HQ = ,I4,3X,9HQP ES (-)//")


@subroutine
def _rounded(X: Real) -> int:  # ours
    """X for an I4 field, which shows asterisks in place of any longer number."""
    if abs(X) > 99999:
        return 99999
    if X < 0:
        return IFIX(X - 0.5)
    return IFIX(X + 0.5)


@subroutine
def FUNCT(job: Job, COM: Common, X: Array, F: Real) -> Real:
    COST = DIMENSION(job.DOUBLE, 10)
    T = Q = A = D = job.DOUBLE
    P4 = C1F = C2F = TF = DH = RO = CP = TP = K1 = K2 = C2 = VOL = C1 = QP = job.REAL
    V = PD = HP2 = HP3 = PCF = CD = I = B = UT = R = O = S = PI = job.REAL
    N1 = N2 = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                # ALIMENTACION DE DATOS
                T <<= X[1]
                Q <<= X[2]
                # ESTABLECIMIENTO DE CONSTANTES DEL PROCESO
                P4 <<= 20
                C1F <<= 0.075
                C2F <<= 0.025
                TF <<= 100
                DH <<= 8000
                RO <<= 7.36
                N1 = 1
                N2 = 1
                CP <<= 0.50
                # ANALISIS QUIMICO DEL SISTEMA
                TP <<= T + 460
                K1 <<= 100 * EXP(-1000 / TP)
                K2 <<= 10 * EXP(-1000 / TP)
                C2 <<= C2F - (P4 / Q)
                if job.mends(UNGUARDED_MODEL) and (Q <= 800 or C2 <= 0 or T <= 94):
                    COM.QP <<= -1  # there is no plant here, as where QP is negative
                    F <<= 0
                    go = 5
                    continue
                VOL <<= P4 / (K2 * C2)  # farias-unguarded-model: Q must be above 800
                C1 <<= (Q * C1F - P4) / (Q + VOL * K1)
                QP <<= VOL * DH * K1 * C1 + P4 * DH + Q * RO * CP * (TF - T)
                COM.QP = QP
                if QP >= 0:
                    go = 40
                    continue
                job.write(F55, _rounded(T), _rounded(Q))  # farias-rounded-message
                if COM.ICERO:  # farias-infeasible-value: the listing leaves F as it was
                    F <<= 0
                go = 5
            # DIMENSIONAMIENTO DEL REACTOR Y ENFRIADOR
            case 40:
                V <<= VOL * 0.13368
                D <<= (V / 1.70) ** 0.333
                go = 50
            case 50:
                if D < 9.66:
                    go = 60
                    continue
                N1 = N1 + 1
                D <<= D / N1  # farias-several-units: by 2, then by 3, and not the volume
                go = 50
            case 60:
                A <<= QP / ((43 + 0.0452 * T) * (T - 94))  # farias-unguarded-model
                go = 70
            case 70:
                if A < 4000:
                    go = 80
                    continue
                N2 = N2 + 1
                A <<= A / N2  # farias-several-units
                go = 70
            case 80:
                if A < 50:
                    A <<= 50
                # ANALISIS DE COSTOS
                if COM.I200 and T <= 200:  # farias-branch-200: nothing listed leads to 90
                    go = 90
                    continue
                PD <<= 25 + (T**3) * 3.3e-6
                COST[1] = 3.5 * (  # farias-funct-typing: a bracket was missing
                    ((0.0909 * D**3 + 0.482 * D**2) * PD + 36.6 * D**2 + 160.5 * D) ** 0.782
                ) + (17.2 + 0.0133 * T) * (D**2)
                go = 100
            case 90:
                COST[1] = 3.5 * ((4.56 * D**3 + 60.7 * D**2 + 160.5 * D) ** 0.782)
                go = 100
            case 100:
                COST[2] = 1000 + 100 * D  # farias-funct-typing: CCOST
                COST[3] = 255 * (V**0.3)
                HP2 <<= QP * 1.88e-5
                if T <= 250:
                    go = 110
                    continue
                COST[4] = 922 * (HP2**0.467)
                go = 120
            case 110:
                COST[4] = 580 * (HP2**0.467)
                go = 120
            case 120:
                HP3 <<= Q * (6.95e-4 + (T**3) * 4.59e-11)
                COST[5] = 580 * (HP3**0.467)
                if T <= 330:  # farias-funct-typing: GO 130
                    go = 130
                    continue
                PCF <<= 0.962 + (T**3) * 1.68e-9
                COST[6] = 193 * N2 * PCF * (A**0.546)
                go = 140
            case 130:
                COST[6] = 193 * N2 * (A**0.546)
                go = 140
            case 140:
                CD <<= 0
                for L in range(1, 7):  # farias-funct-typing: DO 6 I
                    CD <<= CD + COST[L]
                I <<= 5 * N1 * CD
                LC = 11000
                B <<= 0.18 * I
                COST[7] = 3.10 * V
                COST[8] = 61.10 * HP3
                COST[9] = 0.00115 * QP
                COST[10] = QP * 0.79e-3
                UT <<= 0
                for L in range(7, 11):
                    UT <<= UT + COST[L]
                R <<= 410 * Q * (C1F - C1) + 82000  # farias-raw-materials: CIF and 8200
                O <<= LC + B + UT + R  # farias-several-units: UT is for one reactor
                # OBTENCION DEL VALOR DE LA FUNCION
                S <<= 492000
                PI <<= 0.50 * (S - O)  # farias-funct-typing: S-C
                F <<= 100 * PI / I
                go = 5
            case 5:
                return F
