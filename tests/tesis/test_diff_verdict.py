"""A diff's verdict must be no accident, and its cause must earn its name."""

import math
import random
import re
from dataclasses import replace

import pytest

import legacy
import tesis
from tesis._catalog import ONLY_WITH, PROGRAMS
from tesis._diff import compared
from tesis._diff.causes import Change, changes
from tesis._diff.nearby import nearby_starts
from tesis._diff.verdict import judge
from tesis._runs import Task, run_legacy, run_modern
from tests.tesis.terminal import MINIMISERS

GROWTH = {"model": "b1*exp(b2*x)", "data": {"x": [1, 2, 3, 4, 5], "y": [2.7, 7.4, 20, 55, 148]}}
HIMMELBLAU = "(x1^2 + x2 - 11)^2 + (x1 + x2^2 - 7)^2"
LUCK = "difference is within what the start alone changes"


def diff(program, **options):
    return tesis.diff(program, **options).to_dict()


@pytest.mark.parametrize("start", [(0.3, 1.8, 1.8), (0.3003, 1.8018, 1.8018)])
def test_a_verdict_that_the_start_decides_says_so_first(start):
    result = tesis.diff("donolo/flexi", objective="x1^2+x2^2+x3^2", eq="x1+x2+x3=3", start=start)
    found = result.to_dict()
    assert result.stable is found["stable"] is False
    assert found["nearby"]["same"] < found["nearby"]["starts"] == 8
    assert LUCK in " ".join(str(result).split()).partition(". ")[0]


@pytest.mark.parametrize("program", MINIMISERS)
def test_an_ordinary_smooth_problem_is_stable(program):
    found = diff(program, objective="(x1-2)^2 + 3*(x2+1)^2 + x1*x2", start=(0, -0.6))
    assert (found["stable"], found["nearby"]) == (True, {"starts": 4, "same": 4})
    assert LUCK not in found["verdict"]


@pytest.mark.parametrize("program", [name for name in PROGRAMS if name.startswith("arias")])
def test_a_fit_whose_parameters_are_loose_is_stable(program):
    result = tesis.diff(program)
    assert (result.main_cause, result.stable) == (None, True)


def test_nine_in_ten_stable_verdicts_survive_another_nudge():
    draw, held = random.Random(1), []
    for _ in range(16):
        a, b, c, *start = (round(draw.uniform(0.5, 3), 2) for _ in range(5))
        posed = {
            "objective": legacy.Formula(f"(x1 - {a})^2 + {b}*(x2 - 1)^2"),
            "inequalities": (legacy.Formula(f"x1 + x2 - {c} - 1"),),
        }
        found = compared(Task("donolo/flexi", posed | {"start": tuple(start)}))
        if found.stable:
            moved = Task("donolo/flexi", posed | {"start": (start[0] * 1.001, start[1] * 0.999)})
            pair = run_legacy(moved), run_modern(moved)
            held.append(judge(*pair, changes(*pair)).main_cause == found.verdict.main_cause)
    assert 4 <= len(held) < 16
    assert sum(held) >= 0.9 * len(held)


def test_nearby_starts_are_distinct_small_moves_within_the_bounds():
    problem = legacy.Problem((0.0, 1.0, -50.0, 2.0), lower=(0, 0, -99, 2), upper=(1, 1, 99, 2))
    starts = nearby_starts(problem, 8)
    assert starts == nearby_starts(problem, 8)
    assert len(set(starts)) == 8
    for a, b, c, d in starts:
        assert (0 < a <= 1e-3, 0.999 <= b < 1, 0.025 <= abs(c + 50) <= 0.05, d) == (1, 1, 1, 2)
    assert {c < -50 for _, _, c, _ in starts} == {True, False}


def test_a_deck_has_its_own_starts(tmp_path):
    (tmp_path / "deck").write_text(" 2       3.0       2.0\n")
    found = diff("baron/dsc", deck=tmp_path / "deck", problem="III", step=0.1)
    assert (found["stable"], found["nearby"]) == (None, {"starts": 0, "same": 0})


