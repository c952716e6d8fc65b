"""`tesis diff`: the agreement of two runs, where they part, and the causes."""

import math

import pytest

import legacy
from tesis._catalog import PROGRAMS
from tesis._diff import digits
from tesis._runs import Task, run_legacy, run_modern
from tests.tesis.terminal import BOWL, FITTERS, RATES, SALES, SMOOTHERS, record, tesis

EITHER = 0, 1


@pytest.mark.parametrize("own", [False, True], ids=["published", "own"])
@pytest.mark.parametrize("program", PROGRAMS)
def test_each_cause_is_the_run_that_it_names(program, own):
    problem = SALES if program in SMOOTHERS else RATES if program in FITTERS else BOWL
    line, bugs = f"{program} {problem * own}", Task(program).bugs
    options = {"original": "", "arithmetic": "--machine ieee64"}
    options |= {bug: f"--machine ieee64 --fix {bug}" for bug in bugs}
    options |= {"bugs": "--machine ieee64 --fix all"} if bugs else {}
    options |= {"algorithm": "--modern"}
    runs = {cause: record(f"run {line} {given}", EITHER) for cause, given in options.items()}

    found = record(f"diff {line}", EITHER)
    assert (found["left"], found["right"]) == (runs["original"], runs["algorithm"])
    assert [(c["cause"], c["x"], c["f"]) for c in found["causes"]] == [
        (cause, run["x"], run["f"]) for cause, run in runs.items()
    ]
    assert 0 <= found["digits"] <= 16
    assert found["first_difference"] >= 1
    reactor = program.startswith("farias") and not own
    assert found["same_function"] != (program in SMOOTHERS or reactor)


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_text_has_every_part(program):
    shown = tesis(f"diff {program}", EITHER).text
    parts = ["digits agreeing", "iterations", "true calls", "converge", "At evaluation"]
    parts += ["original", "arithmetic", *Task(program).bugs, "algorithm"]
    assert [part for part in parts if part not in shown] == []
    assert ("The two sides" in shown) == program.startswith(("bures", "farias"))


def test_one_subscript_raised_buress_error_from_467_to_650():
    f = {cause["cause"]: cause["f"] for cause in record("diff bures/fletcher-powell")["causes"]}
    assert {cause: round(value) for cause, value in f.items()} == {
        "original": 650,
        "arithmetic": 650,
        "bures-next-month": 467,
        "bures-trend-outside": 650,
        "bures-mid-year": 650,
        "bugs": 467,
        "algorithm": 467,
    }
    verdict = "moves f most is mending bures-next-month: from 650.368 to 466.905."
    assert verdict in tesis("diff bures/fletcher-powell").text


@pytest.mark.parametrize("program", PROGRAMS)
def test_against_a_machine_finds_the_first_evaluation_that_differs(program):
    found = record(f"diff {program} --machine cdc3300 --against binary:30", EITHER)
    assert [cause["cause"] for cause in found["causes"]] == ["original", "arithmetic"]
    assert (found["right"]["machine"], found["same_function"]) == ("binary:30", True)
    left, right = (
        [(e.x, e.f) for e in run.trace if isinstance(e, legacy.Evaluation)]
        for run in (Task(program).entry(machine=machine) for machine in ("cdc3300", "binary:30"))
    )
    same = found["first_difference"] - 1
    assert left[:same] == right[:same]
    assert left[same] != right[same]


def test_two_runs_that_never_part():
    line = "diff baron/dsc --machine ieee64 --against binary:53"
    found = record(line)
    assert (found["digits"], found["first_difference"]) == (16, None)
    assert "They never do" in tesis(line).text


def test_either_side_failing_exits_1():
    shown = tesis("diff baron/steepest --problem II --set budget=2000", exits=(1,))
    assert "endless-loop*" in shown.text
    assert not record("diff baron/dsc --set maxiter=0", exits=(1,))["right"]["converged"]


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("arias/gauss", "with a penalty"),
        ("donolo/flexi", "can lie below the true minimum"),
        ("donolo/flexi --problem II.2.3", "different local minima"),
        ("bures/fletcher-powell --set m=24", "after the first 24 values, and modern after"),
        ("arias/marquardt --set fla=1", "Only the original takes fla."),
        ("arias/marquardt --set tol=1e-4", "Only modern takes tol."),
    ],
)
def test_an_unequal_footing_is_stated(line, note):
    assert note in " ".join(record(f"diff {line}", EITHER)["notes"])
    assert note in tesis(f"diff {line}", EITHER).text


def test_forecasts_and_standard_errors_stand_side_by_side():
    assert (
        "Forecast step ibm1620 modern +1" in tesis("diff bures/fletcher-powell --forecast 2").text
    )
    assert "standard error of b2" in tesis(f"diff arias/gauss {RATES}").text


@pytest.mark.parametrize(
    ("a", "b", "start", "shared"),
    [
        (2.5, 2.5, 1, 16),
        (1000, 999, 1, 3),
        (1, -1, 1, 0),
        (1e-9, 0, 1, 9),
        (1e-9, 2e-9, 1e-9, 0.3),
        (1.7e308, -1.7e308, 1, 0),
        (math.nan, 1, 1, 0),
    ],
)
def test_digits(a, b, start, shared):
    assert digits(a, b, start) == digits(b, a, start) == shared


@pytest.mark.parametrize("run", [run_legacy, run_modern])
@pytest.mark.parametrize("program", PROGRAMS)
def test_the_record_of_a_run(program, run):
    outcome = run(Task(program))
    assert [visit.calls for visit in outcome.trials] == list(range(1, outcome.calls + 1))
    assert outcome.path[0].x == pytest.approx(outcome.problem.start, rel=1e-5)
    calls = [visit.calls for visit in outcome.path]
    assert calls == sorted(calls)
    assert calls[-1] <= outcome.calls
