"""Records the evaluations for which the listings compute residuals but no sum of squares.

This file is ours. The trace needs a value for every evaluation, so we form those sums here, in
DOUBLE PRECISION. Nothing that the programs compute depends on them.
"""

from legacy.fortran import DIMENSION, Array, Job, Real, subroutine


@subroutine
def add_square(job: Job, total: Real, residual: Real) -> Real:
    wide = job.DOUBLE
    wide <<= residual
    return total + wide * wide


@subroutine
def record_pass(job: Job, B: Array, N: int, Z: Array, Y: Array, M: int, subtract: bool) -> None:
    """Record one evaluation at B(1..N). Its residuals are Z(1..M), less Y if `subtract`."""
    total = job.DOUBLE
    for i in range(1, M + 1):
        total <<= add_square(job, total, Z[i] - Y[i] if subtract else Z[i])
    job.evaluated(B, N, total)


@subroutine
def record_differences(job: Job, C1: Array, NTH: int, step: Real, squares: Array) -> None:
    """Record the two evaluations that DLSQ made for each parameter's central difference."""
    point = DIMENSION(job.REAL, 20)
    for j in range(1, NTH + 1):
        point[j] = C1[j]
    for j in range(1, NTH + 1):
        for side in range(1, 3):
            point[j] = C1[j] * (1.0 + step.value if side == 1 else 1.0 - step.value)
            job.evaluated(point, NTH, squares[j, side])
            squares[j, side] = 0.0
        point[j] = C1[j]