@pytest.mark.usefixtures("one_start")
def test_the_cause_is_the_first_change_that_reaches_the_answer():
    found = diff("arias/powell", start=(1, 5), **GROWTH)
    assert found["causes"][1]["f"] == pytest.approx(4163.5, abs=0.1)
    assert found["main_cause"] == "tolerances"
    assert "they give f = 0.13821" in found["verdict"]


@pytest.mark.usefixtures("one_start")
def test_a_run_that_overflowed_is_no_cause():
    found = diff("arias/marquardt", start=(1, 9), **GROWTH)
    assert (found["causes"][1]["stop"], found["main_cause"]) == ("overflow", "algorithm")


@pytest.mark.usefixtures("one_start")
def test_an_infeasible_run_is_no_cause_even_at_the_answer():
    found = diff(
        "donolo/flexi",
        objective="5*x + 4*y",
        maximize=True,
        eq=["integer(x)", "integer(y)"],
        ge=["6*x + 4*y <= 24", "x + 2*y <= 6", "x", "y"],
        start="x=1,y=1",
    )
    (alone,) = (cause["alone"] for cause in found["causes"] if cause["cause"] == "tolerances")
    assert (alone["stop"], round(alone["f"])) == ("infeasible", -20)
    assert found["main_cause"] == "algorithm"


@pytest.mark.parametrize(
    ("runs", "cause", "finding"),
    [
        ([(15.0, "small-step"), (10.0, "small-step")], "second", "reaches"),
        ([(10.05, "small-step"), (10.0, "small-step")], "second", "reaches"),
        ([(10.05, "small-step"), (10.02, "small-step")], "first", "nears"),
        ([(10.05, "budget"), (13.0, "small-step")], "algorithm", "rewrite"),
        ([(10.0, "overflow"), (10.0, "budget")], "second", "reaches"),
    ],
)
def test_the_order_in_which_changes_earn_the_name(runs, cause, finding):
    task = Task("baron/dsc", {"objective": legacy.Formula("10 + x1^2"), "start": (9.0,)})
    right = run_modern(task)

    def run(f, stop):
        ended = {"x": ((f - 10) ** 0.5,), "f": f, "stop": stop, "converged": stop == "small-step"}
        return replace(run_legacy(task), **ended)

    tried = [*map(Change, ("first", "second"), (run(*each) for each in runs))]
    verdict = judge(run(30.0, "stalled"), right, [*tried, Change("algorithm", right)])
    assert (verdict.main_cause, verdict.finding) == (cause, finding)


@pytest.mark.parametrize("against", ["modern", "ieee32"])
@pytest.mark.parametrize(
    ("program", "problem", "why"),
    [
        ("donolo/flexi", {"objective": "x1 + x2", "ge": ["x1 >= 2", "x1 <= 1"]}, "be infeasible"),
        ("donolo/flexi", {"objective": "x1 + x2", "ge": "x1", "maximize": True}, "rises without"),
        ("baron/dsc", {"objective": "x1^2 - x2^2"}, "falls without limit"),
        ("baron/dsc", {"objective": "exp(-x1) + x2^2"}, "has no optimum"),
        ("baron/steepest", {"objective": "x1 + x2^2", "set": {"budget": 300}}, "is unbounded"),
    ],
)
@pytest.mark.usefixtures("one_start")
def test_a_problem_with_no_minimum_has_no_main_cause(program, problem, why, against):
    found = diff(program, start=(1, 2), against=against, **problem)
    assert found["main_cause"] is None
    assert why in found["verdict"]


@pytest.mark.usefixtures("one_start")
def test_a_change_that_closes_most_of_the_gap_is_named():
    sales = [100 + i * 1.37 + 20 * math.sin(i * math.pi / 2) + (i * 7 % 5) / 3 for i in range(32)]
    found = diff("bures/friedman-savage", series=sales, period=4, start=(0, 0, 1))
    assert found["main_cause"] in ("bures-next-month", "bugs")
    assert "closes most of the gap" in found["verdict"]


@pytest.mark.usefixtures("one_start")
def test_a_run_that_strays_to_a_value_as_low_is_no_cause():
    x = [1, 2, 3, 4, 5]
    data = {"x": x, "y": [2 * math.sin(0.7 * v) for v in x]}
    found = diff("arias/marquardt", model="b1*sin(b2*x)", data=data, start=(1, 2))
    assert found["main_cause"] == "algorithm"


