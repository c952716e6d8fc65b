"""Reconstruction: MFRI's main program, from chapter IV and the printout (farias-main-program).

Its cards are N, IMP, LIMITE, WI, MU, TOL and X(1..N).
"""

import math

from legacy.farias.listing._mfri import MFRI
from legacy.farias.reconstructed._common import INFEASIBLE, Common
from legacy.farias.reconstructed._inout import INOUT
from legacy.farias.reconstructed._profit import PROFIT
from legacy.fortran import DIMENSION, FORMAT, Job, reason, subroutine, unit

UNIT = unit(__name__)
F10 = FORMAT(10, "11X,14HFIN DE PROCESO/")
RESULT_1 = reason(
    "small-step", "no variable moved by more than the tolerance (RESULT = 1)", converged=True
)
RESULT_2 = reason("iteration-limit", "the limit of iterations was reached (RESULT = 2)")
RESULT_3 = reason(
    "gradient-error",
    "the function rose over a step that points downhill at both ends (RESULT = 3); "
    "it may have crossed a ridge or a jump, so try another start",
)
RESULT_4 = reason(
    "uphill",
    "the next step pointed uphill, because the estimate of the inverse Hessian is no "
    "longer positive definite (RESULT = 4)",
)


@subroutine
def MAIN(job: Job, COM: Common) -> None:
    X = DIMENSION(job.DOUBLE, 10)
    F = job.DOUBLE
    WI = MU = TOL = job.REAL
    job = job.at(UNIT, 0)
    N = job.read_integer()
    IMP = job.read_integer()
    LIMITE = job.read_integer()
    WI <<= job.read()
    MU <<= job.read()
    TOL <<= job.read()
    job.read_array(X, N)
    F <<= -PROFIT(job, COM, X, N, F)
    if COM.QP < 0:  # farias-added-stops
        job.stop(INFEASIBLE)
    job.reached(X, N, F, 0, 0)
    INOUT(job, 3, N, IMP, LIMITE, WI, MU, TOL, X, 0, 0, 0, F)
    RESULT, K, ICONT, F, accepted = MFRI(job, COM, X, N, IMP, LIMITE, WI, MU, TOL, F)
    job.reached(X, N, accepted, K, ICONT)
    INOUT(job, 2, N, IMP, LIMITE, WI, MU, TOL, X, RESULT, K, ICONT, F)
    job.write(F10)
    if math.isnan(accepted):  # farias-added-stops
        job.stop(INFEASIBLE)
    job.stop((RESULT_1, RESULT_2, RESULT_3, RESULT_4)[RESULT - 1])
