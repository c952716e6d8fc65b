"""Donolo's exhibits in total, their order and wording, and the site's exercises."""

import json
import re
import shlex
import subprocess
import sys
import tomllib
from collections import Counter
from itertools import groupby
from pathlib import Path

import pytest

import golden
from legacy import donolo
from tesis._reproduce.compare import compare
from tesis._reproduce.exhibits.donolo import cells

ROOT = Path(__file__).parents[2]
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


def test_the_exercises_have_the_answers_that_they_give():
    def result(exercise):
        command = [sys.executable, "-m", *shlex.split(exercise["command"]), "--json"]
        return json.loads(subprocess.run(command, cwd=ROOT, capture_output=True).stdout)

    page = tomllib.loads((ROOT / "tesis/_site/works/donolo.toml").read_text("utf-8"))
    mended, hung, caught = map(result, page["exercises"])
    assert mended["x"][0] == pytest.approx(1.001295, abs=5e-7)
    assert mended["kuhn_tucker"]["sufficient"]
    assert (hung["left"]["stop"], hung["left"]["iterations"]) == ("endless-golden-section", 57)
    assert (hung["right"]["converged"], hung["right"]["iterations"]) == (True, 41)
    assert hung["right"]["x"] == pytest.approx([30, 30], abs=1e-3)
    assert caught["converged"]
    assert caught["x"] == pytest.approx([2, 0], abs=0.01)
