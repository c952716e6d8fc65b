"""The choices that the author made by changing cards of his program, and the fixes.

Nothing here is in the listings.
"""

from legacy.fortran import Real, common

# The objective: the user's, the two forms of function I, function II and function III.
OWN, CIRCLE, ELLIPSOID, ROSENBROCK, QUARTIC = range(5)
# The line search: DSC, BARON as listed, or BARON without label 967.
METHOD_A, METHOD_B, METHOD_B_UNLISTED = range(3)
# The bugs that can be mended, one bit each. Pickled runs hold these numbers.
SWAPPED_POINTS, DOUBLE_SHIFT, DIRECTION_INDEX, TIES = 1, 2, 4, 8
NO_LAST_PARABOLA, GRADIENT_SIGN, UNCOUNTED_EVALUATIONS = 16, 32, 64


@common
class Control:
    functional: int  # switch: the objective is the user's (0), I (1 or 2), II (3) or III (4)
    method: int  # switch: the line search is DSC (0), BARON (1) or its unlisted version (2)
    has_gradient: bool  # whether the user's problem brings it; if not, we take differences
    has_hessian: bool
    resolution: float  # listed: 0.001, in DSC and BARON
    line_tolerance: float  # listed: 0.0005, in DSC and BARON
    gradient_tolerance: float  # listed: 0.00001, in STEEPEST and NEWREVIS
    move_tolerance: float  # listed: 0.0001, in IRENE and COLOMBIA
    advance_tolerance: float  # listed: 0.001, in COLOMBIA
    first: int  # listed: 1, the first step of the job, in tenths
    last: int  # listed: 10, and the last
    step: float  # a step that is no whole number of tenths, or 0
    value: Real  # for the record: the objective at the current point
    ahead: bool  # for the record: `value` was computed early, and TEST's next call returns it
    DINT: Real  # DSC's two interval lengths, which it keeps from one call to the next
    DINTIN: Real
