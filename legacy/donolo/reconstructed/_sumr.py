"""Reconstruction: the violation sum, which is the square of the article's T(X) (section 4)."""

from legacy.donolo.reconstructed._common import Common
from legacy.donolo.reconstructed._probl import PROBL
from legacy.fortran import Array, Job, Real, reason, subroutine

SUMS_PER_EVALUATION = 20
SPENT = reason(
    "budget",
    f"the budget ran out in the search for feasible points, which may try {SUMS_PER_EVALUATION} "
    "points for each evaluation allowed",
)


@subroutine
def SUMR(job: Job, COM: Common, X: Array) -> Real:
    """The sum of the squares of the inequalities that fail, and then of all the equalities."""
    R = COM.R
    SR = job.REAL
    if COM.NSUMR == 0:
        job.stop(SPENT)
    COM.NSUMR = COM.NSUMR - 1  # ours
    PROBL(job, COM, 2, X)
    for I in range(COM.NC + 1, COM.NC + COM.NIC + 1):
        if R[I] < 0.0:
            SR <<= SR + R[I] * R[I]
    PROBL(job, COM, 1, X)
    for I in range(1, COM.NC + 1):
        SR <<= SR + R[I] * R[I]
    return SR
