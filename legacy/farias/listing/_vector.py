"""VECTOR: a matrix times a vector. N is in COMMON in the listing."""

from legacy.fortran import Array, subroutine


@subroutine
def VECTOR(N: int, A: Array, B: Array, V: Array) -> None:
    for I in range(1, N + 1):
        V[I] = 0.0
        for J in range(1, N + 1):
            V[I] = V[I] + A[I, J] * B[J]
