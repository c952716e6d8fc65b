"""`tesis run` on the published problems: its printout, JSON, options and failures."""

import pytest

import golden
import legacy
from tesis._catalog import PROGRAMS
from tesis._runs import Task, run_legacy
from tests.tesis.terminal import BOWL, EXAMPLES, MINIMISERS, quoted, record, tesis

KEYS = "program", "machine", "x", "f", "iterations", "evaluations", "calls", "converged", "stop"


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_default_is_the_entry_points_own_run(program):
    run = Task(program).entry()
    found = record(f"run {program}", exits=(0, 1))
    assert tuple(found)[: len(KEYS)] == KEYS
    assert found | {"x": tuple(found["x"])} == found | {key: getattr(run, key) for key in KEYS}
    assert run.machine == golden.work(Task(program).work).machine
    assert tesis(f"run {program}", exits=(0, 1)).out.startswith(run.printout + "\n")


@pytest.mark.parametrize(
    ("programs", "least"),
    [
        ("bures/fletcher-powell bures/friedman-savage", 466.8226),
        ("baron/steepest baron/newton baron/powell baron/dsc", 0),
        ("donolo/flexi", -31.99230),
        ("arias/gauss arias/marquardt arias/powell", 13390.09),
    ],
)
def test_modern_solves_the_published_problem(programs, least):
    for program in programs.split():
        found = record(f"run {program} --modern")
        assert (found["machine"], found["f"]) == ("modern", pytest.approx(least, rel=1e-6))


@pytest.mark.parametrize("program", ["farias/mfri", "farias/hooke-jeeves"])
def test_modern_finds_a_better_reactor_than_the_thesis(program):
    assert -545 < record(f"run {program} --modern")["f"] < -540


@pytest.mark.parametrize(
    ("line", "arguments"),
    [
        (
            "baron/powell --problem iii --step 0.3 --line-search GOLDEN",
            {"problem": "III", "step": 0.3, "line_search": "golden"},
        ),
        ("baron/dsc --start '(-1; 2,5; 1e0)'", {"start": (-1, 2.5, 1)}),
        ("baron/dsc --start '−1 2.5 1'", {"start": (-1, 2.5, 1)}),
        (
            "bures/fletcher-powell --start .5,.5,.1 --set E=0.1 --machine VAX",
            {"start": (0.5, 0.5, 0.1), "e": 0.1, "machine": "vax"},
        ),
        (
            "farias/mfri --problem table-2 --set cubic-once=no",
            {"problem": "table-2", "cubic_once": False},
        ),
        (
            "donolo/flexi --problem 7.3 --set switches=1,2 --set gamma=2.5 --set bounding=true",
            {"problem": "7.3", "switches": "1,2", "gamma": 2.5, "bounding": True},
        ),
        (
            "arias/marquardt --set lower=-inf,-150,-1",
            {"lower": (-float("inf"), -150, -1)},
        ),
    ],
)
def test_an_option_reaches_the_program(line, arguments):
    entry = Task(line.split()[0]).entry
    printout = entry(**arguments).printout
    assert printout != entry().printout
    assert tesis(f"run {line}", exits=(0, 1)).out.startswith(printout)


@pytest.mark.parametrize("program", PROGRAMS)
def test_set_help_lists_the_settings(program):
    assert "budget whole number 100000" in tesis(f"run {program} --set help").text
    assert "tol number" in tesis(f"run {program} --modern --set help").text


@pytest.mark.parametrize("program", PROGRAMS)
def test_fix_takes_the_ids_of_the_ledger(program):
    bugs = {entry.id for entry in golden.ledger() if program in entry.fixes}
    assert set(record(f"run {program} --fix all", exits=(0, 1))["fixes"]) == bugs
    for bug in bugs:
        found = record(f"run {program} --fix {bug.upper()}", exits=(0, 1))
        assert (found["fixes"], found["f"]) == ([bug], Task(program).entry(fix=bug).f)


def test_fixes_repeat_or_take_commas():
    line = "run bures/fletcher-powell --fix bures-next-month"
    both = record(f"{line},bures-mid-year")
    assert both == record(f"{line} --fix bures-mid-year")
    assert both["f"] == pytest.approx(467, abs=0.5)


def test_a_reconstruction_says_that_it_is_one():
    for program in ("donolo/flexi", "farias/hooke-jeeves"):
        assert "a fitted reconstruction" in tesis(f"run {program}").text


