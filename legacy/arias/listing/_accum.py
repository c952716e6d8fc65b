"""SUBROUTINE ACCUM: sums the function (II = 1) and its derivatives (2), or reads the data (3)."""

from legacy.arias._bugs import HALF_SLOPE
from legacy.arias._own import read_further_columns
from legacy.arias._record import record_differences
from legacy.arias.listing._common import Common
from legacy.arias.listing._dlsq import DLSQ
from legacy.fortran import FORMAT, Job, subroutine, unit

UNIT = unit(__name__)
F2004 = FORMAT(2004, "///,10X,' OBSERVACIONES:',/,3X,'OBS.',5X,' XI  ',10X,' YI  '")
F2006 = FORMAT(2006, "I5,7E16.6,/,(E21.6,6E16.6)")


@subroutine
def ACCUM(job: Job, c: Common, II: int) -> None:
    A, F, G, XTH = c.A, c.F, c.G, c.XTH
    caller = job
    go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                go = (100, 100, 101)[II - 1]
            case 101:
                for I in range(1, c.M + 1):
                    A[I, 1] = job.read()
                for I in range(1, c.M + 1):
                    A[I, 2] = job.read()
                read_further_columns(job, c.data, c.M)
                c.NA = job.read_integer()
                if job.own:  # arias-own-model
                    for I in range(1, c.M + 1):
                        c.data.table[I, 1] = A[I, 1]
                        for J in range(3, c.NA + 1):
                            A[I, J] = c.data.table[I, J]
                job.write(F2004)
                for I in range(1, c.M + 1):  # DO 2005
                    job.write(F2006, I)
                    for J in range(1, c.NA + 1):
                        job.items(A[I, J])
                DLSQ(job, c, 3, 0)
                return
            case 100:
                c.F3 <<= 0.0
                go = (1, 2)[II - 1]
            case 2:
                for I in range(1, c.NTH + 1):  # DO 3
                    F[I] = 0.0
                    if c.METH == 1:
                        for J in range(1, c.NTH + 1):  # 13: DO 15
                            G[I, J] = 0.0
                go = 1
            case 1:
                for MU in range(1, c.M + 1):  # DO 4
                    DLSQ(job, c, II, MU)
                    for J2 in range(1, c.NTH + 1):  # DO 77
                        c.XTHT[J2, MU] = XTH[J2]
                    if c.LS == 2:
                        break
                    c.DIF[MU] = c.X  # 6
                    c.F3 <<= c.F3 - c.X * c.X
                    if II == 1:
                        continue
                    for I in range(1, c.NTH + 1):  # 5: DO 12
                        if job.mends(HALF_SLOPE):
                            F[I] = F[I] - 2.0 * c.X * XTH[I]
                        else:
                            F[I] = F[I] - c.X * XTH[I]  # arias-half-slope: the factor 2 is missing
                        if c.METH == 1:
                            for J in range(1, c.NTH + 1):  # 14: DO 16
                                G[I, J] = G[I, J] - XTH[I] * XTH[J]
                go = 7
            case 7:
                caller.evaluated(c.C1, c.NTH, -c.F3)
                if II == 2:  # ours
                    record_differences(job, c.C1, c.NTH, c.derivative_step, c.squares)
                return
