"""Barón, 1973: two line searches, compared inside four methods on a CDC 3300.

The four functions share most of their arguments, and each returns a `legacy.Run`. The defaults of
the resolution and the tolerances are the constants in the listings.

objective, start
    A formula in x1..xn, or a Python function of the point, and where to begin. Without an
    objective, `start` replaces the start of the published problem.
problem
    "I" (a sum of squares, the default), "II" (Rosenbrock's valley) or "III" (a gentler valley).
deck
    The text of the data cards, which give the number of variables and the start. The program then
    runs the whole job as listed: ten searches, with the steps 0.1 to 1.0. The printout has all ten,
    and the result is that of the last. With a `step`, only that one search is made.
step
    The first step of every line search. The tables use 0.1 to 1.0. Those ten steps are computed
    as in the listings, as 0.1*K in the machine's arithmetic.
line_search
    "dsc", the tables' column A, or "golden", their column B (subroutine BARON).
unlisted_version
    Run BARON without the two cards that replace a move of `resolution` or less by zero. The thesis
    does not list this version. We inferred it, because Tables 6 and 9 match only with it.
resolution
    The shortest move that a line search makes, as a multiple of its direction. DSC gives up when
    a step this short fails both ways, and BARON replaces such a move by zero.
line_tolerance
    A line search ends when its last two estimates of the best move differ by no more than this.
gradient_tolerance
    `steepest` ends when no component of the gradient exceeds this, and `newton` when the
    gradient's length does not.
move_tolerance
    A move no longer than this counts as none. The run ends after a round of line searches with no
    other move. `powell` measures the move of each variable, and `dsc` that along each direction.
advance_tolerance
    `dsc` also ends when a round's moves, summed over the variables, come to no more than this.
gradient, hessian
    For `steepest` and `newton`: Python functions of the point. Without them a formula is
    differentiated, and a Python function is differenced in the machine's arithmetic.
machine, fix, budget
    The arithmetic; the bugs to mend, by their ids in `FIXES`, or "all"; the most evaluations.

`powell` and `dsc` announce an optimum whenever their searches stop moving. We check that claim
after the run, and report a false one as "stalled". In n variables the check takes up to 4*n*n + 21
evaluations, which `calls` does not count.
"""

from legacy.baron._programs import FIXES, dsc, newton, powell, steepest

__all__ = ["FIXES", "dsc", "newton", "powell", "steepest"]
