"""Reconstruction: MINVL, the choice of the best vertex."""

from legacy.fortran import Array, subroutine


@subroutine
def MINVL(F: Array, N: int, LAST: bool) -> int:
    """The index of the least of F(1..N). With LAST, the last tie wins."""
    K = 1
    for I in range(2, N + 1):
        if F[I] <= F[K] if LAST else F[I] < F[K]:
            K = I
    return K
