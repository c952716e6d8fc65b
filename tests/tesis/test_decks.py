"""`--deck` for the programs of Bures and Barón."""

import pytest

from tests.tesis.terminal import EXAMPLES, quoted, record, tesis

pytestmark = pytest.mark.usefixtures("one_start")


@pytest.mark.parametrize(
    ("program", "deck"),
    [
        ("baron/steepest", "steepest"),
        ("baron/newton", "newrevis"),
        ("baron/powell", "irene"),
        ("baron/dsc", "colombia"),
    ],
)
def test_both_sides_solve_the_problem_of_a_deck(program, deck):
    line = f"run {program} --deck {quoted(EXAMPLES / f'{deck}.deck')}"
    old, new = record(f"{line} --machine ieee64"), record(f"{line} --modern")
    assert "search 10 of the job's 10" in old["message"]
    assert old["x"] == pytest.approx(new["x"], abs=1e-3)


def test_modern_takes_the_series_from_the_deck(tmp_path):
    deck = (EXAMPLES / "friedman-savage.deck").read_text("utf-8").replace("2650.", "9650.")
    (file := tmp_path / "other.deck").write_text(deck)
    line = "run bures/friedman-savage --modern --set budget=1"
    theirs = record(f"{line} --deck {quoted(file)}", exits=(1,))
    assert theirs["f"] > 1.1 * record(f"{line} --start .6,.6,.6", exits=(1,))["f"]


@pytest.mark.parametrize("command", ["run --modern", "diff", "diff --against ieee64"])
def test_a_warning_about_a_card_is_never_lost(tmp_path, command):
    deck = (EXAMPLES / "friedman-savage.deck").read_text("utf-8").replace("2650.", "2,650", 1)
    (file := tmp_path / "comma.deck").write_text(deck)
    line = f"{command} bures/friedman-savage --deck {quoted(file)} --set budget=1"
    said = " ".join(tesis(line, exits=(0, 1)).err.split())
    assert "Check card 3 of the deck, columns 1-5: '2,650' was read as two numbers" in said


def test_a_diff_says_that_the_originals_calls_are_its_whole_jobs():
    shown = tesis(f"diff baron/newton --deck {quoted(EXAMPLES / 'newrevis.deck')}").text
    assert "all the searches in its job" in shown
    assert "different starts" not in shown


def test_a_diff_says_when_the_job_ended_before_its_last_start(tmp_path):
    deck = (EXAMPLES / "friedman-savage.deck").read_text("utf-8").replace(".001", ".5", 1)
    (file := tmp_path / "loose.deck").write_text(deck)
    assert "different starts" in tesis(f"diff bures/friedman-savage --deck {quoted(file)}").text
