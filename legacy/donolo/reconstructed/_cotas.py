"""Reconstruction: the bounding polyhedron of section 5.3 (donolo-bounding-polyhedron)."""

from legacy.donolo.reconstructed._common import Common
from legacy.fortran import Array, subroutine


@subroutine
def COTAS(COM: Common, X: Array) -> None:
    """Widen the bounds to hold X."""
    for J in range(1, COM.NX + 1):
        if X[J] < COM.XMIN[J]:
            COM.XMIN[J] = X[J]
        if X[J] > COM.XMAX[J]:
            COM.XMAX[J] = X[J]
