"""Each exercise's answer, against the run that its command makes."""

import re

import pytest

from tesis._catalog import WORKS
from tesis._site.text import text_of
from tests.tesis.terminal import record


def exercise(work, number):
    """The answer, and the JSON of the command."""
    found = text_of(work).exercises[number - 1]
    line = found.command.removeprefix("tesis ").removesuffix(" --json")
    return found.answer, record(line, (0, 1))


def unmended(work, number):
    command = text_of(work).exercises[number - 1].command
    return record(re.sub(r"^tesis | --fix \S+| --json", "", command), (0, 1))


def causes(diff):
    return {run["cause"]: run for run in diff["causes"]}


def test_every_exercise_has_a_test():
    tested = {name for name in globals() if re.fullmatch(r"test_[a-z]+_\d", name)}
    assert tested == {
        f"test_{work}_{number}"
        for work in WORKS
        for number, _ in enumerate(text_of(work).exercises, 1)
    }


def test_bures_1():
    answer, diff = exercise("bures", 1)
    f = {cause: run["f"] for cause, run in causes(diff).items()}
    assert f"{f['original']:.5g}" == f"{f['arithmetic']:.5g}"
    assert f"{f['original']:.6g}" != f"{f['arithmetic']:.6g}"
    assert f"near {f['bures-next-month']:.0f}." in answer


def test_bures_2():
    answer, diff = exercise("bures", 2)
    assert diff["left"]["evaluations"] == 132
    assert f"take {diff['right']['evaluations']} " in answer
    assert diff["digits"] < 3


def test_bures_3():
    _, run = exercise("bures", 3)
    still = record("run bures/friedman-savage")
    assert still["x"] == pytest.approx([0.2, 0.4, 0.6])
    assert run["f"] < still["f"]


def test_baron_1():
    _, run = exercise("baron", 1)
    assert run["stop"] == "endless-loop"
    assert run["x"] == record("run baron/steepest --problem II --set budget=1", (1,))["x"]


def test_baron_2():
    _, diff = exercise("baron", 2)
    *old, new = diff["causes"]
    assert new["x"] == pytest.approx([1, 1], rel=1e-5)
    for run in old:
        assert run["x"] == pytest.approx([1.41, 2], abs=0.02)


def test_baron_3():
    _, diff = exercise("baron", 3)
    assert diff["left"]["x"] + diff["right"]["x"] == pytest.approx([1] * 4, abs=1e-3)
    assert diff["left"]["evaluations"] != diff["right"]["evaluations"]


def test_donolo_1():
    answer, run = exercise("donolo", 1)
    assert not unmended("donolo", 1)["kuhn_tucker"]["necessary"]
    assert run["kuhn_tucker"]["necessary"]
    assert f"x1 is {run['x'][0]:.6f} " in answer


def test_donolo_2():
    answer, diff = exercise("donolo", 2)
    assert diff["left"]["stop"] == "endless-golden-section"
    assert f"in iteration {diff['left']['iterations']} " in answer
    assert diff["right"]["x"] == pytest.approx([30, 30], abs=0.01)
    assert f"in {diff['right']['iterations']} iterations" in answer


def test_donolo_3():
    answer, run = exercise("donolo", 3)
    assert run["converged"]
    assert f"near {tuple(map(round, run['x']))}, where the value is only {-run['f']:.0f}." in answer


def test_farias_1():
    answer, run = exercise("farias", 1)
    assert run["converged"]
    assert run["iterations"] > 4
    assert f"a profit of {-run['f']:.1f}," in answer


def test_farias_2():
    answer, diff = exercise("farias", 2)
    assert f"{diff['right']['x'][0]:.1f} °F instead of {diff['left']['x'][0]:.1f}." in answer


def test_farias_3():
    answer, run = exercise("farias", 3)
    assert f"makes {run['calls']} `calls`" in answer
    assert f"says {run['evaluations']}." in answer


def test_arias_1():
    _, diff = exercise("arias", 1)
    assert diff["right"]["iterations"] > diff["left"]["iterations"]
    assert diff["first_difference"] < 10
    assert diff["digits_f"] > diff["digits"] + 2


def test_arias_2():
    _, diff = exercise("arias", 2)
    f = {cause: run["f"] for cause, run in causes(diff).items()}
    assert min(f["original"], f["arithmetic"]) > 1.001 * f["algorithm"]
    assert f["arias-reversed-branch"] == pytest.approx(f["algorithm"])


def test_arias_3():
    (_, mended), original = exercise("arias", 3), unmended("arias", 3)
    assert original["calls"] > max(original["evaluations"], mended["calls"])
    assert mended["f"] == pytest.approx(original["f"], rel=1e-5)
