"""Reconstructed (arias-deriv): BSOLVE can call DERIV, which the thesis does not list."""

from legacy.fortran import subroutine


@subroutine
def DERIV() -> int:
    """JTEST = -1: there are no exact derivatives, so BSOLVE is to take differences."""
    return -1
