"""Reconstruction (baron-one-run): a control card that chooses among the author's decks."""

from legacy.baron._control import Control
from legacy.baron.listing._colombia import COLOMBIA
from legacy.baron.listing._irene import IRENE
from legacy.baron.listing._newrevis import NEWREVIS
from legacy.baron.listing._steepest import STEEPEST
from legacy.fortran import Job

STEEPEST_DECK, NEWREVIS_DECK, IRENE_DECK, COLOMBIA_DECK = range(4)


def main(job: Job) -> None:
    deck, functional = job.read_integer(), job.read_integer()
    has_gradient, has_hessian = job.read_integer() != 0, job.read_integer() != 0
    search = job.read_integer()
    resolution, line_tolerance = job.read().value, job.read().value
    gradient_tolerance, move_tolerance = job.read().value, job.read().value
    advance_tolerance = job.read().value
    KLM = job.read_integer()  # the listings' step in tenths, or 0 for a step on the next card
    PASO = zero = job.REAL
    if KLM:
        PASO <<= job.real(0.1) * KLM
    else:
        PASO <<= job.read()
    C = Control(
        functional,
        search,
        has_gradient,
        has_hessian,
        resolution,
        line_tolerance,
        gradient_tolerance,
        move_tolerance,
        advance_tolerance,
        PASO,
        zero,
        False,
        zero,
        zero,
    )
    if deck == STEEPEST_DECK:
        STEEPEST(job, C)
    elif deck == NEWREVIS_DECK:
        NEWREVIS(job, C)
    elif deck == IRENE_DECK:
        IRENE(job, C)
    else:
        COLOMBIA(job, C)