@pytest.mark.usefixtures("one_start")
def test_a_minimum_of_zero_is_reached_anywhere_on_its_curve():
    found = diff("donolo/flexi", problem="9.5.2")
    assert found["main_cause"] == "tolerances"
    assert "they give f = " in found["verdict"]


def test_a_nearby_start_where_a_python_function_raises_is_left_out():
    def bowl(x):
        assert x[0] >= 1
        return (x[0] - 3) ** 2 + (x[1] - 5) ** 2

    found = diff("farias/mfri", objective=bowl, start=(1.0002, 1))
    assert found["nearby"] == {"starts": 2, "same": 2}


@pytest.mark.usefixtures("one_start")
def test_there_is_no_cause_when_modern_gives_no_answer():
    found = diff("baron/dsc", problem="II", set={"maxiter": 1})
    assert found["main_cause"] is None
    assert "modern gives no answer" in found["verdict"]


@pytest.mark.parametrize(
    ("program", "options"),
    [
        ("baron/steepest", {"objective": HIMMELBLAU, "start": (-2, -1.3)}),
        ("donolo/flexi", {"problem": "II.2.1"}),
    ],
)
@pytest.mark.usefixtures("one_start")
def test_two_true_minima_are_called_so(program, options):
    found = diff(program, **options)
    assert "different local minima" in found["verdict"]
    assert found["main_cause"] == "algorithm"


@pytest.mark.parametrize("program", ["baron/powell", "bures/fletcher-powell", "farias/mfri"])
@pytest.mark.usefixtures("one_start")
def test_a_run_that_stopped_short_is_at_no_minimum(program):
    found = diff(program, **{"problem": "II"} if program == "baron/powell" else {})
    assert found["main_cause"]
    assert "local minima" not in found["verdict"]


OUT_OF_REACH = [
    Task("farias/mfri", {"objective": legacy.Formula(HIMMELBLAU), "start": (1, 1)}),
    Task("donolo/flexi", {"objective": legacy.Formula(HIMMELBLAU), "start": (1, 1)}),
    Task("baron/steepest", {"problem": "III", "line_search": "golden", "budget": 2000}),
    Task("baron/powell", {"problem": "II", "line_search": "golden", "step": 0.3}),
    Task("arias/gauss", {"model": "b1*x^b2", "x": (1, 2, 3), "y": (2, 7, 19), "start": (1, 1)}),
]


@pytest.mark.parametrize("task", OUT_OF_REACH, ids=lambda task: task.program)
def test_a_bug_that_is_left_out_cannot_touch_the_problem(task):
    left_out = set(task.bugs) - set(task.bugs_in_reach)
    assert left_out
    assert run_legacy(task, fix=left_out).trials == run_legacy(task).trials


def test_the_bugs_that_are_left_out():
    left_out = [sorted(set(task.bugs) - set(task.bugs_in_reach)) for task in OUT_OF_REACH[2:4]]
    of_dsc = ["baron-double-shift", "baron-no-last-parabola", "baron-swapped-points"]
    assert left_out == [
        sorted([*of_dsc, f"baron-{bug}"]) for bug in ("gradient-sign", "direction-index")
    ]
    assert Task("baron/steepest").bugs_in_reach == Task("baron/steepest").bugs


def test_the_reactors_bugs_are_not_listed_under_a_formula():
    result = tesis.diff("farias/mfri", objective=HIMMELBLAU, start=(1, 1))
    named = set(
        re.findall(r"farias-[a-z-]+", str(result).replace("\n", " ") + str(result.to_dict()))
    )
    assert "farias-curvature-test" in named
    assert named & set(ONLY_WITH) == set()


def test_a_fix_that_can_do_harm_says_so():
    line = {"model": "b1 + b2*x", "data": {"x": [1, 2, 3], "y": [2, 5, 7]}, "start": (1, 1)}
    mended, listed = (tesis.run("arias/powell", fix=fix, **line) for fix in ("all", None))
    assert "was hiding a weakness" in mended.remarks[0]
    assert "was hiding a weakness" not in str(listed.remarks)
    (note,) = tesis.run("bures/friedman-savage", fix="all", forecast=1).remarks
    assert "not the search" in note
    assert "--fix" not in note
