"""What a compiler gave the programs: REAL, fixed arrays, the arithmetic IF, FORMAT, the printer.

These names are the vocabulary of the transliterations, and are not a public interface. In a kernel:

    FORTRAN                        here
    REAL A, B                      A = B = job.REAL
    DIMENSION H(3,3)               H = DIMENSION(job.REAL, 3, 3)
    A = B*H(I,J)                   A <<= B * H[I, J]
    DO 7 I=1,N                     for I in range(1, N + 1):
    26 ...                         case 26: ...
    GO TO 26                       go = 26
    IF(A-B) 1,2,3                  go = IF(A - B, 1, 2, 3)
    PRINT 105,A,(X(I),I=1,N)       job.write(F105, A, X.first(N))

A subroutine returns the scalars that it would have changed. `job.evaluated`, `job.reached`,
`job.stop` and `job.mends` are ours, not the listing's: they keep the record and choose the fixes.
"""

from legacy._jit import common, subroutine
from legacy.fortran._array import DIMENSION, Array
from legacy.fortran._intrinsics import ATAN, EXP, IF, IFIX, MAX, MIN, SQRT
from legacy.fortran._job import UNKNOWN, Job
from legacy.fortran._names import ENDLESS, FORMAT, hollerith, reason, unit
from legacy.fortran._real import Real

__all__ = [
    "ATAN",
    "DIMENSION",
    "ENDLESS",
    "EXP",
    "FORMAT",
    "IF",
    "IFIX",
    "MAX",
    "MIN",
    "SQRT",
    "UNKNOWN",
    "Array",
    "Job",
    "Real",
    "common",
    "hollerith",
    "reason",
    "subroutine",
    "unit",
]
