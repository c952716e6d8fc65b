"""SUBROUTINE LINMIN: a line search by parabolas, which returns to its caller for each value.

It returns ITEST, X and F. ITEST = 1 asks the caller for F at X. The other values end the search:
2 because it is accurate enough, 3 because of rounding, and 4 because it has used MAXFUN values.
"""

from legacy.arias._bugs import ZERO_CURVATURE
from legacy.fortran import IF, Job, Real, common, subroutine, unit

UNIT = unit(__name__)


@common
class Saved:
    """The local variables, which keep their values from one call to the next."""

    IS: int
    IINC: int
    MC: int
    XINC: Real
    D: Real
    DA: Real
    DB: Real
    DC: Real
    FA: Real
    FB: Real
    FC: Real


@subroutine
def LINMIN(
    job: Job,
    s: Saved,
    ITEST: int,
    X: Real,
    F: Real,
    MAXFUN: int,
    ABSACC: Real,
    RELACC: Real,
    XSTEP: Real,
) -> tuple[int, Real, Real]:
    go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                go = (1, 2, 2)[ITEST - 1]
            case 2:
                s.IS = 6 - ITEST
                ITEST = 1
                s.IINC = 1
                s.XINC <<= XSTEP + XSTEP
                s.MC = s.IS - 3
                go = IF(s.MC, 4, 4, 15)
            case 3:
                s.MC = s.MC + 1
                if MAXFUN >= s.MC:
                    go = 15
                    continue
                ITEST = 4
                go = 43
            case 43:
                X <<= s.DB
                F <<= s.FB
                if s.FB > s.FC:
                    X <<= s.DC
                    F <<= s.FC
                go = 15
            case 15:
                return ITEST, X, F
            case 1:
                go = (5, 6, 7, 8)[s.IS - 1]
            case 8:
                s.IS = 3
                go = 4
            case 4:
                s.DC <<= X
                s.FC <<= F
                X <<= X + XSTEP
                go = 3
            case 7:
                go = IF(s.FC - F, 9, 10, 11)
            case 10:
                X <<= X + s.XINC
                s.XINC <<= s.XINC + s.XINC
                go = 3
            case 9:
                s.DB <<= X
                s.FB <<= F
                s.XINC <<= -s.XINC
                go = 13
            case 11:
                s.DB <<= s.DC
                s.FB <<= s.FC
                s.DC <<= X
                s.FC <<= F
                go = 13
            case 13:
                X <<= s.DC + s.DC - s.DB
                s.IS = 2
                go = 3
            case 6:
                s.DA <<= s.DB
                s.DB <<= s.DC
                s.FA <<= s.FB
                s.FB <<= s.FC
                go = 32
            case 32:  # arias-lost-labels: this one, 5, 19, 16, 21, 24, 14 and 26
                s.DC <<= X
                s.FC <<= F
                go = 14
            case 5:
                if s.FB < s.FC:
                    go = 16
                    continue
                if F >= s.FB:
                    go = 32
                    continue
                s.FA <<= s.FB
                s.DA <<= s.DB
                go = 19
            case 19:
                s.FB <<= F
                s.DB <<= X
                go = 14
            case 16:
                if s.FA > s.FC:
                    s.XINC <<= s.FA
                    s.FA <<= s.FC
                    s.FC <<= s.XINC
                    s.XINC <<= s.DA
                    s.DA <<= s.DC
                    s.DC <<= s.XINC
                go = 21
            case 21:
                s.XINC <<= s.DC
                if (s.D - s.DB) * (s.D - s.DC) < 0.0:
                    go = 32
                    continue
                if F >= s.FA:
                    go = 24
                    continue
                s.FC <<= s.FB
                s.DC <<= s.DB
                go = 19
            case 24:
                s.FA <<= F
                s.DA <<= X
                go = 14
            case 14:
                if s.FB > s.FC:
                    go = 29
                    continue
                s.IINC = 2
                s.XINC <<= s.DC
                go = 45 if s.FB == s.FC else 29
            case 29:
                s.D <<= (s.FA - s.FB) / (s.DA - s.DB) - (s.FA - s.FC) / (s.DA - s.DC)
                if job.mends(ZERO_CURVATURE) and s.D * (s.DB - s.DC) == 0.0:  # no parabola fits
                    go = 33
                    continue
                if s.D * (s.DB - s.DC) < 0.0:  # arias-zero-curvature: zero should go to 33 too
                    go = 33
                    continue
                s.D <<= 0.5 * (s.DB + s.DC - (s.FB - s.FC) / s.D)
                if abs(s.D - X) > abs(ABSACC) and abs(s.D - X) > abs(s.D * RELACC):
                    go = 36
                    continue
                ITEST = 2
                go = 43
            case 36:
                s.IS = 1
                X <<= s.D
                go = IF((s.DA - s.DC) * (s.DC - s.D), 3, 26, 38)
            case 38:
                s.IS = 2
                go = (39, 40)[s.IINC - 1]
            case 33:
                s.IS = 2
                go = (41, 42)[s.IINC - 1]
            case 39:
                go = 3 if abs(s.XINC) >= abs(s.DC - s.D) else 41
            case 41:
                X <<= s.DC
                go = 10
            case 40:
                go = 3 if abs(s.XINC - X) > abs(X - s.DC) else 42
            case 42:
                X <<= 0.5 * (s.XINC + s.DC)
                go = 3 if (s.XINC - X) * (X - s.DC) > 0.0 else 26
            case 45:
                X <<= 0.5 * (s.DB + s.DC)
                go = 3 if (s.DB - X) * (X - s.DC) > 0.0 else 26
            case 26:
                ITEST = 3
                go = 43
