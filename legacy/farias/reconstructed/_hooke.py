"""Reconstruction: Hooke and Jeeves's pattern search, of which the thesis has only three results.

The order of the moves is fitted to those results (farias-hooke-jeeves-steps). Like FUNCT, the
search works with the profit, so greater is better. Its cards are N, TOL, BASE(1..N), STEP(1..N).
"""

import math

from legacy.farias.reconstructed._common import INFEASIBLE, Common
from legacy.farias.reconstructed._explor import EXPLOR
from legacy.farias.reconstructed._profit import PROFIT, known
from legacy.fortran import DIMENSION, FORMAT, UNKNOWN, Array, Job, reason, subroutine, unit

UNIT = unit(__name__)
F10 = FORMAT(10, "11X,17HPUNTO DE ARRANQUE")
F11 = FORMAT(11, "1H0,10X,6HOPTIMO,5X,3HK =,I7,5X,7HICONT =,I7")
F12 = FORMAT(12, "11X,2HX(,I2,4H) = ,E12.5")
F13 = FORMAT(13, "11X,8HF     = ,E12.5")
SMALL_STEP = reason(
    "small-step", "the steps were halved until the smallest was within `tolerance`", converged=True
)


@subroutine
def _moved(X: Array, BASE: Array, STEP: Array, N: int) -> bool:
    """Whether X is more than half a step from BASE.

    A smaller move is only rounding error, and the pattern moves could repeat it for ever.
    """
    moved = False
    for I in range(1, N + 1):
        moved = moved or 2 * abs(X[I] - BASE[I]) > abs(STEP[I])
    return moved


@subroutine
def HOOKE(job: Job, COM: Common) -> None:
    BASE = DIMENSION(job.DOUBLE, 10)
    X = DIMENSION(job.DOUBLE, 10)
    STEP = DIMENSION(job.DOUBLE, 10)
    F = FB = XI = job.DOUBLE
    TOL = job.REAL
    N = K = ICONT = go = 0
    accepted = tried = UNKNOWN
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                N = job.read_integer()
                TOL <<= job.read()
                job.read_array(BASE, N)
                job.read_array(STEP, N)
                FB <<= PROFIT(job, COM, BASE, N, FB)
                accepted = known(COM, FB)
                K = 0
                ICONT = 1
                job.reached(BASE, N, accepted, K, ICONT)
                job.write(F10)
                for I in range(1, N + 1):
                    job.write(F12, I, BASE[I])
                job.write(F13, -FB if job.own else FB)
                go = 2
            case 2:
                for I in range(1, N + 1):
                    X[I] = BASE[I]
                F <<= FB
                go = 3
            case 3:
                F, ICONT, tried = EXPLOR(job, COM, X, N, F, STEP, ICONT, tried)
                K = K + 1
                if F <= FB or not _moved(X, BASE, STEP, N):
                    go = 5
                    continue
                for I in range(1, N + 1):
                    XI <<= X[I]
                    X[I] = 2 * XI - BASE[I]
                    BASE[I] = XI
                FB <<= F
                accepted = tried
                job.reached(BASE, N, accepted, K, ICONT)
                F <<= PROFIT(job, COM, X, N, F)
                tried = known(COM, F)
                ICONT = ICONT + 1
                go = 3
            case 5:
                job.reached(BASE, N, accepted, K, ICONT)
                go = 2
                for I in range(1, N + 1):
                    STEP[I] = STEP[I] / 2
                    if abs(STEP[I]) <= TOL:
                        go = 9
                        break
            case 9:
                job.write(F11, K, ICONT)
                for I in range(1, N + 1):
                    job.write(F12, I, BASE[I])
                job.write(F13, -FB if job.own else FB)
                job.stop(INFEASIBLE if math.isnan(accepted) else SMALL_STEP)
