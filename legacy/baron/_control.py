"""Ours, not the listing's: the choices that the author made by changing cards, and the fixes."""

from legacy.fortran import Real, common

# The objective: the two forms of function I, functions II and III, or the user's.
OWN, CIRCLE, ELLIPSOID, ROSENBROCK, QUARTIC = range(5)
# The line search: DSC, BARON as listed, or BARON without label 967.
METHOD_A, METHOD_B, METHOD_B_UNLISTED = range(3)
# The ledger's bugs, one bit each.
SWAPPED_POINTS, DOUBLE_SHIFT, DIRECTION_INDEX = 1, 2, 4


@common
class Control:
    functional: int
    search: int
    has_gradient: bool  # a user's problem brings it; otherwise we take differences
    has_hessian: bool
    step: Real
    value: Real  # the objective at the current point, for the record
    ahead: bool  # `value` was computed early, and serves for the next call of TEST
    DINT: Real  # DSC's interval lengths, which outlive the call
    DINTIN: Real
