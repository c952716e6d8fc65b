"""SUBROUTINE SSQMIN: Powell's least squares of 1965. It returns FF, and the reason why it ended.

The work array W holds, in this order: two vectors of length N; the residuals at the last restart;
N directions, each followed by the derivatives of the residuals along it; and one triangle of a
symmetric matrix, the inverse of the matrix of scalar products of those derivatives.
"""

from legacy.arias._bugs import EXACT_FIT, FORCED_RESTART, STALE_POINT, UNDERCOUNT
from legacy.arias._own import Observations
from legacy.arias._record import record_pass
from legacy.arias.listing._calfun import CALFUN
from legacy.arias.listing._linmin import LINMIN, Saved
from legacy.arias.reconstructed._fixes import GOBACK, SPENT
from legacy.fortran import FORMAT, IF, MIN, SQRT, Array, Job, Real, common, reason, subroutine, unit

UNIT = unit(__name__)
F12 = FORMAT(12, "//,2X,'PARAMETROS',//,2X,'N=',I2,4X,'M=',I3,4X,'MAXFUN=',I5,4X,'ESCALE=',E10.4")
F13 = FORMAT(13, "/,2X,'INTENTOS INICIALES'")
F18 = FORMAT(18, "/,2X,'EXACTITUD DE LAS VARIABLES'")
F23 = FORMAT(23, "/,3(2X,'E(',I2,')=',E16.8)")
F7 = FORMAT(7, "5X,'EL',I3,'-ESIMO COMPONENTE DEL PASO INICIAL ES TAMBIEN',' DOBLEMENTE PEQUENO'")
F30 = FORMAT(
    30,
    "//,2X,78('*'),/,2X,'ITERACION NO.',I3,4X,'NUMERO DE EVALUACIONES DE LA FUNCION =',I4,"
    "/,2X,'SUMA DE CUADRADOS =',E16.8,/,2X,'COEFICIENTES'",
)
F31 = FORMAT(31, "/,3(2X,'X(',I2,')=',E16.8)")
F32 = FORMAT(32, "/,2X,'VALORES DE LA FUNCION: '")
F35 = FORMAT(35, "/,3(2X,'F(',I2,')=',E16.8)")
F38 = FORMAT(38, "//,10X,'VALORES FINALES SSQMIN DE FUNCIONES Y',' VARIABLES'")
F56 = FORMAT(56, "5X,I6,'LLAMADO DE CALFUN'")

SMALL_STEP = reason(
    "small-step", "no parameter would move by more than its `accuracy`", converged=True
)
NO_GAIN = reason(
    "no-gain", "a restart with fresh derivatives did not lower the sum of squares", converged=True
)
NO_RESTART = reason(
    "no-restart",
    "the sum of squares stopped falling, and with `iprint` = 0 the program never restarts",
)
NO_EFFECT = reason(
    "no-effect",
    "a parameter has no effect on the residuals here; start elsewhere, or take it out of the model",
)
LIMIT = reason("maxfun", "the program reached its limit of evaluations; raise `maxfun`")


@common
class Settings:
    """The constants in SSQMIN's statements that are settings here."""

    derivative_step: Real  # listed: 1.E-6, the share of X(I) that a difference adds to E(I)
    line_accuracy: Real  # listed: 0.1, of a line search: a share of E, and of its own step
    line_calls: int  # listed: 6, the most values that a line search may use


@subroutine
def _write_numbered(job: Job, format: int, A: Array, N: int) -> None:
    """WRITE(NO,format) (I,A(I),I=1,N)"""
    job.write(format)
    for I in range(1, N + 1):
        job.items(I, A[I])


