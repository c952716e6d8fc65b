"""PROGRAM PRINCIPAL_BSOLVE, of Section IX: calls BSOLVE once for each of Marquardt's iterations."""

from legacy.arias._own import COLUMNS, Observations, read_further_columns, weighted
from legacy.arias.listing._bsolve import BSOLVE, Arguments
from legacy.fortran import DIMENSION, FORMAT, IF, Job, reason, unit

UNIT = unit(__name__)
F15 = FORMAT(15, "10X,'ALGORITMO DE REGRESION BSOLVE'")
F1 = FORMAT(
    1,
    "2X,78('-'),/,3X,'ICON=',I3,4X,'VALOR FUNCION MINI','MOS-CUAD. =',E15.8,4X,'# ITERACION =',I3",
)
F4 = FORMAT(4, "//,2X,'NO ES POSIBLE UN MEJORAMIENTO EN LA FUNCION'")
F5 = FORMAT(5, "//,2X,'MAS INCOGNITAS QUE FUNCIONES'")
F6 = FORMAT(6, "//,2X,'EL TOTAL DE VARIABLES SON CERO'")
F7 = FORMAT(
    7,
    "//,2X,'LAS CORRECCIONES SATISFACEN REQUERIMIENTOS DE ',"
    "'CONVERGENCIA PERO EL FACTOR LAMBDA (FLA) ES GRANDE'",
)
F8 = FORMAT(8, "//,2X,'ESTE NO ES POSIBLE'")
F2 = FORMAT(2, "//,2X,75('-'),//,2X,'!',20X,'SOLUCIONES DE LA ECUACION',28X,'!',//,2X,75('-')")
F3 = FORMAT(3, "//,24X,'B(',I2,')=',E16.8")

SMALL_STEP = reason(
    "small-step", "no parameter moved by more than a share `eps` of its size", converged=True
)
SMALL_SUM = reason(
    "small-sum", "the sum of squares is nearly zero (below `least_sum`)", converged=True
)
NO_IMPROVEMENT = reason(
    "no-improvement", "the program reported that it could not improve the fit (ICON = -1)"
)
LARGE_LAMBDA = reason(
    "large-lambda",
    "the steps became small only because their damping, lambda, was large (ICON = -4)",
)
ILL_POSED = reason("ill-posed", "there are more unknowns than observations, or none")


def main(job: Job) -> None:
    REAL = job.REAL
    X = DIMENSION(REAL, 25)
    data = Observations(DIMENSION(REAL, 10, COLUMNS), job.read_integer(), job.read_integer())
    a = Arguments(
        KK=0,
        B=DIMENSION(REAL, 10),
        NN=0,
        Z=DIMENSION(REAL, 10),
        Y=DIMENSION(REAL, 10),
        PH=REAL,
        FNU=REAL,
        FLA=REAL,
        TAU=REAL,
        EPS=REAL,
        PHMIN=REAL,
        I=0,
        ICON=0,
        BV=DIMENSION(REAL, 10),
        BMIN=DIMENSION(REAL, 10),
        BMAX=DIMENSION(REAL, 10),
        P=DIMENSION(REAL, 50),
        A=DIMENSION(REAL, 10, 10),
        AC=DIMENSION(REAL, 10, 10),
        GAMM=REAL,
        least_size=REAL,
        least_sum=REAL,
        derivative_step=REAL,
        most_lambda=REAL,
        calls=0,
    )
    ITER = go = 0
    why = ILL_POSED
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                a.NN = job.read_integer()
                a.KK = job.read_integer()
                job.read_array(a.B, a.KK)
                job.read_array(a.BMIN, a.KK)
                job.read_array(a.BMAX, a.KK)
                job.read_array(X, a.NN)
                job.read_array(a.Y, a.NN)
                read_further_columns(job, data, a.NN)
                if job.own:  # arias-own-model: FUNCION weights Z, so Y is weighted too
                    for row in range(1, a.NN + 1):
                        data.table[row, 1] = X[row]
                        a.Y[row] = weighted(a.Y[row], data, row)
                a.FNU <<= job.read()  # listed: 0.0, for which BSOLVE takes 10.0
                a.FLA <<= job.read()  # listed: 0.0, for which BSOLVE takes 0.01
                a.TAU <<= job.read()  # listed: 0.0, for which BSOLVE takes 0.001
                a.EPS <<= job.read()  # listed: 0.0, for which BSOLVE takes 0.00002
                a.least_size <<= job.read()
                a.least_sum <<= job.read()
                a.derivative_step <<= job.read()
                a.most_lambda <<= job.read()
                a.PHMIN <<= 0.0
                a.I = 0
                for J in range(1, a.KK + 1):  # DO 100
                    a.BV[J] = 1.0
                a.ICON = a.KK
                ITER = 0
                job.write(F15)
                go = 200
            case 200:
                BSOLVE(job, a, X, data)
                ITER = ITER + 1
                job.reached(a.B, a.KK, a.PH, ITER, a.calls)
                job.write(F1, a.ICON, a.PH, ITER)
                if a.ICON == 0:
                    why = SMALL_SUM if a.least_sum > a.PH else SMALL_STEP
                go = IF(a.ICON, 10, 300, 20)
            case 10:  # arias-lost-labels, down to 95
                go = IF(a.ICON + 1, 20, 60, 200)
            case 20:
                go = IF(a.ICON + 2, 30, 70, 200)
            case 30:
                go = IF(a.ICON + 3, 40, 80, 200)
            case 40:
                go = IF(a.ICON + 4, 50, 90, 200)
            case 50:
                go = 95
            case 60:
                job.write(F4)
                why = NO_IMPROVEMENT
                go = 300
            case 70:
                job.write(F5)
                go = 300
            case 80:
                job.write(F6)
                go = 300
            case 90:
                job.write(F7)
                why = LARGE_LAMBDA
                go = 300
            case 95:
                job.write(F8)
                go = 300
            case 300:
                job.write(F2)
                for J in range(1, a.KK + 1):  # DO 400
                    job.write(F3, J, a.B[J])
                go = 1000
            case 1000:
                job.stop(why)
