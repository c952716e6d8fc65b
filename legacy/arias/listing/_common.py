"""The blank COMMON of the Gauss-Newton program."""

from legacy.arias._own import Observations
from legacy.fortran import Array, Real, common


@common
class Common:
    C: Array
    G1: Array  # the inverse of G
    G: Array  # minus Z'Z, with the penalty's curvature
    F: Array  # the gradient, which lacks a factor 2 (arias-half-slope)
    Y: Array  # the step
    EGV: Array
    FF: Array  # the parameters before the step
    CUB: Array
    CLB: Array
    PNL: Array
    NCON: int
    LOUT: int
    F3: Real  # the function to maximise: minus the sum of squares, less the penalty
    NTH: int
    F6: Real
    F7: Real
    METH: int
    NPH: int  # 1 with the penalty, 2 without
    MD: int
    LS: int
    C1: Array  # the parameters
    X: Real  # one residual
    XTH: Array  # its derivatives
    A: Array  # the observations
    M: int
    NA: int
    XTHT: Array
    DIF: Array
    derivative_step: Real  # listed: 0.0001, DLSQ's step as a share of the parameter
    double_step: Real  # listed: 0.0002, twice that
    data: Observations  # ours: a copy of A, with the meaning of its columns
    squares: Array  # ours: the sums of squares at the two points of each difference
