"""Donolo's exhibits in total, and their order and wording."""

import re
from collections import Counter
from itertools import groupby

import pytest

import golden
from legacy import donolo
from tesis._reproduce.compare import compare
from tesis._reproduce.exhibits.donolo import cells

PRINTOUTS = "7.1", "7.2", "7.3", "9.1", "9.2", "9.4", "9.5.1", "9.5.2"


def totals(machine):
    exhibits = [exhibit for exhibit in golden.exhibits("donolo") if exhibit.program]
    return sum((compare(exhibit, machine).counts for exhibit in exhibits), Counter())


def test_totals():
    assert len(golden.exhibits("donolo")) == 15
    assert totals("ibm1130") == {"exact": 770, "corrected": 29, "differs": 3}


def test_few_cells_survive_binary64():
    assert totals("ieee64")["exact"] == 78


def test_runs_that_fail_still_give_an_exhibit():
    assert totals("binary:4").total() == 802


@pytest.mark.parametrize("name", PRINTOUTS)
def test_the_cells_come_in_the_printed_order_with_none_missing_or_extra(name):
    ours = [where for where, _ in cells(donolo.flexi(problem=name).printed)]
    if name == "9.1":  # donolo-headings
        ours.remove("iteration 1, tolerance")
    assert ours == [cell.where for cell in golden.exhibit(f"donolo/problem-{name}").cells]


def test_7_1_has_304_records():
    ours = [w for w, _ in cells(donolo.flexi().printed) if not w.startswith("input")]
    assert len(list(groupby(re.sub(r"(?<=, [xhg])\d$", "", where) for where in ours))) == 304
