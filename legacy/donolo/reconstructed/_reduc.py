"""Reconstruction: REDUC, the reduction (section 2.1)."""

from legacy.fortran import Array, subroutine


@subroutine
def REDUC(NX: int, X: Array, IL: int) -> None:
    """Move every vertex halfway to vertex IL."""
    for I in range(1, NX + 2):
        for J in range(1, NX + 1):
            X[J, I] = 0.5 * (X[J, I] + X[J, IL])
