"""Reads the data cards of the two programs, in the order of their READ statements."""

from dataclasses import replace
from typing import NamedTuple

from legacy._errors import InputError
from legacy._runner.cards import Hopper
from legacy._runner.problem import Problem
from legacy._runner.trace import Point
from legacy.bures._sales import SALES
from legacy.bures._series import MOST_VALUES, pose
from legacy.bures.listing._fletcher_powell import F450, F451, F500, F501, F502

IDENTITY = (1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0)
FLETCHER_POWELL_SEASONS, FRIEDMAN_SAVAGE_SEASONS = 30, 12  # the lengths of their arrays FT


class Cards(NamedTuple):
    """What a job reads."""

    problem: Problem
    starts: list[Point]
    settings: dict[str, float]
    first_h: Point = IDENTITY  # by rows; only Fletcher-Powell reads it
    warning: str = ""


def fletcher_powell_cards(deck: object) -> Cards:
    hopper = Hopper(deck)
    hopper.read(F450)
    first_h = tuple(hopper.real(f"H({i},{j})") for i in (1, 2, 3) for j in (1, 2, 3))
    hopper.read(F500)
    settings = {name: hopper.positive(name.upper()) for name in ("e", "delta", "ee")}
    problem = _series(hopper, F501, F451, FLETCHER_POWELL_SEASONS)
    starts = _starts(hopper, F502)
    return Cards(replace(problem, start=starts[-1]), starts, settings, first_h, hopper.finish())


def friedman_savage_cards(deck: object) -> Cards:
    hopper = Hopper(deck)
    hopper.read()
    e = hopper.positive("E")
    problem = _series(hopper, None, None, FRIEDMAN_SAVAGE_SEASONS)
    hopper.read()
    if (step := hopper.real("AINC", -1, 1)) == 0:
        hopper.refuse("AINC, the step, must not be 0")
    starts = _starts(hopper, None)
    problem = replace(problem, start=starts[-1])
    return Cards(problem, starts, {"e": e, "step": step}, warning=hopper.finish())


def _series(hopper: Hopper, sizes: int | None, values: int | None, seasons: int) -> Problem:
    """`sizes` and `values` are the FORMATs of the two READs."""
    hopper.read(sizes)
    n = hopper.integer("N, the number of values,", 6, MOST_VALUES)
    m = hopper.integer("M, the number that give the initial estimates,", 4, n - 2)
    period = hopper.integer("L, the period,", 2, seasons)
    try:
        problem = pose([0] * n, (0, 0, 0), period, m, seasons)
    except InputError as error:
        hopper.refuse(str(error))
    hopper.read(values)
    series = tuple(hopper.real(f"V({i})", 0) for i in range(1, n + 1))
    return replace(problem, y=series, name="sales" if series == SALES else None)


def _starts(hopper: Hopper, format: int | None) -> list[Point]:
    starts: list[Point] = []
    while hopper.more or not starts:
        hopper.read(format)
        starts.append(tuple(hopper.real(f"X({i})", 0, 1) for i in (1, 2, 3)))
    return starts
