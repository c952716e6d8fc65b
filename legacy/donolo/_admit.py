"""Reconstruction: the test of the tolerance that each point of the main search must pass."""

from legacy.donolo._common import Common
from legacy.donolo._datsw import DATSW
from legacy.donolo._feasbl import FEASBL
from legacy.donolo._sumr import SUMR
from legacy.fortran import FORMAT, SQRT, Array, Job, subroutine

F401 = FORMAT(401, "'0NO SATISFACE CRITERIO DE TOLERANCIA,'/' PROCEDE A MINIMIZAR T(X)'")
F402 = FORMAT(402, "'0SE MINIMIZA T(X) PARA EL VERTICE',I2,' DEL POLIEDRO'")
F403 = FORMAT(403, "'0VECTOR ENCONTRADO POR FEASBL'/(1X,5E16.7)")


@subroutine
def ADMIT(job: Job, COM: Common, V: Array, I: int) -> bool:
    """Repair V, which is vertex I or (0) a trial point, if it needs it. Say whether it did."""
    if job.real(SQRT(SUMR(job, COM, V))) < COM.FI:
        return False
    if DATSW(COM, 2):
        if I == 0:
            job.write(F401)
        else:
            job.write(F402, I)
    FEASBL(job, COM, V)
    if DATSW(COM, 2):
        job.write(F403, V.first(COM.NX))
    return True
