"""Reconstruction: CENTR, the centroid (section 2.1)."""

from legacy.donolo.reconstructed._common import Common
from legacy.fortran import Array, Job, subroutine


@subroutine
def CENTR(job: Job, COM: Common, X: Array, IH: int, C: Array) -> None:
    """C becomes the centroid of all the vertices but IH."""
    SUMA = job.REAL
    for J in range(1, COM.NX + 1):
        SUMA <<= 0.0
        for I in range(1, COM.NX + 2):
            SUMA <<= SUMA + X[J, I]
        C[J] = 1.0 / COM.XNX * (SUMA - X[J, IH])
