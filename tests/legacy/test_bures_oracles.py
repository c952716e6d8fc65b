"""Bures's programs against the study's script, and against the restored FORTRAN."""

import random
import re

import pytest

import legacy
from legacy import bures
from tests.legacy import gfortran
from tests.outside import shared, shared_module

SALES = bures.friedman_savage(budget=0).problem.y
FLETCHER_POWELL = {19: "small-gain", 21: "no-step", 25: "small-step"}
NUMBER = re.compile(r"-?\d*\.\d+(?:E[-+]\d\d)?")


@pytest.fixture(scope="module")
def script():
    return shared_module("studies/bures/programs.py")


@pytest.fixture(scope="module")
def winters(script):
    return script.Winters(shared_module("studies/bures/arith.py").Kingston, SALES)


def starts(count):
    draw = random.Random(1968).randrange
    return [[f"{draw(1, 100) / 100}" for _ in range(3)] for _ in range(count)]


def values(run):
    return [event.f for event in run.trace if isinstance(event, legacy.Evaluation)]


@pytest.mark.parametrize("start", starts(12))
def test_fletcher_powell_is_the_script_to_the_last_digit(script, winters, start):
    printed, (x, count, _, _, label) = script.fletcher_powell(winters, start)
    wanted = [float(v) for name, v, _ in printed if name in ("VAR", "DVAR", "AVAR", "AAVAR")]
    run = bures.fletcher_powell(start=list(map(float, start)))
    assert values(run) == wanted[:count]
    assert (run.x, run.stop) == (tuple(map(float, x)), FLETCHER_POWELL[label])


@pytest.mark.parametrize("step", ["0.1", "-0.1", "0.03"])
def test_friedman_savage_is_the_script_to_the_last_digit(script, winters, step):
    for start in starts(12):
        printed, (x, count, *_) = script.friedman_savage(winters, start, step)
        run = bures.friedman_savage(start=list(map(float, start)), step=float(step))
        assert values(run) == [float(v) for name, v, _ in printed if name == "VAR"][:count]
        assert run.x == tuple(map(float, x))


def fortran(name, cards):
    return gfortran.run(gfortran.build(shared(f"studies/bures/{name}.f")), "\n".join(cards) + "\n")


def numbers(printout):
    return [float(text) for text in NUMBER.findall(printout)]


def test_friedman_savage_prints_the_numbers_of_the_fortran():
    cards = shared("studies/bures/friedman_savage.in").read_text().splitlines()[:-2]
    for start in starts(12):
        for step in (0.1, -0.1):
            run = bures.friedman_savage(start=list(map(float, start)), step=step, machine="ieee64")
            theirs = fortran("friedman_savage", [*cards, str(step), " ".join(start)])
            assert numbers(run.printout) == pytest.approx(numbers(theirs), rel=1e-9)


def test_fletcher_powell_prints_the_numbers_of_the_fortran():
    """Kingston regrouped the update of H, which gfortran takes from left to right."""
    listing = shared("studies/bures/fletcher_powell.f").read_text()
    for plain, grouped in [
        ("P(I)*P(J)*T/PTY", "P(I)*(P(J)*(T/PTY))"),
        ("HY(I)*Y(J)/YTHY", "HY(I)*(Y(J)/YTHY)"),
        ("-PPT(I,J)-HYYTH(I,J)", "-(PPT(I,J)+HYYTH(I,J))"),
    ]:
        assert plain in listing
        listing = listing.replace(plain, grouped)
    cards = shared("studies/bures/fletcher_powell.in").read_text().splitlines()[:-1]
    for start in starts(12):
        run = bures.fletcher_powell(start=list(map(float, start)), machine="ieee64")
        card = " " * 5 + "".join(f"{float(weight):.2f}"[1:] for weight in start)
        theirs = gfortran.run(gfortran.build(listing), "\n".join([*cards, card]) + "\n")
        assert numbers(run.printout) == numbers(theirs)
