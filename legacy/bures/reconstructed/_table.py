"""A reconstruction (bures-table-program): VARIAN at given weights, as Table 2 needed.

The thesis lists no such program. This one can also print the forecasts.
"""

from legacy.bures._bugs import NEXT_MONTH
from legacy.bures.listing._fletcher_powell import F401, F404
from legacy.bures.listing._initial import INITIAL
from legacy.bures.listing._varian import VARIAN
from legacy.fortran import DIMENSION, FORMAT, Job, reason, unit

UNIT = unit(__name__)
F1 = FORMAT(1, "1H ,10X,4E14.8")
DONE = reason("done", "every card was read", converged=True)


def main(job: Job) -> None:
    X = DIMENSION(job.REAL, 3)
    V = DIMENSION(job.REAL, 100)
    FT = DIMENSION(job.REAL, 30)
    AFT = DIMENSION(job.REAL, 30)
    PRON = DIMENSION(job.REAL, 99)
    job = job.at(UNIT, 0)
    N, M, L = job.read_integer(), job.read_integer(), job.read_integer()
    job.read_array(V, N)
    ASLAST, AALAST = SLAST, ALAST = INITIAL(job, V, FT, AFT, L, M, F401, F404)
    for K in range(job.read_integer()):
        job.read_array(X, 3)
        for J in range(1, L + 1):
            FT[J] = AFT[J]
        SLAST, ALAST, _ = VARIAN(job, X, V, FT, ASLAST, AALAST, L, M, N, PRON)
    job.write(F1, PRON.first(N))
    for K in range(1, job.read_integer() + 1):
        J = (N + K - 1) % L + 1
        IND = J if job.mends(NEXT_MONTH) else J % L + 1  # as VARIAN forecasts
        job.items(job.real((SLAST + ALAST * K) * FT[IND]))
    job.stop(DONE)
