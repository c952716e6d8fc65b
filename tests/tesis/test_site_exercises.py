"""Each exercise's answer, against the run that its command or its link makes.

The answers are the English ones. test_site_editions.py holds the Spanish to the same numbers.
"""

import math
import re
import shlex
from urllib.parse import parse_qsl

import pytest

from tesis._catalog import PROGRAMS, WORKS
from tesis._site.edition import EDITIONS
from tesis._site.live.experiment import options_of, outcome_of
from tesis._site.text import material_of
from tests.tesis.classroom import tesis
from tests.tesis.terminal import record


def answer_of(work, name):
    return EDITIONS[0].raw(f"{work}.exercises.{name}.answer").replace("−", "-")


def exercise(work, name):
    """The answer, and the JSON of the command."""
    line = material_of(work).exercises[name].command.removeprefix("tesis ").removesuffix(" --json")
    return answer_of(work, name), record(line, (0, 1))


def unmended(work, name):
    command = material_of(work).exercises[name].command
    return record(re.sub(r"^tesis | --fix \S+| --json", "", command), (0, 1))


def live_exercise(work, name):
    """The answer, the live run of the link, and the run that it is laid over."""
    page, _, address = material_of(work).exercises[name].link.partition(".html#")
    program = page.replace("-", "/", 1)
    pairs = parse_qsl(address)
    assert program in PROGRAMS
    assert dict(pairs)["run"] == "live"
    live = [(k, v) for k, v in pairs if k not in ("run", "against") and "." not in k]
    kept = [(k.removeprefix("kept."), v) for k, v in pairs if k.startswith("kept.")]
    assert dict(pairs)["against"] == ("kept" if kept else "original")
    runs = (outcome_of(program, options_of(program, each)) for each in (live, kept))
    return answer_of(work, name), *runs


def causes(diff):
    return {run["cause"]: run for run in diff["causes"]}


@pytest.mark.parametrize("work", WORKS)
def test_a_work_has_one_live_exercise_and_every_exercise_has_a_test(work):
    exercises = material_of(work).exercises
    assert sum(bool(each.link) for each in exercises.values()) == 1
    assert all(f"test_{work}_{name}" in globals() for name in exercises)


@pytest.mark.parametrize("work", WORKS)
def test_each_command_runs_just_as_it_is_shown(work):
    for command in filter(None, (each.command for each in material_of(work).exercises.values())):
        ran = tesis(*shlex.split(command)[1:])
        assert len(ran.out) > 200, ran.err
        assert ran.code == ("did not converge" in ran.err.lower())


def test_bures_limit():
    answer, run, published = live_exercise("bures", "limit")
    assert (published.calls, round(published.f)) == (12, 997)
    assert f"makes {run.calls} evaluations and brings the error down to {run.f:.0f}." in answer
    assert run.stop == "small-step"


def test_bures_causes():
    answer, diff = exercise("bures", "causes")
    f = {cause: run["f"] for cause, run in causes(diff).items()}
    assert f"{f['original']:.5g}" == f"{f['arithmetic']:.5g}"
    assert f"{f['original']:.6g}" != f"{f['arithmetic']:.6g}"
    assert f"`{diff['main_cause']}`" in answer
    assert f"near {f['bures-next-month']:.0f}." in answer


def test_bures_hardware():
    answer, diff = exercise("bures", "hardware")
    assert diff["left"]["evaluations"] == 132
    assert f"take {diff['right']['evaluations']} " in answer
    assert diff["digits"] < 3


def test_bures_sign():
    answer, run = exercise("bures", "sign")
    still = record("run bures/friedman-savage")
    assert still["x"] == pytest.approx([0.2, 0.4, 0.6])
    assert f"from {int(still['f'])} to {int(run['f'])}." in answer


def test_baron_rivals():
    answer, b, a = live_exercise("baron", "rivals")
    assert [*a.x, *b.x] == pytest.approx([1] * 4, abs=1e-3)
    assert a.calls < b.calls
    assert f"A calls the function {a.calls} times and B {b.calls}." in answer
    assert f"say only {a.evaluations} and {b.evaluations}," in answer


def test_baron_loop():
    _, run = exercise("baron", "loop")
    assert (run["stop"], run["x"]) == ("endless-loop", [3, 2])


