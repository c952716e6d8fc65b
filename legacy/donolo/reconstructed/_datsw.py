"""Reconstruction: DATSW, the test of a console switch (section 6.8)."""

from legacy.donolo.reconstructed._common import Common
from legacy.fortran import subroutine


@subroutine
def DATSW(COM: Common, I: int) -> bool:
    """Whether switch I is up. A table says after which iteration the operator lowered it."""
    return COM.LLAVE[I].value >= COM.ITER
