"""Every fix against the listing, on seeded problems: none may do harm that the ledger hides."""

import functools

import pytest

import golden
import legacy
from legacy import arias, baron
from tests.legacy import samples

COUNT = 40
FIXES = [
    (work, program, fix)
    for work in samples.OF_WORK
    for program, bugs in getattr(legacy, work).FIXES.items()
    for fix in (*bugs, "all")
]
RESTART = "arias-forced-restart"  # has a test of its own


@functools.cache
def runs(work, program, fix=()):
    entry = getattr(getattr(legacy, work), program)
    return [entry(**problem, fix=fix, budget=2000) for problem in samples.OF_WORK[work](COUNT)]


def solved(runs):
    """Whether Friedman-Savage leaves its range is luck, until bures-out-of-range is mended."""
    return sum(run.converged or run.stop == "out-of-range" for run in runs)


def is_worse(mended, listed):
    return mended.f > listed.f + 0.01 * abs(listed.f) + 0.001


@pytest.mark.parametrize(("work", "program", "fix"), FIXES)
def test_a_fix_does_as_well_as_the_listing(work, program, fix, compiled):
    if (work, program) == ("arias", "powell") and fix in (RESTART, "all"):
        fix = tuple(bug for bug in arias.FIXES["powell"] if bug != RESTART)
    listed, mended = runs(work, program), runs(work, program, fix)
    assert solved(mended) >= solved(listed) - 2  # a last bit can decide a run either way
    if work != "bures" or fix == "all":  # each fix of her model changes the function itself
        assert sum(map(is_worse, mended, listed)) <= 1


def test_with_ties_mended_only_a_level_line_is_searched_otherwise():
    """Near a minimum the values tie, and steepest descent gets on only if a tie is a success."""
    problem = "(x1-2)^2+3*(x2+1)^2+x1*x2", (0.9, -0.6)
    mended = baron.steepest(*problem, fix="baron-ties")
    assert mended.converged
    assert mended.trace == baron.steepest(*problem).trace


@pytest.mark.parametrize("line_search", ["dsc", "golden"])
def test_with_ties_mended_a_search_stops_near_the_edge_of_a_plateau(line_search):
    run = baron.powell("max(1 - x1, 0)^2", [0], line_search=line_search, fix="baron-ties")
    assert (run.converged, run.f) == (True, 0)
    assert run.x[0] < 4


def test_the_ledger_tells_what_the_forced_restart_was_hiding(compiled):
    problems = list(samples.fits(400))
    least = [arias.powell(**problem).f for problem in problems]

    def reached(**settings):
        found = [arias.powell(**problem, fix=RESTART, **settings) for problem in problems]
        return sum(run.converged and run.f < 1.01 * f for run, f in zip(found, least, strict=True))

    evidence = next(entry.evidence for entry in golden.ledger("arias") if entry.id == RESTART)
    assert f"on only {reached()} of 400" in evidence
    assert f"does so on {reached(line_calls=20)}" in evidence
