"""The main program of Section V: Gauss-Newton, or linearisation."""

from legacy.arias._own import COLUMNS, Observations
from legacy.arias.listing._common import Common
from legacy.arias.listing._nlmax import NLMAX
from legacy.fortran import DIMENSION, FORMAT, Job, unit

UNIT = unit(__name__)
F1 = FORMAT(
    1, """5(/),2X,' REGRESION NO-LINEAL POR EL METODO',' DE GAUSS-NEWTON O DE "LINEALIZACION"   '"""
)


def main(job: Job) -> None:
    REAL = job.REAL
    c = Common(
        C=DIMENSION(REAL, 20, 20),
        G1=DIMENSION(REAL, 20, 20),
        G=DIMENSION(REAL, 20, 20),
        F=DIMENSION(REAL, 20),
        Y=DIMENSION(REAL, 20),
        EGV=DIMENSION(REAL, 20),
        FF=DIMENSION(REAL, 20),
        CUB=DIMENSION(REAL, 20),
        CLB=DIMENSION(REAL, 20),
        PNL=DIMENSION(REAL, 20),
        NCON=0,
        LOUT=0,
        F3=REAL,
        NTH=0,
        F6=REAL,
        F7=REAL,
        METH=0,
        NPH=0,
        MD=0,
        LS=0,
        C1=DIMENSION(REAL, 20),
        X=REAL,
        XTH=DIMENSION(REAL, 20),
        A=DIMENSION(REAL, 200, 10),
        M=0,
        NA=0,
        XTHT=DIMENSION(REAL, 20, 20),
        DIF=DIMENSION(REAL, 100),
        derivative_step=job.real(job.read()),
        double_step=job.real(job.read()),
        data=Observations(DIMENSION(REAL, 20, COLUMNS), job.read_integer(), job.read_integer()),
        squares=DIMENSION(job.DOUBLE, 20, 2),
    )
    job = job.at(UNIT, 0)
    job.write(F1)
    job.stop(NLMAX(job, c))
