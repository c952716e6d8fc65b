"""SUBROUTINE OUT: prints the residuals, their standard deviation and the parameters."""

from legacy.arias._record import add_square
from legacy.arias.listing._common import Common
from legacy.arias.listing._dlsq import DLSQ
from legacy.fortran import FORMAT, SQRT, Job, subroutine, unit

UNIT = unit(__name__)
_MODEL = "//,10X,'MODELO',5X,'Y = A + A * EXP( A * X ) ',/,26X,'1',3X,'2',8X,'3',/,"
_RESIDUALS = "//,10X,'RESIDUALES (VALORES COMPUTADOS -',' VALORES OBSERVADOS)',/"
F3 = FORMAT(3, _MODEL + _RESIDUALS)
F3_OWN = FORMAT(3, _RESIDUALS)  # arias-own-model
F4 = FORMAT(4, "/,10X,3E16.6,/,10X,3E16.6,/10X,E16.6,//")
F7 = FORMAT(
    7, "2X,' SUMA DEL CUADRADO DE LOS RESIDUALES:',E17.7,///,2X,' DESVIACION ESTANDAR:',16X,2E17.7"
)
F28 = FORMAT(28, "//,2X,' VALOR DE LOS PARAMETROS:',//,(15X,7E17.7)")


@subroutine
def OUT(job: Job, c: Common) -> None:
    job = job.at(UNIT, 0)
    X1 = job.REAL
    total = job.DOUBLE
    job.write(F3_OWN if job.own else F3)
    J = 0
    for I in range(1, c.M + 1):  # DO 1
        J = J + 1
        DLSQ(job, c, 1, I)
        total <<= add_square(job, total, c.X)
        c.F[J] = c.X
        if J - 7 >= 0:
            J = 0  # 2
            job.write(F4, c.F.first(7))
    job.evaluated(c.C1, c.NTH, total)
    if J != 0:
        job.write(F4, c.F.first(J))  # 5
    c.F3 <<= -c.F3  # 6
    c.X <<= c.F3 / job.real(c.M - c.NTH)
    X1 <<= SQRT(c.X)
    job.write(F7, c.F3, X1)
    for I in range(1, c.NTH + 1):  # DO 302
        for J in range(1, c.NTH + 1):
            c.C[I, J] = c.X * c.G[I, J]
    job.write(F28, c.C1.first(c.NTH))