def test_baron_stall():
    answer, diff = exercise("baron", "stall")
    ends = {cause: run["x"] for cause, run in causes(diff).items()}
    assert ends["original"] + ends["arithmetic"] == pytest.approx([1.41, 2] * 2, abs=0.02)
    assert diff["main_cause"] == "tolerances"
    assert "`baron-no-last-parabola`" in answer
    assert ends["baron-no-last-parabola"] + ends["algorithm"] == pytest.approx([1] * 4, abs=1e-5)
    tight = "--set resolution=1e-8 --set line_tolerance=5e-9"
    assert record(f"run baron/powell --problem II {tight}")["x"] == pytest.approx([1, 1])


def test_baron_computer():
    answer, diff = exercise("baron", "computer")
    old, new = diff["left"], diff["right"]
    assert old["x"] + new["x"] == pytest.approx([1] * 4, abs=1e-3)
    assert f"{old['calls']} times, and IEEE double {new['calls']}." in answer


def test_donolo_loose():
    answer, run, published = live_exercise("donolo", "loose")
    assert "ESTOS SON RESULTADOS FINALES" in run.run.printout
    assert "after {} iterations at ({:.2f}, {:.2f})".format(run.iterations, *run.x) in answer
    assert f"the objective is {run.f:.1f}." in answer
    assert "is ({:.2f}, {:.2f}), with {:.1f}.".format(*published.x, published.f) in answer


def test_donolo_short():
    answer, run = exercise("donolo", "short")
    original = unmended("donolo", "short")
    assert f"{original['x'][0]:.6f}" in EDITIONS[0].raw("donolo.exercises.short.question")
    assert not original["kuhn_tucker"]["necessary"]
    assert run["kuhn_tucker"]["necessary"]
    assert f"ends at {run['x'][0]:.6f} " in answer


def test_donolo_endless():
    answer, diff = exercise("donolo", "endless")
    assert diff["left"]["stop"] == "endless-golden-section"
    assert f"In iteration {diff['left']['iterations']} " in answer
    assert diff["right"]["x"] == pytest.approx([30, 30], abs=0.01)
    assert f"in {diff['right']['iterations']} iterations" in answer


def test_donolo_integers():
    answer, run = exercise("donolo", "integers")
    assert run["converged"]
    assert f"near {tuple(map(round, run['x']))}, where the value is only {-run['f']:.0f}." in answer


def test_farias_feed():
    answer, run, kept = live_exercise("farias", "feed")
    assert run.stop == kept.stop == "small-step"
    assert f"a feed of {kept.x[1]:.0f} and the other at {run.x[1]:.0f}:" in answer
    assert f"profits are {-kept.f:.1f} and {-run.f:.1f}." in answer


def test_farias_rounding():
    answer, run = exercise("farias", "rounding")
    assert run["converged"]
    assert run["iterations"] > 4
    assert f"a profit of {-run['f']:.1f}," in answer


def test_farias_word():
    answer, diff = exercise("farias", "word")
    assert f"{diff['right']['x'][0]:.1f} °F instead of {diff['left']['x'][0]:.1f}." in answer


def test_farias_count():
    answer, run = exercise("farias", "count")
    assert f"makes {run['calls']} `calls`" in answer
    assert f"says {run['evaluations']}." in answer


def test_arias_damping():
    answer, run, published = live_exercise("arias", "damping")
    damped, usual = (math.dist(each.path[0].x, each.path[1].x) for each in (run, published))
    assert damped < usual / 10
    assert round(run.f) == round(published.f)
    assert (
        f"{run.f:.0f}, in {run.iterations} iterations instead of {published.iterations}." in answer
    )


def test_arias_ties():
    answer, diff = exercise("arias", "ties")
    vax, ieee = diff["left"]["iterations"], diff["right"]["iterations"]
    assert f"takes {ieee} iterations where the VAX takes {vax}." in answer
    assert diff["first_difference"] < 10
    assert diff["digits_f"] > diff["digits"] + 2


def test_arias_branch():
    answer, diff = exercise("arias", "branch")
    f = {cause: run["f"] for cause, run in causes(diff).items()}
    assert min(f["original"], f["arithmetic"]) > 1.001 * f["algorithm"]
    assert f"`{diff['main_cause']}`" in answer
    assert f[diff["main_cause"]] == pytest.approx(f["algorithm"])


def test_arias_restarts():
    (answer, mended), original = exercise("arias", "restarts"), unmended("arias", "restarts")
    assert original["calls"] > original["evaluations"]
    assert f"function {original['calls']} times" in answer
    assert f"the same fit in {mended['calls']}." in answer
    assert mended["f"] == pytest.approx(original["f"], rel=1e-5)
