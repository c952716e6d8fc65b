"""Reconstruction: WRITX, which prints a point with its objective and constraints."""

from legacy.donolo.reconstructed._common import Common
from legacy.donolo.reconstructed._probl import PROBL
from legacy.fortran import FORMAT, Array, Job, Real, subroutine

F301 = FORMAT(301, "'0VALOR DE LA FUNCION OBJETIVO =',E15.7")
F302 = FORMAT(302, "'0EL VECTOR ES'/(1X,5E16.7)")
F303 = FORMAT(303, "'0LOS VALORES DE LAS IGUALDADES SON'/(1X,5E16.7)")
F304 = FORMAT(304, "'0LOS VALORES DE LAS DESIGUALDADES SON'/(1X,5E16.7)")


@subroutine
def WRITX(job: Job, COM: Common, X: Array, F: Real) -> None:
    job.write(F301, F)
    job.write(F302, X.first(COM.NX))
    if COM.NC > 0:
        PROBL(job, COM, 1, X)
        job.write(F303, COM.R.first(COM.NC))
    if COM.NIC > 0:
        PROBL(job, COM, 2, X)
        job.write(F304, COM.R.starting(COM.NC + 1).first(COM.NIC))
