"""Reconstruction: INIC, the starting polyhedron (section 2.1)."""

from legacy.donolo.reconstructed._common import Common
from legacy.fortran import SQRT, Array, Job, subroutine


@subroutine
def INIC(job: Job, COM: Common, V: Array, X: Array) -> None:
    """X becomes the regular polyhedron of edge PASO whose first vertex is V."""
    XNX = COM.XNX
    ESC = D1 = D2 = job.REAL
    ESC <<= COM.PASO / (XNX * SQRT(job.real(2.0)))
    D1 <<= ESC * (SQRT(XNX + 1.0) + XNX - 1.0)
    D2 <<= ESC * (SQRT(XNX + 1.0) - 1.0)
    for J in range(1, COM.NX + 1):
        X[J, 1] = V[J]
        for I in range(2, COM.NX + 2):
            X[J, I] = V[J] + D2
        X[J, J + 1] = V[J] + D1
