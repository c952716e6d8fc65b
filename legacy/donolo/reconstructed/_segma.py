"""Reconstruction: SEGMA, the golden section along each axis (sections 2.2 and 4.3 b)."""

from legacy.donolo._bugs import ENDLESS_GOLDEN_SECTION, STALE_VALUES
from legacy.donolo.reconstructed._common import Common
from legacy.donolo.reconstructed._sumr import SUMR
from legacy.fortran import IF, SQRT, Array, Job, Real, reason, subroutine, unit

UNIT = unit(__name__)
NEVER_NARROWER = reason(
    "endless-golden-section",
    "the golden section search would never end: it waits for an interval narrower than the gap "
    "between the machine's numbers (donolo-endless-golden-section)",
)


@subroutine
def _along(job: Job, COM: Common, X: Array, J: int, U: Real) -> Real:
    """Set X(J) to U, and return the sum of the squared violations there."""
    X[J] = U
    return SUMR(job, COM, X)


@subroutine
def SEGMA(job: Job, COM: Common, X: Array, SR: Real) -> Real:
    """Search along each axis in turn, until X is within the tolerance. Return its violation T.

    SR is the sum of the squared violations at X on entry.
    """
    R1 = R2 = R3 = FACT = A = B = XM = W = Y1 = Y2 = P = A0 = B0 = job.REAL
    SA = SB = S1 = S2 = SP = T = job.REAL
    J = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                R1 <<= 0.5 * (SQRT(job.real(5.0)) - 1.0)
                R2 <<= R1 * R1
                R3 <<= R2 * R1
                COM.PASO <<= 20.0 * COM.FI  # donolo-shared-step
                J = 1
                go = 10
            case 10:  # Bracket a minimum.
                XM <<= X[J]
                FACT <<= 1.0
                A <<= XM - FACT * COM.PASO
                B <<= XM + FACT * COM.PASO
                SA <<= _along(job, COM, X, J, A)
                SB <<= _along(job, COM, X, J, B)
                go = 11
            case 11:
                FACT <<= FACT + 1.0
                go = 12 if SB < SR else 13 if SA < SR else 20
            case 12:
                A <<= XM
                SA <<= SR
                XM <<= B
                SR <<= SB
                SB <<= _along(job, COM, X, J, XM + FACT * COM.PASO)  # donolo-stale-values
                if job.mends(STALE_VALUES):  # SB is the sum at a new end, so B must move there
                    B <<= X[J]
                go = 11
            case 13:  # donolo-unconfirmed-branches
                B <<= XM
                SB <<= SR
                XM <<= A
                SR <<= SA
                SA <<= _along(job, COM, X, J, XM - FACT * COM.PASO)  # donolo-stale-values
                if job.mends(STALE_VALUES):
                    A <<= X[J]
                go = 11
            case 20:  # Narrow the interval from A to B.
                A0 <<= A
                B0 <<= B
                W <<= B - A
                Y1 <<= A + W * R2
                Y2 <<= A + W * R1
                S1 <<= _along(job, COM, X, J, Y1)
                S2 <<= _along(job, COM, X, J, Y2)
                go = IF(S2 - S1, 22, 22, 21)
            case 21:
                COM.PASO <<= COM.TAM  # donolo-shared-step
                P <<= A + R3 * W
                SP <<= _along(job, COM, X, J, P)
                if S1 > SP:
                    B <<= Y1
                else:
                    A <<= P
                    SA <<= SP
                    B <<= Y2
                go = 23
            case 22:
                P <<= A + (1.0 - R3) * W
                SP <<= _along(job, COM, X, J, P)
                if SP > S2:
                    A <<= Y1  # SA is not changed, and label 30 reads it
                    B <<= P
                else:
                    A <<= Y2
                    SA <<= S2
                go = 23
            case 23:
                go = IF(abs(B - A) - COM.golden_width * COM.FI, 30, 30, 20)
                if go == 20 and A == A0 and B == B0:  # ours: the interval has stopped shrinking
                    if job.mends(ENDLESS_GOLDEN_SECTION):
                        go = 30
                    else:
                        job.stop(NEVER_NARROWER)  # donolo-endless-golden-section
            case 30:
                X[J] = Y1
                SR <<= S1 if job.mends(STALE_VALUES) else SA  # donolo-stale-values: Y1's sum is S1
                T <<= SQRT(SR)
                if T < COM.FI or J == COM.NX:
                    return T
                J = J + 1
                go = 10
