"""MFRI: Fletcher's variable metric method of 1970, which needs no line search.

RESULT and BB are REAL in the listing, and only ever hold small whole numbers.
"""

from legacy.farias._bugs import CUBIC_NEVER_RETURNS, CURVATURE_TEST, DOUBLED_LAMBDA, MISMATCHED_EXIT
from legacy.farias.listing._der import DER
from legacy.farias.listing._escal import ESCAL
from legacy.farias.listing._vector import VECTOR
from legacy.farias.reconstructed._common import Common
from legacy.farias.reconstructed._inout import INOUT
from legacy.farias.reconstructed._profit import PROFIT, SIGNO, known
from legacy.fortran import DIMENSION, SQRT, UNKNOWN, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)


@subroutine
def MFRI(
    job: Job,
    COM: Common,
    X: Array,
    N: int,
    IMP: int,
    LIMITE: int,
    WI: Real,
    MU: Real,
    TOL: Real,
    F: Real,
) -> tuple[int, int, int, Real, float]:
    """Returns RESULT, K, ICONT and F, and for the record the true value at X."""
    XSIG = DIMENSION(job.DOUBLE, 10)
    G = DIMENSION(job.DOUBLE, 10)
    B = DIMENSION(job.DOUBLE, 10)
    DELTA = DIMENSION(job.DOUBLE, 10)
    GAMA = DIMENSION(job.DOUBLE, 10)
    V = DIMENSION(job.DOUBLE, 10)
    VT = DIMENSION(job.DOUBLE, 10)
    H = DIMENSION(job.DOUBLE, 10, 10)
    HSIG = DIMENSION(job.DOUBLE, 10, 10)
    M = DIMENSION(job.DOUBLE, 10, 10)  # farias-mfri-typing: declared REAL as well
    Z = DIMENSION(job.DOUBLE, 10, 10)
    ZT = DIMENSION(job.DOUBLE, 10, 10)
    POR = DIMENSION(job.DOUBLE, 10, 10)
    C = DIMENSION(job.DOUBLE, 10, 10)
    VZ = DIMENSION(job.DOUBLE, 10, 10)
    A = DF = DY = W = T = D = DV = R = DVM = E = job.DOUBLE
    WR = P = OK = AMDA = Y = Q = OZ = ALFA = S = job.REAL
    RESULT = K = ICONT = go = 0
    accepted = tried = UNKNOWN
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                # GENERACION DE LA MATRIZ DE IDENTIDAD
                for I in range(1, N + 1):
                    for J in range(1, N + 1):
                        if I != J:
                            H[I, J] = 0.0
                        else:
                            H[I, J] = 1.0
                # ESTABLECIMIENTO DE CONTROLES
                K = 0
                ICONT = 0
                WR <<= IMP  # farias-mfri-typing: INP
                P <<= 1
                OK <<= 0
                # CALCULO DE LA FUNCION Y DERIVADAS (farias-funct-call)
                F <<= PROFIT(job, COM, X, N, F)
                accepted = known(COM, F)
                F <<= DER(job, COM, X, N, F, G)
                F <<= SIGNO(N, F, G)
                ICONT = ICONT + 1
                go = 700
            # RETENCION DE LOS VALORES INICIALES DE F Y G
            case 700:
                for I in range(1, N + 1):
                    B[I] = G[I]
                A <<= F
                AMDA <<= COM.AMDA0  # farias-versions
                # CALCULO DE LA DIRECCION DE DECENSO (DELTA) Y COMPARACION CON LA TOLERANCIA
                VECTOR(N, H, B, V)
                go = 800
            case 800:
                Y <<= 0
                for I in range(1, N + 1):
                    DELTA[I] = -V[I] * AMDA
                    if abs(DELTA[I]) > TOL:
                        continue
                    Y <<= Y + 1
                    if Y == N:
                        OK <<= 1
                # CALCULO DE LA DERIVADA DIRECCIONAL Y VERIFICACION DE QUE SEA (-)
                E <<= ESCAL(job, N, DELTA, B)
                if E > 0:
                    go = 300
                    continue
                # OBTENCION DEL NUEVO VECTOR DE VARIABLES X(K+1)
                for I in range(1, N + 1):
                    XSIG[I] = X[I] + DELTA[I]
                # CALCULO DE F Y G CON XSIG Y DE DF Y GAMA (farias-funct-call)
                F <<= PROFIT(job, COM, XSIG, N, F)
                tried = known(COM, F)
                if not COM.INVERS or COM.QP >= 0:  # farias-versions: the inverse reduction
                    go = 9
                    continue
                AMDA <<= AMDA * 0.9
                go = 800
            case 9:
                F <<= DER(job, COM, XSIG, N, F, G)
                F <<= SIGNO(N, F, G)
                ICONT = ICONT + 1
                if OK == 1:
                    go = 650
                    continue
                E <<= ESCAL(job, N, DELTA, G)
                DF <<= F - A
                if DF > 0 and E < 0:
                    go = 400
                    continue
                for I in range(1, N + 1):
                    GAMA[I] = G[I] - B[I]
                # COMPROBACION DE QUE LA REDUCCION EN F SEA SIGNIFICATIVA
                E <<= ESCAL(job, N, B, DELTA)
                Q <<= DF / E
                if Q > MU:
                    go = 120
                    continue
                if P == 0:
                    go = 130
                    continue
                # INTERPOLACION CUBICA
                DY <<= E
                E <<= ESCAL(job, N, G, DELTA)  # farias-mfri-typing: DELA
                if job.mends(DOUBLED_LAMBDA):
                    OZ <<= 3 * (A - F) + E + DY
                else:  # farias-doubled-lambda: E and DY hold AMDA already
                    OZ <<= 3 * (A - F) / AMDA + E + DY
                W <<= OZ**2 - E * DY
                W <<= SQRT(W)
                ALFA <<= AMDA * (1 - (E + W - OZ) / (E - DY + 2 * W))
                AMDA <<= ALFA
                if COM.IUNA:  # farias-cubic-once
                    P <<= 0
                if AMDA > WI:
                    go = 800
                    continue
                P <<= 0
                # CONVERGENCIA SUPERLINEAL
                S <<= 1
                go = 150
            case 150:
                AMDA <<= WI**S
                go = 800
            case 130:
                S <<= S + 1
                go = 150
            # CALCULO DE PARAMETROS COMUNES A LAS ECUACIONES 1 Y 5 PARA CALCULAR HSIG
            case 120:
                E <<= ESCAL(job, N, DELTA, GAMA)
                T <<= E  # farias-curvature-test: H stays positive definite only if T > 0
                if job.mends(CURVATURE_TEST) and T <= 0:
                    for I in range(1, N + 1):
                        for J in range(1, N + 1):
                            HSIG[I, J] = H[I, J]
                    go = 600
                    continue
                for I in range(1, N + 1):
                    VT[I] = 0.0
                    for J in range(1, N + 1):
                        VT[I] = VT[I] + GAMA[J] * H[J, I]
                E <<= ESCAL(job, N, VT, GAMA)
                D <<= E
                DV <<= D / T
                for I in range(1, N + 1):
                    for J in range(1, N + 1):
                        ZT[I, J] = DELTA[I] * DELTA[J]
                        ZT[I, J] = ZT[I, J] / T
                VECTOR(N, H, GAMA, V)
                # ELECCION DE LA ECUACION
                if T >= D:
                    go = 500
                    continue
                # CALCULO CON LA ECUACION 1
                R <<= 1.0 / D
                for I in range(1, N + 1):
                    for J in range(1, N + 1):
                        POR[I, J] = V[I] * VT[J]
                        POR[I, J] = POR[I, J] * R
                        HSIG[I, J] = H[I, J] + ZT[I, J] - POR[I, J]
                go = 600
            # CALCULO CON LA ECUACION 5
            case 500:
                for I in range(1, N + 1):  # farias-mfri-typing: this loop's label
                    for J in range(1, N + 1):
                        Z[I, J] = DELTA[I] * GAMA[J]
                        M[I, J] = V[I] * DELTA[J]  # farias-mfri-typing: DELA
                for L in range(1, N + 1):
                    for I in range(1, N + 1):
                        C[L, I] = 0.0
                        for J in range(1, N + 1):
                            C[L, I] = C[L, I] + Z[L, J] * H[J, I]
                DVM <<= 1.0 + DV
                R <<= 1.0 / T
                for I in range(1, N + 1):
                    for J in range(1, N + 1):
                        Z[I, J] = C[I, J] * R
                        POR[I, J] = M[I, J] * R
                        VZ[I, J] = ZT[I, J] * DVM
                        HSIG[I, J] = H[I, J] - Z[I, J] - POR[I, J] + VZ[I, J]
                go = 600
            # INCREMENTO EN LA ITERACION Y COMPARACION CON EL LIMITE
            case 600:
                K = K + 1
                if K == LIMITE:
                    go = 900
                    continue
                S <<= 0  # farias-cubic-never-returns: P is not reset with it
                if job.mends(CUBIC_NEVER_RETURNS):
                    P <<= 1
                # RETENCION DE LOS NUEVOS VALORES DE X Y H PARA CONTINUAR EL CALCULO
                for I in range(1, N + 1):
                    for J in range(1, N + 1):
                        H[I, J] = HSIG[I, J]
                go = 650
            case 650:
                for I in range(1, N + 1):
                    X[I] = XSIG[I]
                accepted = tried
                if OK == 1:
                    go = 200
                    continue
                job.reached(X, N, accepted, K, ICONT)
                # COMPARACION CON EL INTERVALO PARA ESCRIBIR RESULTADOS
                if K != WR:
                    go = 700
                    continue
                WR <<= WR + IMP
                BB = 2
                INOUT(job, BB, N, IMP, LIMITE, WI, MU, TOL, X, RESULT, K, ICONT, F)
                go = 700
            # ESTABLECIMIENTO DEL RESULTADO OBTENIDO E IMPRESION
            case 200:
                RESULT = 1
                go = 999
            case 300:
                RESULT = 4
                go = 999
            case 400:
                RESULT = 3  # farias-mismatched-exit: F is the trial's, and X is not
                go = 999
            case 900:
                RESULT = 2  # farias-mismatched-exit
                go = 999
            case 999:
                if job.mends(MISMATCHED_EXIT):  # return the better point, with its own value
                    if RESULT == 2:
                        for I in range(1, N + 1):
                            X[I] = XSIG[I]
                        accepted = tried
                    if RESULT == 3:
                        F <<= A
                return RESULT, K, ICONT, F, accepted
