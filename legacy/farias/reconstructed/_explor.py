"""Reconstruction: Hooke and Jeeves's exploration (farias-hooke-jeeves-steps)."""

from legacy.farias.reconstructed._common import Common
from legacy.farias.reconstructed._profit import PROFIT, known
from legacy.fortran import Array, Job, Real, subroutine, unit

UNIT = unit(__name__)


@subroutine
def EXPLOR(
    job: Job, COM: Common, X: Array, N: int, F: Real, STEP: Array, ICONT: int, value: float
) -> tuple[Real, int, float]:
    """Step each variable either way, first the way that last worked, and keep what helps.

    `value` is for the record: the true value at X, which has none where QP < 0.
    """
    FT = XI = job.DOUBLE
    job = job.at(UNIT, 0)
    for I in range(1, N + 1):
        XI <<= X[I]
        for J in range(1, 3):
            X[I] = XI + STEP[I]
            FT <<= PROFIT(job, COM, X, N, FT)
            ICONT = ICONT + 1
            if FT > F:
                F <<= FT
                value = known(COM, F)
                break
            STEP[I] = -STEP[I]
            X[I] = XI
    return F, ICONT, value
