"""Appendix 1: the method of Fletcher and Powell, with forward differences and a halved step.

In the listing a PUNCH of the same items follows each PRINT. We leave the PUNCH out.
"""

from legacy.bures.listing._initial import INITIAL
from legacy.bures.listing._varian import VARIAN
from legacy.fortran import DIMENSION, FORMAT, IF, Job, reason, unit

UNIT = unit(__name__)
F63 = FORMAT(63, "1H0,10X,7HREVERSA")
F100 = FORMAT(100, "1H0,10X,27HESCOGER OTRO VECTOR INICIAL")
F102 = FORMAT(102, "1H0,10X,20HENCONTRO UNA X MEJOR")
F103 = FORMAT(103, "1H0,10X,38HCONDICION NECESARIA PERO NO SUFICIENTE")
F104 = FORMAT(104, "10X,5H VAR=,E14.8")
F105 = FORMAT(105, "1H ,10X,5HAVAR=,E14.8")
F106 = FORMAT(106, "1H ,10X,6HAAVAR=,E14.8")
F301 = FORMAT(301, "10X,2HN=,I2,5X,2HM=,I2,5X,2HL=,I2")
F304 = FORMAT(304, "1H0,10X,9HPDVAR(1)=,F10.4,2X,9HPDVAR(2)=,F10.4,2X,9HPDVAR(3)=,F10.4")
F305 = FORMAT(305, "1H0,10X,6HABSUM=,E14.8")
F306 = FORMAT(306, "1H0,10X,5HP(1)=,E14.8,2X,5HP(2)=,E14.8,2X,5HP(3)=,E14.8")
F308 = FORMAT(308, "1H0,10X,7HABSUMA=,E14.8")
F309 = FORMAT(309, "1H0,10X,10HAPDVAR(1)=,F10.4,1X,10HAPDVAR(2)=,F10.4,1X,10HAPDVAR(3)=,F10.4")
F311 = FORMAT(311, "1H ,10X,17HX FUERA DEL RANGO")
F320 = FORMAT(320, "1H ,10X,5HDVAR=,E14.8")
F401 = FORMAT(401, "1H0,23X,27H PROMEDIO DE VENTAS ANUALES")
F402 = FORMAT(402, "28X,16H SERIE DE TIEMPO")
F404 = FORMAT(404, "1H ,10X,3(2X,A3,I2,A2,F12.8)")
F415 = FORMAT(415, "1H0,10X,5HX(1)=,F10.8,2X,5HX(2)=,F10.8,2X,5HX(3)=,F10.8")
F421 = FORMAT(421, "1H1,33X,6H DATOS")
F430 = FORMAT(430, "1H0,10X,2HE=,F10.8,3X,6HDELTA=,F10.8,3X,3HEE=,F10.8")
F433 = FORMAT(433, "1H0,28X,17HMATRIZ INICIAL H1")
F434 = FORMAT(434, "1H0,10X,6HAX(1)=,F10.8,2X,6HAX(2)=,F10.8,2X,6HAX(3)=,F10.8")
F435 = FORMAT(435, "1H0,10X,5HX(1)=,F10.8,2X,5HX(2)=,F10.8,2X,5HX(3)=,F10.8")
F437 = FORMAT(437, "1H0,28X,18HPUNTO ESTACIONARIO")
F439 = FORMAT(439, "1H0,10X,5HY(1)=,E14.8,2X,5HY(2)=,E14.8,2X,5HY(3)=,E14.8")
F444 = FORMAT(
    444,
    "1H0,10X,7HH(1,1)=,E11.4,2X,7HH(1,2)=,E11.4,2X,7HH(1,3)=,E11.4,"
    "/11X,7HH(2,1)=,E11.4,2X,7HH(2,2)=,E11.4,2X,7HH(2,3)=,E11.4,"
    "/11X,7HH(3,1)=,E11.4,2X,7HH(3,2)=,E11.4,2X,7HH(3,3)=,E11.4",
)
F450 = FORMAT(450, "1H ,10X,4E14.8")
F451 = FORMAT(451, "1H ,10X,4E14.8")
F500 = FORMAT(500, "5X,F5.3,F6.4,F14.12")
F501 = FORMAT(501, "6X,I2,1X,I2,1X,I2")
F502 = FORMAT(502, "5X,3F3.1")

SMALL_GAIN = reason(
    "small-gain", "the standard deviation changed by no more than the fraction e", converged=True
)
SMALL_STEP = reason(
    "small-step", "the weights moved by no more than move_tolerance in all", converged=True
)
NO_STEP = reason(
    "no-step", "no step, forwards or backwards, down to the length ee gave a better point in range"
)


