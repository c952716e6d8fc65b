"""Ours, not the listings': puts on record the passes over the data that they do not sum.

The sums are in DOUBLE PRECISION, and nothing that the programs compute depends on them.
"""

from legacy.fortran import DIMENSION, Array, Job, Real, subroutine


@subroutine
def add_square(job: Job, total: Real, residual: Real) -> Real:
    wide = job.DOUBLE
    wide <<= residual
    return total + wide * wide


@subroutine
def record_pass(job: Job, B: Array, N: int, Z: Array, Y: Array, M: int, subtract: bool) -> None:
    """One evaluation at B(1..N). Its residuals are Z(1..M), less Y if `subtract`."""
    total = job.DOUBLE
    for i in range(1, M + 1):
        total <<= add_square(job, total, Z[i] - Y[i] if subtract else Z[i])
    job.evaluated(B, N, total)


@subroutine
def record_differences(job: Job, C1: Array, NTH: int, step: Real, squares: Array) -> None:
    """The two evaluations that DLSQ spent on each parameter, one observation at a time."""
    point = DIMENSION(job.REAL, 20)
    for j in range(1, NTH + 1):
        point[j] = C1[j]
    for j in range(1, NTH + 1):
        for side in range(1, 3):
            point[j] = C1[j] * (1.0 + step if side == 1 else 1.0 - step)
            job.evaluated(point, NTH, squares[j, side])
            squares[j, side] = 0.0
        point[j] = C1[j]
