"""Reconstructed (arias-deriv): BSOLVE can call SUBROUTINE DERIV, which the thesis does not list."""

from legacy.fortran import subroutine


@subroutine
def DERIV() -> int:
    """JTEST = -1: there are no exact derivatives, so BSOLVE is to take differences."""
    JTEST = -1
    return JTEST  # noqa: RET504