@pytest.mark.parametrize(
    "name", [e.id.partition("-")[2] for e in golden.exhibits("donolo") if e.program]
)
def test_each_of_donolos_problems_on_both_sides(name):
    old = record(f"run donolo/flexi --problem {name}", exits=(1 if name == "9.2" else 0,))
    assert tuple(old["x"]) == legacy.donolo.flexi(problem=name).x
    new = record(f"run donolo/flexi --problem {name} --modern")
    assert new.get("violation", 0) < 1e-7
    if not name.startswith("II"):  # With separate values, each is a local minimum.
        assert new["f"] == pytest.approx(old["f"], abs=0.1)


def test_the_kuhn_tucker_check_exposes_the_false_end_of_7_2():
    check = record("run donolo/flexi")["kuhn_tucker"]
    assert check["sufficient"]
    assert [*check["v"], *check["u"]] == pytest.approx([-1.0156, 0.7545, 0, 0], abs=1e-4)
    assert "The Kuhn-Tucker conditions fail" in tesis("run donolo/flexi --problem 7.2").text


def test_a_deck_gives_the_start_to_both_sides():
    line = f"run donolo/flexi --deck {quoted(EXAMPLES / 'flexi.deck')}"
    assert "CIRCULO Y DISCO" in tesis(line).out
    assert "Start (2, 6)" in tesis(f"{line} --modern").text


def test_a_deck_in_a_guessed_encoding_says_so(tmp_path):
    deck = (EXAMPLES / "flexi.deck").read_text("utf-8").replace("CIRCULO", "CÍRCULO")
    (file := tmp_path / "windows.deck").write_text(deck, "cp1252")
    shown = tesis(f"run donolo/flexi --deck {quoted(file)}")
    assert "CÍRCULO" in shown.out
    assert "1252" in shown.err


def test_the_path_of_a_deck_is_that_of_its_last_search(tmp_path):
    deck = (EXAMPLES / "flexi.deck").read_text("utf-8") + "       7.0       3.0\n"
    path = run_legacy(Task("donolo/flexi", {"deck": deck, "switches": "4"})).path
    assert path[0].x == (7, 3)
    assert (2, 6) not in [visit.x for visit in path]
    (file := tmp_path / "two.deck").write_text(deck)
    shown = tesis(f"run donolo/flexi --deck {quoted(file)} --set switches=4 --modern").text
    assert "Start (7, 3)" in shown
    assert "it takes the last start" in shown


@pytest.mark.parametrize("side", ["", "--modern"])
@pytest.mark.parametrize("program", PROGRAMS)
def test_a_spent_budget_exits_1_with_the_last_good_point(program, side):
    line = f"run {program} {side} --set budget=3"
    found, shown = record(line, exits=(1,)), tesis(line, exits=(1,))
    assert found["stop"] == "budget"
    assert found["calls"] <= 3
    assert None not in found["x"]
    assert f"did not converge: {found['message']}" in shown.text
    assert f"did not converge: {found['message']}" in shown.err
    assert shown.err.count("budget") == 1


@pytest.mark.parametrize("side", ["--set budget=3000", "--modern"])
@pytest.mark.parametrize("program", MINIMISERS)
def test_a_function_with_no_minimum_exits_1(program, side):
    shown = tesis(f"run {program} --objective '-x1^2 - x2' --start 1,1 {side}", exits=(1,))
    assert "last good point" in shown.text


@pytest.mark.parametrize("side", ["", "--modern"])
def test_a_start_outside_the_domain(side):
    found = record(f"run baron/dsc --objective 'log(x1)' --start -1 {side}", exits=(1,))
    assert (found["x"], found["f"]) == ([-1], None)
    assert "At the start the objective has no finite value" in found["notes"][0]


def test_an_endless_loop_is_named():
    assert record("run baron/steepest --problem II", exits=(1,))["stop"] == "endless-loop"


def test_a_failure_at_the_minimum_is_told_from_one_far_off():
    line = "run baron/steepest --machine vax --start 0,0"
    near = tesis(f"{line} --objective '(x1-1)^2 + 2*(x2+2)^2 + x1*x2/2'", exits=(1,))
    assert "show a local minimum within" in near.text
    assert "Still" not in tesis(f"run baron/steepest {BOWL} --set budget=3", exits=(1,)).text
