"""Reconstruction: the copy of a point."""

from legacy.fortran import Array, subroutine


@subroutine
def COPIA(NX: int, A: Array, B: Array) -> None:
    """B becomes A."""
    for J in range(1, NX + 1):
        B[J] = A[J]
