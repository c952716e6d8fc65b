"""Reconstruction: the COMMON block that selects among the versions of the program."""

from legacy.fortran import Real, common, reason

INFEASIBLE = reason(
    "infeasible",
    "the reactor's model has no value at this point: T is so high that the heat to remove, QP, is "
    "negative, or so low (94 °F or less) that the cooler cannot work; start from another T",
)


@common
class Common:
    HDER: Real  # listed: 0.01, DER's step, or 0 for the derivatives of the problem's own formula
    AMDA0: Real  # listed: 1.0, the step length with which each iteration begins
    I200: bool  # switch: the vessel has its cheaper cost at 200 °F or less
    ICERO: bool  # switch: F is 0 where QP < 0
    IUNA: bool  # switch: the cubic is used once in a run
    INVERS: bool  # switch: the inverse reduction
    QP: Real  # of the last call of FUNCT
