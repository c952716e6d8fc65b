"""Barón, 1973: two line searches, compared inside four methods on a CDC 3300.

The four functions take the same arguments, and return a `legacy.Run`:

objective, start
    A formula in x1..xn, or a Python function of the point, and where to begin. Without an
    objective, `start` replaces the start of the published problem.
problem
    "I" (a sum of squares, the default), "II" (Rosenbrock's valley) or "III" (a gentler valley).
step
    The first step of every line search. The tables' 0.1 to 1.0 are formed as the listings form
    them, 0.1*K in the machine's arithmetic.
line_search
    "dsc", the tables' column A, or "golden", their column B (subroutine BARON).
unlisted_version
    Run BARON without the two cards that set a move of 0.001 or less to zero, as Tables 6 and 9
    need. The choice is fitted to them.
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
