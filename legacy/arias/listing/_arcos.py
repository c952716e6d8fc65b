"""FUNCTION ARCOS: the arc cosine."""

from legacy.fortran import ATAN, SQRT, Job, Real, subroutine


@subroutine
def ARCOS(job: Job, Z: Real) -> Real:
    ARCOS = X = job.REAL
    X <<= Z
    KEY = 0
    if X < -1.0:
        X <<= -1
    if X > 1.0:
        X <<= 1
    if X >= -1.0 and X < 0.0:
        KEY = 1
    if X < 0.0:
        X <<= abs(X)
    if X == 0.0:
        ARCOS <<= 1.5707963  # 10
        return ARCOS
    ARCOS <<= ATAN(SQRT(1.0 - X * X) / X)
    if KEY == 1:
        ARCOS <<= 3.14159265 - ARCOS
    return ARCOS  # 999
