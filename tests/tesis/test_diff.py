"""`tesis diff`: the agreement of two runs, where they part, and the causes."""

import math
import re

import pytest

import legacy
from tesis._catalog import PROGRAMS
from tesis._diff import digits
from tesis._report import console
from tesis._runs import Task, run_legacy, run_modern
from tests.tesis.terminal import BOWL, RATES, record, tesis

pytestmark = pytest.mark.usefixtures("one_start")

EITHER = 0, 1


@pytest.mark.parametrize(
    "line",
    ["bures/friedman-savage", "farias/mfri", f"arias/powell {RATES}", f"baron/dsc {BOWL}"],
    ids=lambda line: line[:20],
)
def test_each_cause_is_the_run_that_it_names(line):
    found = record(f"diff {line}", EITHER)
    bugs = [c["cause"] for c in found["causes"] if c["cause"] in Task(line.split()[0]).bugs]
    assert len(bugs) > 2
    (tolerances,) = (cause for cause in found["causes"] if cause["cause"] == "tolerances")
    tight = " ".join(f"--set '{name}={value}'" for name, value in tolerances["settings"].items())
    reactor = line.startswith("farias") and "--objective" not in line
    options = {"original": "", "arithmetic": "--machine ieee64"}
    options |= {bug: f"--machine ieee64 --fix {bug}" for bug in bugs}
    options |= {"bugs": "--machine ieee64 --fix all"}
    options |= {"tolerances": f"--machine ieee64 --fix all {tight}"}
    options |= {"algorithm": "--modern" + " --set constrained=false" * reactor}
    options |= {"problem": "--modern"} if reactor else {}
    runs = {cause: record(f"run {line} {given}", EITHER) for cause, given in options.items()}

    assert (found["left"], found["right"]) == (runs["original"], [*runs.values()][-1])
    assert [(c["cause"], c["x"], c["f"]) for c in found["causes"]] == [
        (cause, run["x"], run["f"]) for cause, run in runs.items()
    ]
    assert tolerances["alone"]["x"] == record(f"run {line} --machine ieee64 {tight}", EITHER)["x"]
    assert 0 <= found["digits"] <= 16
    assert found["first_difference"] >= 1
    assert found["same_function"] != (line.startswith("bures") or reactor)


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_text_has_every_part_in_order_and_is_short(program, monkeypatch):
    monkeypatch.setattr(console.out, "_width", 100)
    shown, task = tesis(f"diff {program}", EITHER), Task(program)
    assert shown.out.startswith(("Both sides reach the same", "The original"))
    parts = ["digits agreeing", "true calls", "original ", "arithmetic", "tolerances", "algorithm"]
    assert re.search(".*".join(parts), shown.text)
    assert [bug for bug in task.bugs_in_reach if bug not in shown.text] == []
    assert ("The two sides" in shown.text) == program.startswith(("bures", "farias"))
    assert "At evaluation" not in shown.text
    assert len(shown.out.splitlines()) <= 32


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("baron/powell --problem II", "tolerances"),
        ("baron/powell --problem II --line-search golden", "tolerances"),
        ("bures/fletcher-powell", "bures-next-month"),
        ("farias/mfri", "farias-curvature-test"),
        ("farias/hooke-jeeves", "algorithm"),
        ("baron/dsc", None),
        ("arias/marquardt", None),
        (f"arias/marquardt {RATES}", None),
        (f"arias/marquardt {RATES} --set eps=0.5", "tolerances"),
        ("arias/marquardt --machine binary:8", "arithmetic"),
        ("arias/marquardt --machine binary:8 --against vax", "arithmetic"),
        ("arias/marquardt --against ieee32", None),
        ("arias/powell --start 310,-220,-0.15", "tolerances"),
        # The same problem in other units, and with an offset, has the same cause.
        ("baron/powell --objective '1e8*(x2 - x1^2)^2 + 1e6*(1 - x1)^2' --start 3,2", "tolerances"),
        ("baron/powell --objective '1e4 + 100*(x2-x1^2)^2 + (1-x1)^2' --start 3,2", "tolerances"),
        ("donolo/flexi --problem II.2.3", "algorithm"),
    ],
    ids=str,
)
def test_the_main_cause(line, cause):
    assert record(f"diff {line}", EITHER)["main_cause"] == cause


def test_two_constants_alone_free_barons_powell():
    line = "baron/powell --problem II"
    freed = record(f"run {line} --set resolution=1e-8 --set line_tolerance=5e-9", EITHER)
    assert freed["x"] == pytest.approx([1, 1], abs=1e-6)
    verdict = tesis(f"diff {line}", EITHER).text
    assert "the tolerances: tightened, and with no statement changed" in verdict
    assert "Mending baron-no-last-parabola does as much." in verdict


def test_a_change_below_the_accuracy_of_the_runs_is_none():
    shown = tesis("diff baron/dsc")
    right = record("diff baron/dsc")["right"]
    search = right["calls"] - right["check_calls"]
    assert f"takes {search} to search and {right['check_calls']} more to check" in shown.text
    rows = [line.split() for line in shown.out.splitlines()]
    steps = "arithmetic", "bugs", "tolerances", "algorithm"
    assert [row[2] for row in rows if len(row) == 5 and row[0] in steps] == ["none"] * 4


def test_the_bugs_left_unmended_are_named():
    left = ["farias-blind-differences", "farias-several-units"]
    assert record("diff farias/mfri", EITHER)["unmended"] == left
    assert f"Left unmended: {', '.join(left)}." in tesis("diff farias/mfri", EITHER).text
    assert record("diff baron/newton")["unmended"] == []


def test_one_subscript_raised_buress_error_from_467_to_650():
    f = {cause["cause"]: cause["f"] for cause in record("diff bures/fletcher-powell")["causes"]}
    assert {cause: round(value) for cause, value in f.items()} == {
        "original": 650,
        "arithmetic": 650,
        "bures-next-month": 467,
        "bures-trend-outside": 650,
        "bures-mid-year": 650,
        "bugs": 467,
        "tolerances": 467,
        "algorithm": 467,
    }
    verdict = "The main cause is the bug bures-next-month, whose fix alone gives f = 466.91."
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
    text = tesis(f"diff {program} --machine cdc3300 --against binary:30", EITHER).text
    assert f"At evaluation {same + 1:,} the" in text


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
