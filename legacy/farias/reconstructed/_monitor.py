"""Reconstruction: one entry for the programs that share FUNCT, so that it is compiled once."""

from legacy.farias.reconstructed._common import Common
from legacy.farias.reconstructed._hooke import HOOKE
from legacy.farias.reconstructed._main import MAIN
from legacy.farias.reconstructed._profit import PROFIT
from legacy.fortran import DIMENSION, Job, reason

FLETCHER, HOOKE_JEEVES, TABULATE = range(3)
TABULATED = reason("tabulated", "every point was evaluated")


def main(job: Job) -> None:
    """Read the program's number and the switches of its version, and run it on the other cards."""
    X = DIMENSION(job.DOUBLE, 10)
    program = job.read_integer()
    HDER = job.real(job.read())
    AMDA0 = job.real(job.read())
    I200 = job.read_integer() == 1
    ICERO = job.read_integer() == 1
    IUNA = job.read_integer() == 1
    INVERS = job.read_integer() == 1
    COM = Common(HDER, AMDA0, I200, ICERO, IUNA, INVERS, job.REAL)
    if program == FLETCHER:
        MAIN(job, COM)
    if program == HOOKE_JEEVES:
        HOOKE(job, COM)
    for _ in range(job.read_integer()):
        job.read_array(X, 2)
        PROFIT(job, COM, X, 2, job.DOUBLE)
    job.stop(TABULATED)
