"""SUBROUTINE DLSQ: one residual (II = 1), with its derivatives by central differences (II = 2)."""

from legacy.arias._bugs import DRIFT
from legacy.arias._record import add_square
from legacy.arias.listing._common import Common
from legacy.arias.listing._func import FUNC
from legacy.fortran import Job, subroutine


@subroutine
def DLSQ(job: Job, c: Common, II: int, I: int) -> None:
    C1 = c.C1
    FOR = REV = job.REAL
    if II == 3:
        return  # 2
    c.X <<= FUNC(job, C1, c.NTH, c.A, I, c.data)  # 1
    if II == 1:
        return  # 5
    for J in range(1, c.NTH + 1):  # 6: DO 10
        began = C1[J]
        C1[J] = C1[J] + c.derivative_step * C1[J]
        FOR <<= FUNC(job, C1, c.NTH, c.A, I, c.data)
        C1[J] = C1[J] - c.double_step * C1[J]
        REV <<= FUNC(job, C1, c.NTH, c.A, I, c.data)
        if job.mends(DRIFT):
            C1[J] = began
        else:
            C1[J] = C1[J] + c.derivative_step * C1[J]  # arias-drift: this is not where C1(J) began
        c.XTH[J] = (FOR - REV) / (c.double_step * C1[J])
        c.squares[J, 1] = add_square(job, c.squares[J, 1], FOR)
        c.squares[J, 2] = add_square(job, c.squares[J, 2], REV)
