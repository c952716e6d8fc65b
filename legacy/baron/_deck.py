"""Reads the data cards of a job: the number of variables and the start."""

from collections.abc import Sequence
from dataclasses import replace

from legacy._runner.cards import Hopper
from legacy._runner.run import Run
from legacy._runner.trace import Iterate, Point

STEPS = 10  # a whole job searches with the first steps 0.1, 0.2, ..., 1.0


def read_start(deck: object, formats: Sequence[int], sizes: range) -> tuple[Point, str]:
    """The start, and any warning about the cards.

    `formats` are those of the program's READs: one for N and X together, or one for each. `sizes`
    are the numbers of variables that the problem can have.
    """
    hopper = Hopper(deck)
    hopper.read(formats[0])
    n = hopper.integer("N, the number of variables in this problem,", sizes[0], sizes[-1])
    if len(formats) > 1:
        hopper.read(formats[1])
    start = tuple(hopper.real(f"X({i})") for i in range(1, n + 1))
    return start, hopper.finish()


def with_last_step(run: Run) -> Run:
    """The run of a whole job, with a message that says at which step it ended."""
    begun = sum(isinstance(event, Iterate) and event.iterations == 0 for event in run.trace)
    if not begun:
        return run
    where = f"in search {begun} of the job's {STEPS}, with step {begun / 10}"
    return replace(run, message=f"{where}, {run.message}")
