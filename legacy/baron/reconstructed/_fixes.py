"""Our longer fixes of the two line searches. Each is called only when its bug is mended."""

from legacy.baron._control import Control
from legacy.baron.listing._test import TEST
from legacy.fortran import DIMENSION, IFIX, Array, Job, Real, subroutine

_MOST_TIES = 30  # in a row: by then the step is a thousand million times as long


@subroutine
def UNTIE(
    F: Real, FN: Real, PLAN: Real, PASO: Real, IT: int, TIE: Array
) -> tuple[Real, Real, int, bool]:
    """The fix of baron-ties. A line is LEVEL if ties go on: the search returns to the first one.

    A short run of ties is left alone, since near a minimum it carries the search across values that
    the machine cannot tell apart. TIE holds IT, PLAN and PASO at the first tie, or 0 for IT if the
    last trial was no tie. TIE(4) becomes 1 once the line has been found level.
    """
    LEVEL = False
    if F != FN:
        TIE[1] = 0
    elif TIE[1] == 0:
        TIE[1] = IT
        TIE[2] = PLAN
        TIE[3] = PASO
    elif IT - IFIX(TIE[1]) >= _MOST_TIES:
        LEVEL = True
        IT = IFIX(TIE[1])
        PLAN <<= TIE[2]
        PASO <<= TIE[3]
        TIE[1] = 0
        TIE[4] = 1
    return PLAN, PASO, IT, LEVEL


@subroutine
def BRACKET(
    job: Job, C: Control, FN: Real, F: Real, AHEAD: Real, SX: Array, S: Array, N: int, FUN: Array
) -> None:
    """The fix of baron-no-last-parabola: FUN takes the values behind, at and AHEAD of the point."""
    XN = DIMENSION(job.REAL, 20)
    for I in range(1, N + 1):
        XN[I] = SX[I] + AHEAD * S[I]
    FUN[1] = FN
    FUN[2] = F
    FUN[3] = TEST(job, C, XN, N)
