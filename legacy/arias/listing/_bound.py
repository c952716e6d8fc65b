"""SUBROUTINE BOUND: handles the bounds on the parameters. It returns H, the length of a step.

II chooses the task. 1 adds the penalty for nearing a bound, and 2 adds its derivatives too. 3 reads
the bounds. 4 limits a step to half the way to the nearest bound, and 5 stretches it all the way.
6 divides the penalty by ten. 7 does nothing.
"""

from legacy.arias.listing._common import Common
from legacy.fortran import FORMAT, IF, MIN, Job, Real, subroutine, unit

UNIT = unit(__name__)
F38 = FORMAT(
    38,
    "///,2X,'PARAMETRO#   COTA INF.      COTA SUP.','   COEFICIENTE DE PENALIDAD :',"
    "/,(I9,2E16.6,E22.6),/",
)


@subroutine
def BOUND(job: Job, c: Common, II: int, H: Real) -> Real:
    C1, CLB, CUB, PNL, F, G, Y = c.C1, c.CLB, c.CUB, c.PNL, c.F, c.G, c.Y
    AA1 = AA2 = AA3 = AA4 = HY = job.REAL
    go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                if c.NCON == 0:  # arias-own-model: a problem with no bounds
                    return H
                go = (1, 1, 2, 3, 3, 44, 43)[II - 1]
            case 44:
                for I in range(1, c.NTH + 1):  # DO 45
                    PNL[I] = 0.1 * PNL[I]
                return H
            case 1:
                for I in range(1, c.NTH + 1):  # DO 4
                    AA1 <<= C1[I] - CLB[I]
                    AA2 <<= PNL[I] / AA1
                    AA3 <<= C1[I] - CUB[I]  # arias-upper-penalty
                    AA4 <<= PNL[I] / AA3
                    c.F3 <<= c.F3 - AA2 + AA4
                    if II == 1:
                        continue
                    AA2 <<= AA2 / AA1  # 5
                    AA4 <<= AA4 / AA3
                    F[I] = F[I] + AA2 - AA4
                    if c.METH == 1:
                        G[I, I] = G[I, I] + 2.0 * (AA4 / AA3 - AA2 / AA1)  # 100
                return H
            case 2:
                job.read_array(CLB, c.NTH)
                job.read_array(CUB, c.NTH)
                for I in range(1, c.NTH + 1):  # DO 20
                    if C1[I] - CLB[I] <= 0.0:
                        if C1[I] < 0.0:  # 21
                            CLB[I] = 100.0 * C1[I]  # 25
                        elif C1[I] == 0.0:
                            CLB[I] = C1[I] - 1.0e10  # 26
                        else:
                            CLB[I] = 0.0  # 27
                    if C1[I] - CUB[I] >= 0.0:  # 23
                        if C1[I] < 0.0:  # 22
                            CUB[I] = 0.0  # 28
                        elif C1[I] == 0.0:
                            CUB[I] = C1[I] + 1.0e10  # 29
                        else:
                            CUB[I] = 100.0 * C1[I]  # 24
                for I in range(1, c.NTH + 1):  # DO 8
                    PNL[I] = 0.0001 * MIN(0.001 + abs(C1[I]), CUB[I] - CLB[I])
                job.write(F38)
                for I in range(1, c.NTH + 1):
                    job.items(I, CLB[I], CUB[I], PNL[I])
                c.NCON = 2 * c.NTH
                return H
            case 3:
                HY <<= 0.0
                for I in range(1, c.NTH + 1):  # DO 7
                    HY <<= MIN(MIN(Y[I] / (C1[I] - CLB[I]), Y[I] / (C1[I] - CUB[I])), HY)
                go = IF(II - 5, 40, 41, 43)
            case 40:
                H <<= MIN(-0.5 / HY, 1.0)
                return H
            case 41:
                H <<= -1.0 / HY
                go = 43
            case 43:
                return H
