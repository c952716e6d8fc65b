"""The main program of Appendix C: Powell's least squares without derivatives."""

from legacy.arias._own import COLUMNS, Observations, read_further_columns
from legacy.arias.listing._ssqmin import SSQMIN, Settings
from legacy.fortran import DIMENSION, FORMAT, Job, unit

UNIT = unit(__name__)
F3 = FORMAT(3, "15X,'ALGORITMO DE REGRESION DE POWELL'")
F4 = FORMAT(4, "//,2X,'SUMA DE DIFERENCIAS AL CUADRADO=',1PE16.8")
F5 = FORMAT(5, "//,2X,78('*'),//,2X,'VALOR FINAL DE LOS',' COEFICIENTES:'")
F6 = FORMAT(6, "/,15X,'X(',I2,')=',1PE16.8")
F7 = FORMAT(7, "2X,32('*'),'FIN DE TRABAJO',33('*')")


def main(job: Job) -> None:
    # arias-sizes: the listing has F(6), X(3) and E(3). Ours are the largest that W allows.
    F = DIMENSION(job.REAL, 29)
    X = DIMENSION(job.REAL, 5)
    E = DIMENSION(job.REAL, 5)
    W = DIMENSION(job.REAL, 100)
    data = Observations(DIMENSION(job.REAL, 29, COLUMNS), job.read_integer(), job.read_integer())
    given = Settings(job.real(job.read()), job.real(job.read()), job.read_integer())
    ESCALE = job.REAL
    job = job.at(UNIT, 0)
    M = job.read_integer()
    N = job.read_integer()
    MAXFUN = job.read_integer()
    IPRINT = job.read_integer()
    ESCALE <<= job.read()
    job.read_array(X, N)
    job.read_array(E, N)
    if job.own:  # arias-own-model
        for column in range(1, 3):
            for J in range(1, M + 1):
                data.table[J, column] = job.read()
        read_further_columns(job, data, M)
    job.write(F3)
    FF, why = SSQMIN(job, M, N, F, X, E, ESCALE, IPRINT, MAXFUN, W, data, given)
    job.write(F4, FF)
    job.write(F5)
    for J in range(1, N + 1):  # DO 200
        job.write(F6, J, X[J])
    job.write(F7)
    job.stop(why)
