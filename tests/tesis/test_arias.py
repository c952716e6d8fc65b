"""Arias's exhibits in total, and the answers to the site's exercises."""

import pytest

import golden
from legacy import arias
from tesis._diff import compared
from tesis._reproduce.compare import compare, total
from tesis._runs import Task


def comparisons(machine):
    return [compare(exhibit, machine) for exhibit in golden.exhibits("arias") if exhibit.program]


def test_the_vax_prints_every_cell_and_every_echo():
    assert total(comparisons("vax")) == {"exact": 217, "corrected": 4}
    cells = [cell for comparison in comparisons("vax") for cell in comparison.cells]
    assert len(cells) == 252
    assert all(cell.computed == cell.expected and not cell.lost for cell in cells)


@pytest.mark.parametrize(("machine", "exact"), [("ieee64", 57), ("ieee32", 62)])
def test_ieee_arithmetic_prints_a_quarter(machine, exact):
    assert total(comparisons(machine))["exact"] == pytest.approx(exact, abs=3)  # EXP varies


def test_runs_that_fail_still_give_an_exhibit():
    assert total(comparisons("binary:4")).total() == 221


def test_the_ledger_offers_the_fixes_that_the_programs_have():
    offered = {(name, entry.id) for entry in golden.ledger("arias") for name in entry.fixes}
    assert offered == {(f"arias/{p}", bug) for p, bugs in arias.FIXES.items() for bug in bugs}


def test_exercise_on_ties():
    vax, ieee = (cause.outcome for cause in compared(Task("arias/powell"), None, "ieee32").causes)
    assert (vax.iterations, ieee.iterations) == (8, 12)
    assert ieee.f == pytest.approx(vax.f, rel=1e-6)
    assert ieee.x != pytest.approx(vax.x, rel=1e-4)


def test_exercise_on_a_distant_start():
    found = compared(Task("arias/gauss", {"start": (400, -140, -0.13)})).causes
    assert {cause.name: cause.outcome.f < 13391 for cause in found} == {
        "original": False,
        "arithmetic": False,
        "arias-reversed-branch": True,
        "arias-half-slope": False,
        "arias-drift": False,
        "arias-penalty-gradient": False,
        "bugs": True,
        "tolerances": True,
        "algorithm": True,
    }


def test_exercise_on_restarts():
    original, mended = arias.powell(), arias.powell(fix="arias-forced-restart")
    assert (original.evaluations, original.calls) == (41, 47)
    assert (mended.evaluations, mended.calls) == (29, 29)
    assert mended.f == pytest.approx(original.f, rel=1e-6)


def test_kuester_and_mizes_result_for_bsolve():
    """A published run that played no part in our work (arias-vax). It is in no score."""
    printed = arias.marquardt(machine="ieee64").printed
    squares = [line.numbers[1] for line in printed if line.format == 1][-1]
    parameters = [str(line.numbers[1]) for line in printed if line.format == 3]
    assert (str(squares), parameters) == ("13390.093", ["523.29698", "-156.93703", "-0.19967593"])


def test_the_worked_examples_are_in_double_precision_on_any_machine():
    gauss, marquardt = (compare(f"arias/{n}-example", "vax") for n in ("gauss", "marquardt"))
    assert (gauss.machine, marquardt.machine) == ("ieee64", "ieee64")
    assert gauss.counts == {"exact": 47, "corrected": 1, "differs": 3}
    assert marquardt.counts == {"exact": 27, "differs": 2}
    assert gauss.by_where["new point, 1"].status == "exact"  # from the printed step, not from ours
