"""Reconstruction (baron-one-run): a control card that chooses among the author's four programs."""

from legacy.baron._control import Control
from legacy.baron.listing._colombia import COLOMBIA
from legacy.baron.listing._irene import IRENE
from legacy.baron.listing._newrevis import NEWREVIS
from legacy.baron.listing._steepest import STEEPEST
from legacy.fortran import Job

STEEPEST_DECK, NEWREVIS_DECK, IRENE_DECK, COLOMBIA_DECK = range(4)


def main(job: Job) -> None:
    deck = job.read_integer()
    C = Control(
        job.read_integer(),  # functional
        job.read_integer(),  # method
        job.read_integer() != 0,  # has_gradient
        job.read_integer() != 0,  # has_hessian
        job.read().value,  # resolution
        job.read().value,  # line_tolerance
        job.read().value,  # gradient_tolerance
        job.read().value,  # move_tolerance
        job.read().value,  # advance_tolerance
        job.read_integer(),  # first
        job.read_integer(),  # last
        job.read().value,  # step
        job.REAL,  # value
        False,  # ahead
        job.REAL,  # DINT
        job.REAL,  # DINTIN
    )
    if deck == STEEPEST_DECK:
        STEEPEST(job, C)
    elif deck == NEWREVIS_DECK:
        NEWREVIS(job, C)
    elif deck == IRENE_DECK:
        IRENE(job, C)
    else:
        COLOMBIA(job, C)
