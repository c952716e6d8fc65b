"""DGT3, which Farías took from IBM's Scientific Subroutine Package: slopes of a table."""

from legacy.fortran import IF, Array, Job, subroutine, unit

UNIT = unit(__name__)


@subroutine
def DGT3(job: Job, X: Array, Y: Array, Z: Array, NDIM: int) -> int:
    A = B = DY1 = DY2 = DY3 = job.REAL
    I = IER = go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                IER = -1
                go = IF(NDIM - 3, 8, 1, 1)
            case 1:
                A <<= X[1]
                B <<= Y[1]
                I = 2
                DY2 <<= X[2] - A
                go = IF(DY2, 2, 9, 2)
            case 2:
                DY2 <<= (Y[2] - B) / DY2
                I = 3  # DO 6 I=3,NDIM
                go = 20
            case 20:  # the top of DO 6 I=3,NDIM, which has no label in the listing
                A <<= X[I] - A
                go = IF(A, 3, 9, 3)
            case 3:
                A <<= (Y[I] - B) / A
                B <<= X[I] - X[I - 1]
                go = IF(B, 4, 9, 4)
            case 4:
                DY1 <<= DY2
                DY2 <<= (Y[I] - Y[I - 1]) / B
                DY3 <<= A
                A <<= X[I - 1]
                B <<= Y[I - 1]
                go = IF(I - 3, 5, 5, 6)
            case 5:
                Z[1] = DY1 + DY3 - DY2
                go = 6
            case 6:
                Z[I - 1] = DY1 + DY2 - DY3
                if I < NDIM:
                    I += 1
                    go = 20
                    continue
                IER = 0
                I = NDIM
                go = 7
            case 7:
                Z[I] = DY2 + DY3 - DY1
                go = 8
            case 8:
                return IER
            case 9:
                IER = I
                I = I - 1
                go = IF(I - 2, 8, 8, 7)
