"""Reconstruction (baron-differences): derivatives of a Python function that came without them."""

from legacy.baron._control import Control
from legacy.baron.listing._test import FUNCTIONAL
from legacy.fortran import DIMENSION, MAX, Array, Job, Real, subroutine


@subroutine
def _increment(job: Job, x: Real, root: int) -> Real:
    """A root of the machine's precision, scaled to x: it balances rounding and truncation."""
    h = y = job.real(1.0)
    while True:
        h <<= h / 2
        y <<= 1.0 + h**root
        if y <= 1.0:
            h <<= 2 * h * MAX(abs(x), 1.0)
            return h


@subroutine
def _moved(job: Job, C: Control, X: Array, N: int, I: int, h: Real, J: int, k: Real) -> Real:
    """The objective with X(I) moved by h and X(J) by k. The call is recorded and counted."""
    Y = DIMENSION(job.REAL, 20)
    for L in range(1, N + 1):
        Y[L] = X[L]
    Y[I] = Y[I] + h
    Y[J] = Y[J] + k
    F = FUNCTIONAL(job, C, Y, N)
    job.evaluated(Y, N, F)
    return F


@subroutine
def SLOPE(job: Job, C: Control, X: Array, N: int, I: int) -> Real:
    h, zero = _increment(job, X[I], 3), job.REAL
    return (_moved(job, C, X, N, I, h, I, zero) - _moved(job, C, X, N, I, -h, I, zero)) / (2 * h)


@subroutine
def CURVATURE(job: Job, C: Control, X: Array, N: int, I: int, J: int) -> Real:
    h, k = _increment(job, X[I], 4), _increment(job, X[J], 4)
    ahead = _moved(job, C, X, N, I, h, J, k) - _moved(job, C, X, N, I, h, J, -k)
    behind = _moved(job, C, X, N, I, -h, J, k) - _moved(job, C, X, N, I, -h, J, -k)
    return (ahead - behind) / (4 * h * k)