def main(job: Job) -> None:
    X = DIMENSION(job.REAL, 3)
    PDVAR = DIMENSION(job.REAL, 3)
    H = DIMENSION(job.REAL, 3, 3)
    AX = DIMENSION(job.REAL, 3)
    HYYT = DIMENSION(job.REAL, 3, 3)
    P = DIMENSION(job.REAL, 3)
    Y = DIMENSION(job.REAL, 3)
    PPT = DIMENSION(job.REAL, 3, 3)
    HY = DIMENSION(job.REAL, 3)
    APDVAR = DIMENSION(job.REAL, 3)
    AFT = DIMENSION(job.REAL, 30)
    V = DIMENSION(job.REAL, 100)
    FT = DIMENSION(job.REAL, 30)
    DX = DIMENSION(job.REAL, 3)
    AAX = DIMENSION(job.REAL, 3)
    HYYTH = DIMENSION(job.REAL, 3, 3)
    PRON = DIMENSION(job.REAL, 99)
    E = DELTA = EE = SLAST = ALAST = ASLAST = AALAST = VAR = DVAR = AVAR = AAVAR = job.REAL
    ABSUM = ABSUMA = T = SUM = YTHY = PTY = job.REAL
    N = M = L = I = go = 0
    # The listing counts nothing. Table 1 counts the calls of VARIAN in one search, and so do we.
    iterations = earlier_calls = ending = 0
    move_tolerance = job.read().value  # listed: 1.E-3
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                job.write(F421)
                for I in range(1, 4):
                    for J in range(1, 4):
                        H[I, J] = job.read()  # READ 450
                job.write(F433)
                job.write(F450)
                for I in range(1, 4):
                    job.items(H[I, 1], H[I, 2], H[I, 3])
                E <<= job.read()  # READ 500
                DELTA <<= job.read()
                EE <<= job.read()
                job.write(F430, E, DELTA, EE)
                N, M, L = job.read_integer(), job.read_integer(), job.read_integer()  # READ 501
                job.write(F301, N, M, L)
                job.read_array(V, N)  # READ 451
                job.write(F402)
                job.write(F451, V.first(N))
                SLAST, ALAST = INITIAL(job, V, FT, AFT, L, M, F401, F404)
                ASLAST <<= SLAST
                AALAST <<= ALAST
                go = 22
            case 22:
                if job.out_of_cards:  # ours: bures-cards
                    job.stop(ending)
                iterations, earlier_calls = 0, job.calls
                job.read_array(X, 3)  # READ 502
                job.write(F415, X)
                ABSUM <<= 0.0
                SLAST <<= ASLAST
                ALAST <<= AALAST
                for J in range(1, L + 1):
                    FT[J] = AFT[J]
                SLAST, ALAST, VAR = VARIAN(job, X, V, FT, SLAST, ALAST, L, M, N, PRON)
                job.write(F104, VAR)
                job.reached(X, 3, VAR, 0, job.calls - earlier_calls)
                I = 1  # DO 50 I=1,3
                go = IF(I - 2, 2, 3, 4)
            case 2:
                DX[1] = X[1] + DELTA
                DX[2] = X[2]
                DX[3] = X[3]
                go = 5
            case 3:
                DX[1] = X[1]
                DX[2] = X[2] + DELTA
                DX[3] = X[3]
                go = 5
            case 4:
                DX[1] = X[1]
                DX[2] = X[2]
                DX[3] = X[3] + DELTA
                go = 5
            case 5:
                for J in range(1, L + 1):
                    FT[J] = AFT[J]
                SLAST <<= ASLAST
                ALAST <<= AALAST
                SLAST, ALAST, DVAR = VARIAN(job, DX, V, FT, SLAST, ALAST, L, M, N, PRON)
                job.write(F320, DVAR)
                PDVAR[I] = (DVAR - VAR) / DELTA
                ABSUM <<= ABSUM + abs(PDVAR[I])
                go = 50
            case 50:
                I = I + 1
                if I <= 3:
                    go = IF(I - 2, 2, 3, 4)
                    continue
                job.write(F304, PDVAR)
                job.write(F305, ABSUM)
                go = 26
            case 26:
                for I in range(1, 4):
                    P[I] = 0.0
                    for J in range(1, 4):
                        P[I] = P[I] + H[I, J] * PDVAR[J]
                job.write(F306, P)
                T <<= 2.0
                go = 64
            case 64:
                T <<= T * 0.5
                go = IF(abs(T) - EE, 60, 61, 61)
            case 61:
                I = 1  # DO 6 I=1,3
                AX[I] = X[I] - T * P[I]
                go = IF(AX[I] - 0.0, 43, 6, 55)
            case 55:
                go = IF(AX[I] - 1.0, 6, 6, 43)
            case 43:
                job.write(F311)
                go = 64
            case 6:
                I = I + 1
                if I <= 3:
                    AX[I] = X[I] - T * P[I]
                    go = IF(AX[I] - 0.0, 43, 6, 55)
                    continue
                job.write(F434, AX)
                SLAST <<= ASLAST
                ALAST <<= AALAST
                for J in range(1, L + 1):
                    FT[J] = AFT[J]
                SLAST, ALAST, AVAR = VARIAN(job, AX, V, FT, SLAST, ALAST, L, M, N, PRON)
                job.write(F105, AVAR)
                # The gradient at the trial point, by forward differences.
                ABSUMA <<= 0.0
                I = 1  # DO 47 I=1,3
                go = IF(I - 2, 10, 12, 30)
            case 10:
                AAX[I] = AX[I] + DELTA
                AAX[2] = AX[2]
                AAX[3] = AX[3]
                go = 31
            case 12:
                AAX[1] = AX[1]
                AAX[2] = AX[2] + DELTA
                AAX[3] = AX[3]
                go = 31
            case 30:
                AAX[1] = AX[1]
                AAX[2] = AX[2]
                AAX[3] = AX[3] + DELTA
                go = 31
            case 31:
                for J in range(1, L + 1):
                    FT[J] = AFT[J]
                ALAST <<= AALAST
                SLAST <<= ASLAST
                SLAST, ALAST, AAVAR = VARIAN(job, AAX, V, FT, SLAST, ALAST, L, M, N, PRON)
                job.write(F106, AAVAR)
                APDVAR[I] = (AAVAR - AVAR) / DELTA
                ABSUMA <<= ABSUMA + abs(APDVAR[I])
                go = 47
            case 47:
                I = I + 1
                if I <= 3:
                    go = IF(I - 2, 10, 12, 30)
                    continue
                job.write(F309, APDVAR)
                job.write(F308, ABSUMA)
                go = IF(VAR - AVAR, 53, 9, 9)
            case 53:  # bures-uphill: a worse point is taken if its gradient is smaller
                go = IF(ABSUMA - ABSUM, 9, 64, 64)
            case 21:
                job.write(F100)
                job.reached(X, 3, VAR, iterations, job.calls - earlier_calls)
                ending = NO_STEP
                go = 1
            case 1:
                for I in range(1, 4):
                    for J in range(1, 4):
                        H[I, J] = 1.0 if I == J else 0.0  # IF(I-J)58,59,58
                go = 22
            case 60:
                go = IF(T, 21, 21, 62)
            case 62:
                T <<= -2.0
                job.write(F63)
                go = 64
            case 9:
                SUM <<= 0.0
                for I in range(1, 4):
                    SUM <<= SUM + abs(AX[I] - X[I])
                    X[I] = AX[I]
                iterations += 1
                job.reached(X, 3, AVAR, iterations, job.calls - earlier_calls)
                go = IF(SUM - move_tolerance, 25, 25, 27)
            case 25:
                job.write(F437)
                job.write(F435, X)
                job.write(F309, APDVAR)
                job.write(F105, AVAR)
                job.write(F103)
                ending = SMALL_STEP
                go = 1
            case 27:
                job.write(F102)
                job.write(F415, X)
                ABSUM <<= ABSUMA
                go = IF((abs(VAR - AVAR) / AVAR) - E, 19, 19, 20)
            case 20:
                for I in range(1, 4):
                    Y[I] = APDVAR[I] - PDVAR[I]
                    PDVAR[I] = APDVAR[I]
                VAR <<= AVAR
                for I in range(1, 4):
                    HY[I] = 0.0
                    for J in range(1, 4):
                        HY[I] = HY[I] + H[I, J] * Y[J]
                job.write(F439, Y)
                YTHY <<= 0.0
                PTY <<= 0.0
                for I in range(1, 4):
                    YTHY <<= YTHY + HY[I] * Y[I]
                    PTY <<= PTY + P[I] * Y[I]
                # bures-arithmetic: the listing has no brackets in PPT, HYYT and H. Her
                # printout shows that the compiler grouped them like this.
                for I in range(1, 4):
                    for J in range(1, 4):
                        PPT[I, J] = P[I] * (P[J] * (T / PTY))
                        HYYT[I, J] = HY[I] * (Y[J] / YTHY)
                for I in range(1, 4):
                    for J in range(1, 4):
                        HYYTH[I, J] = 0.0
                        for K in range(1, 4):
                            HYYTH[I, J] = HYYTH[I, J] + HYYT[I, K] * H[K, J]
                for I in range(1, 4):
                    for J in range(1, 4):
                        H[I, J] = H[I, J] - (PPT[I, J] + HYYTH[I, J])
                job.write(F444)
                for I in range(1, 4):
                    job.items(H[I, 1], H[I, 2], H[I, 3])
                go = 26
            case 19:
                job.write(F437)
                job.write(F415, X)
                job.write(F309, APDVAR)
                job.write(F105, AVAR)
                go = 28
            case 28:
                job.stop(SMALL_GAIN)
