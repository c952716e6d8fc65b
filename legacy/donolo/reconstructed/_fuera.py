"""Reconstruction: the test of the tolerance that each point of the main search must pass."""

from legacy.donolo.reconstructed._common import Common
from legacy.donolo.reconstructed._datsw import DATSW
from legacy.donolo.reconstructed._sumr import SUMR
from legacy.fortran import FORMAT, SQRT, Array, Job, subroutine

F401 = FORMAT(401, "'0NO SATISFACE CRITERIO DE TOLERANCIA,'/' PROCEDE A MINIMIZAR T(X)'")
F402 = FORMAT(402, "'0SE MINIMIZA T(X) PARA EL VERTICE',I2,' DEL POLIEDRO'")


@subroutine
def FUERA(job: Job, COM: Common, V: Array, I: int) -> bool:
    """Whether V, which is vertex I or (0) a trial point, is outside the tolerance."""
    if job.real(SQRT(SUMR(job, COM, V))) < COM.FI:
        return False
    if DATSW(COM, 2):
        if I == 0:
            job.write(F401)
        else:
            job.write(F402, I)
    return True
