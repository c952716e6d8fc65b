"""Reconstruction: MAXVL, the choice of the worst vertex."""

from legacy.fortran import Array, subroutine


@subroutine
def MAXVL(F: Array, N: int, IOUT: int, LAST: bool) -> int:
    """The index of the greatest of F(1..N), leaving out IOUT. With LAST, the last tie wins."""
    K = 2 if IOUT == 1 else 1
    for I in range(2, N + 1):
        if I != IOUT and (F[I] >= F[K] if LAST else F[I] > F[K]):
            K = I
    return K