@subroutine
def SSQMIN(
    job: Job,
    M: int,
    N: int,
    F: Array,
    X: Array,
    E: Array,
    ESCALE: Real,
    IPRINT: int,
    MAXFUN: int,
    W: Array,
    data: Observations,
    given: Settings,
) -> tuple[Real, int]:
    FF = FOLD = DUMM1 = DUMMY = XDUMMY = SUM = B = BB = CHANGE = DM = job.REAL
    FC = ACC = XC = XL = XSTEP = FMIN = FSEC = job.REAL
    IPP = ITC = IPC = MPLUSN = KST = NPLUS = KINV = KSTORE = NN = MC = ISMALL = ISAME = 0
    I = K = KK = KL = ILESS = IGAMAX = INCINV = INCINP = IT = IS = why = go = 0
    STOP = MAXCAL = CONTIN = FIRST = False
    saved = Saved(0, 0, 0, FF, FF, FF, FF, FF, FF, FF, FF)
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                job.write(F12, M, N, MAXFUN, ESCALE)  # arias-swapped-sizes
                job.write(F13)
                _write_numbered(job, F31, X, N)
                job.write(F18)
                _write_numbered(job, F23, E, N)
                STOP = False
                MAXCAL = False
                IPP = IPRINT * (IPRINT - 1)
                ITC = 0
                IPC = 0
                MPLUSN = M + N
                KST = N + MPLUSN
                NPLUS = N + 1
                KINV = NPLUS * (MPLUSN + 1)
                KSTORE = KINV - MPLUSN - 1
                NN = N + N
                K = NN
                CALFUN(job, M, N, F, X, data)
                MC = 1
                DUMM1 <<= 0.0
                FF <<= 0.0
                for I in range(1, M + 1):  # DO 1
                    K = K + 1
                    W[K] = F[I]
                    FF <<= FF + F[I] * F[I]
                job.evaluated(X, N, FF)
                job.reached(X, N, FF, ITC, MC)
                FOLD <<= FF
                go = 100
            case 100:
                FIRST = True
                K = KST
                I = 1
                go = 2
            case 2:
                XDUMMY <<= X[I]
                ISMALL = 0
                DUMMY <<= abs(X[I] * given.derivative_step) + E[I]
                go = 5
            case 5:
                X[I] = X[I] + DUMMY
                CALFUN(job, M, N, F, X, data)
                record_pass(job, X, N, F, F, M, False)
                if DUMM1 == 0 or job.mends(UNDERCOUNT):  # arias-undercount
                    MC = MC + 1
                X[I] = XDUMMY
                for J in range(1, N + 1):  # DO 3
                    K = K + 1
                    W[K] = 0.0
                    W[J] = 0.0
                SUM <<= 0.0
                KK = NN
                for J in range(1, M + 1):  # DO 4
                    KK = KK + 1
                    F[J] = F[J] - W[KK]
                    SUM <<= SUM + F[J] * F[J]
                if SUM > FF * 1.0e-12:
                    go = 6
                    continue
                job.write(F7, I)
                DUMMY <<= DUMMY * 2.0
                ISMALL = ISMALL + 1
                K = K - N
                if ISMALL < 15:
                    go = 5
                    continue
                job.reached(X, N, FF, ITC, MC)
                ITC = 0
                K = NN
                for I in range(1, M + 1):  # DO 8
                    K = K + 1
                    F[I] = W[K]
                why = NO_EFFECT
                go = 10
            case 6:
                SUM <<= 1.0 / SQRT(SUM)
                ISMALL = 0
                J = K - N + I  # arias-powell-operators
                W[J] = DUMMY * SUM
                for J in range(1, M + 1):  # DO 9
                    K = K + 1
                    W[K] = F[J] * SUM  # arias-powell-operators
                    KK = NN + J
                    for II in range(1, I + 1):  # DO 11
                        KK = KK + MPLUSN
                        W[II] = W[II] + W[KK] * W[K]
                ILESS = I - 1
                IGAMAX = N + I - 1  # arias-powell-operators
                INCINV = N - ILESS
                INCINP = INCINV + 1
                if ILESS > 0:
                    go = 14
                    continue
                W[KINV] = 1.0
                go = 15
            case 14:
                if ISAME == 3 and I != 3 and not job.mends(UNDERCOUNT):  # arias-undercount
                    MC = MC + 1
                B <<= 1.0
                for J in range(NPLUS, IGAMAX + 1):  # DO 16
                    W[J] = 0.0
                KK = KINV
                for II in range(1, ILESS + 1):  # DO 17
                    IIP = II + N
                    W[IIP] = W[IIP] + W[KK] * W[II]
                    JL = II + 1
                    for JJ in range(JL, ILESS + 1):  # DO 20
                        KK = KK + 1
                        JJP = JJ + N
                        W[IIP] = W[IIP] + W[KK] * W[JJ]
                        W[JJP] = W[JJP] + W[KK] * W[II]
                    B <<= B - W[II] * W[IIP]  # 19
                    KK = KK + INCINP
                B <<= 1.0 / B
                KK = KINV
                for II in range(NPLUS, IGAMAX + 1):  # DO 21
                    BB <<= -B * W[II]
                    for JJ in range(II, IGAMAX + 1):  # DO 22
                        W[KK] = W[KK] - BB * W[JJ]
                        KK = KK + 1
                    W[KK] = BB
                    KK = KK + INCINV
                W[KK] = B
                go = 15
            case 15:
                if not FIRST:
                    go = 27
                    continue
                I = I + 1
                if I <= N:
                    go = 2
                    continue
                FIRST = False
                ISAME = 0
                FF <<= 0.0
                KL = NN
                for I in range(1, M + 1):  # DO 26
                    KL = KL + 1
                    F[I] = W[KL]
                    FF <<= FF + F[I] * F[I]
                CONTIN = True
                go = 27
            case 27:
                IPC = IPC - IPRINT
                go = 29 if IPC >= 0 or DUMM1 == 1.0 else 28
            case 28:
                job.write(F30, ITC, MC, FF)
                _write_numbered(job, F31, X, N)
                job.write(F32)
                _write_numbered(job, F35, F, M)
                IPC = IPP
                if STOP:
                    go = 33
                    continue
                if not job.mends(FORCED_RESTART):
                    CHANGE <<= 0.0  # arias-forced-restart
                go = 29
            case 29:
                if CHANGE != 0.0:
                    ISAME = 0
                ISAME = ISAME + 1
                if ISAME < N:
                    go = 291
                    continue
                if IPRINT <= 0:
                    why = NO_RESTART
                    go = 33
                    continue
                if FF >= FOLD:
                    why = NO_GAIN
                    go = 10
                    continue
                FOLD <<= FF
                K = NN
                for I in range(1, M + 1):  # DO 293
                    K = K + 1
                    W[K] = F[I]
                DUMM1 <<= 1.0
                go = 100
            case 291:
                if CONTIN:
                    go = 34
                    continue
                why = SMALL_STEP
                go = 36 if CHANGE > 1.0 else 10
            case 10:
                if IPRINT <= 0:
                    go = 33
                    continue
                job.write(F38)
                STOP = True
                go = 28
            case 33:
                return FF, why
            case 36:
                CONTIN = True
                go = 34
            case 34:
                ITC = ITC + 1
                K = N
                KK = KST
                for I in range(1, N + 1):  # DO 39
                    K = K + 1
                    W[K] = 0.0
                    KK = KK + N
                    W[I] = 0.0
                    for J in range(1, M + 1):  # DO 40
                        KK = KK + 1
                        W[I] = W[I] + W[KK] * F[J]  # arias-powell-operators
                DM <<= 0.0
                K = KINV
                for II in range(1, N + 1):  # DO 41
                    IIP = II + N
                    W[IIP] = W[IIP] + W[K] * W[II]
                    JL = II + 1
                    if JL <= N:
                        for JJ in range(JL, N + 1):  # DO 44
                            JJP = JJ + N
                            K = K + 1
                            W[IIP] = W[IIP] + W[K] * W[JJ]
                            W[JJP] = W[JJP] + W[K] * W[II]
                        K = K + 1
                    if abs(W[II] * W[IIP]) > DM:  # 43
                        DM <<= abs(W[II] * W[IIP])
                        KL = II
                II = N + MPLUSN * KL  # arias-powell-operators
                CHANGE <<= 0.0
                for I in range(1, N + 1):  # DO 46
                    JL = N + I
                    W[I] = 0.0
                    for J in range(NPLUS, NN + 1):  # DO 47
                        JL = JL + MPLUSN
                        W[I] = W[I] + W[J] * W[JL]
                    II = II + 1
                    W[II] = W[JL]
                    W[JL] = X[I]
                    if abs(E[I] * CHANGE) <= abs(W[I]):  # arias-powell-operators
                        CHANGE <<= abs(W[I] / E[I])
                for I in range(1, M + 1):  # DO 49
                    II = II + 1
                    JL = JL + 1
                    W[II] = W[JL]
                    W[JL] = F[I]
                FC <<= FF
                if job.mends(EXACT_FIT) and CHANGE == 0.0:
                    why = SMALL_STEP
                    go = 10
                    continue
                ACC <<= given.line_accuracy / CHANGE  # arias-exact-fit
                IT = 3
                XC <<= 0.0
                XL <<= 0.0
                IS = 3
                XSTEP <<= -MIN(ESCALE / CHANGE, 0.5)
                if CHANGE <= 1.0:
                    CONTIN = False
                go = 51
            case 51:
                IT, XC, FC = LINMIN(
                    job, saved, IT, XC, FC, given.line_calls, ACC, given.line_accuracy, XSTEP
                )
                if IT != 1:
                    go = 53
                    continue
                MC = MC + 1
                if MC <= MAXFUN:
                    go = 54
                    continue
                job.write(F56, MAXFUN)
                MAXCAL = True
                go = 53
            case 54:
                XL <<= XC - XL
                for J in range(1, N + 1):  # DO 57
                    X[J] = X[J] + XL * W[J]  # arias-powell-operators
                XL <<= XC
                CALFUN(job, M, N, F, X, data)
                FC <<= 0.0
                for J in range(1, M + 1):  # DO 58
                    FC <<= FC + F[J] * F[J]
                job.evaluated(X, N, FC)
                if IS != 3:
                    go = 59
                    continue
                K = N
                go = IF(FC - FF, 61, 51, 62)
            case 61:
                IS = 2
                FMIN <<= FC
                FSEC <<= FF
                go = 63
            case 62:
                IS = 1
                FMIN <<= FF
                FSEC <<= FC
                go = 63
            case 59:
                if FC >= FSEC:
                    go = 51
                    continue
                K = KSTORE
                if IS != 2:
                    K = N
                go = 74
            case 74:
                go = IF(FC - FMIN, 65, 51, 66)
            case 66:
                FSEC <<= FC
                go = 63
            case 65:
                IS = 3 - IS
                FSEC <<= FMIN
                FMIN <<= FC
                go = 63
            case 63:
                for J in range(1, N + 1):  # DO 67
                    K = K + 1
                    W[K] = X[J]
                for J in range(1, M + 1):  # DO 68
                    K = K + 1
                    W[K] = F[J]
                go = 51
            case 53:
                if job.mends(STALE_POINT) and IS == 3 and not MAXCAL:  # go back, and restart
                    GOBACK(M, N, F, X, W, KSTORE)
                    job.reached(X, N, FF, ITC, MC)
                    CHANGE <<= 0.0
                    ISAME = N - 1
                    go = 29
                    continue
                K = KSTORE
                KK = N  # arias-stale-point: if IS is still 3, no point was stored there
                if IS == 2:
                    K = N
                    KK = KSTORE
                go = 69
            case 69:
                SUM <<= 0.0
                DM <<= 0.0
                JJ = KSTORE
                for J in range(1, N + 1):  # DO 71
                    K = K + 1
                    KK = KK + 1
                    JJ = JJ + 1
                    X[J] = W[K]
                    W[JJ] = W[K] - W[KK]
                job.reached(X, N, FF if IS == 3 else FMIN, ITC, MC)
                for J in range(1, M + 1):  # DO 72
                    K = K + 1
                    KK = KK + 1
                    JJ = JJ + 1
                    F[J] = W[K]
                    W[JJ] = W[K] - W[KK]
                    SUM <<= SUM + W[JJ] * W[JJ]
                    DM <<= DM + F[J] * W[JJ]
                if MAXCAL:
                    why = LIMIT
                    go = 10
                    continue
                J = KINV
                KK = NPLUS - KL
                for I in range(1, KL + 1):  # DO 76
                    K = J + KL - I
                    J = K + KK
                    W[I] = W[K]
                    W[K] = W[J - 1]
                if KL >= N:
                    go = 78
                    continue
                KL = KL + 1
                JJ = K
                for I in range(KL, N + 1):  # DO 79
                    K = K + 1
                    J = J + NPLUS - I
                    W[I] = W[K]
                    W[K] = W[J - 1]
                W[JJ] = W[K]
                B <<= 1.0 / W[KL - 1]
                W[KL - 1] = W[N]
                go = 88
            case 78:  # arias-lost-labels: this one, 66, 88 and 82
                B <<= 1.0 / W[N]
                go = 88
            case 88:
                K = KINV
                for I in range(1, ILESS + 1):  # DO 80
                    BB <<= B * W[I]
                    for J in range(I, ILESS + 1):  # DO 81
                        W[K] = W[K] - BB * W[J]
                        K = K + 1
                    K = K + 1
                if FMIN < FF:
                    go = 82
                    continue
                CHANGE <<= 0.0
                go = 84
            case 82:
                FF <<= FMIN
                go = 84
            case 84:
                CHANGE <<= abs(XC) * CHANGE
                if job.mends(EXACT_FIT) and SPENT(SUM, DM, FMIN):
                    CHANGE <<= 0.0  # no new direction can be made, so restart
                    ISAME = N - 1
                    go = 29
                    continue
                XL <<= -DM / FMIN  # arias-exact-fit
                SUM <<= 1.0 / SQRT(SUM + DM * XL)
                K = KSTORE
                for I in range(1, N + 1):  # DO 85
                    K = K + 1
                    W[K] = SUM * W[K]
                    W[I] = 0.0
                for I in range(1, M + 1):  # DO 86
                    K = K + 1
                    W[K] = SUM * (W[K] + XL * F[I])
                    KK = NN + I
                    for J in range(1, N + 1):  # DO 87
                        KK = KK + MPLUSN
                        W[J] = W[J] + W[KK] * W[K]
                I = M + 1  # where FORTRAN leaves a DO variable; label 14 reads it
                DUMM1 <<= 0.0
                go = 14
