"""Whole jobs of Bures and Barón, read from their data cards."""

import math
import random
import re
from pathlib import Path

import pytest

import golden
import legacy
from legacy import baron, bures
from legacy._runner.cards import Hopper
from legacy.fortran import FORMAT
from tests.legacy import gfortran
from tests.outside import shared

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
BARONS = {"steepest": "steepest", "newton": "newrevis", "powell": "irene", "dsc": "colombia"}
CARD = " 2      -1.2       1.0"


def example(name):
    return (EXAMPLES / f"{name}.deck").read_text(encoding="utf-8")


def changed(name, cards):
    """An example deck, with other cards at these numbers."""
    lines = dict(enumerate(example(name).splitlines(), 1)) | cards
    return "\n".join(line for line in lines.values() if line is not None)


def items(run, format):
    return [line.values for line in run.printed if line.format == format]


def result(run):
    return run.x, run.f, run.iterations, run.evaluations, run.stop, run.problem


def field(descriptor, text):
    hopper = Hopper(text + "\n" + "END")
    hopper.read(FORMAT(1, descriptor))
    return hopper.real("X")


# The rules of a field


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("     1.5", 1.5),
        ("1.5", 1.5),
        ("      25", 0.025),
        ("    25", 2.5),
        ("   -1 25", -1.025),
        ("  1. 5", 1.05),
        ("", 0),
        ("   1.E-3", 0.001),
        ("   1.5+2", 150),
        ("  .1E 01", 1),
        ("    25d2", 2.5),
        ("  1.5E1", 1.5e10),
    ],
)
def test_a_field_is_read_by_fortrans_rules(text, value):
    assert field("F8.3", text) == value


def test_random_fields_are_read_as_gfortran_reads_them():
    def spaced(digits):
        return "".join(draw.choice("0123456789  ") for _ in range(digits))

    draw, cards = random.Random(1973), []
    for _ in range(300):
        number = draw.choice(["", "-", "+"]) + draw.choice("123456789") + spaced(draw.randint(0, 2))
        number += draw.choice(["", "."]) + spaced(draw.randint(0, 3))
        cards.append((number + draw.choice(["", "", "E-2", "E+03", "D1", "-4"])).rjust(12))
    source = (
        "    1 READ(5,'(BZ,F12.3)',END=2)X\n      PRINT '(ES26.17E3)',X\n      GO TO 1\n    2 END\n"
    )
    printed = gfortran.run(gfortran.build(source), "\n".join(cards) + "\n")
    assert [field("F12.3", card) for card in cards] == list(map(float, printed.split()))


# Barón


@pytest.mark.parametrize(("line_search", "column"), [("dsc", 0), ("golden", 1)])
def test_one_card_prints_a_column_of_table_3(line_search, column):
    rows = re.findall(
        r"(?m)^step.*", (Path(golden.__file__).parent / "baron/table-3.toml").read_text("utf-8")
    )
    published = [int(re.findall(r"\{(\d+)\}", row)[2 + column]) for row in rows]
    ours = [count for (count,) in items(baron.powell(deck=CARD, line_search=line_search), 932)]
    differing = [(a, b) for a, b in zip(published, ours, strict=True) if a != b]
    assert differing == ([(72, 73)] if line_search == "dsc" else [])  # baron-table-3-digit


@pytest.mark.parametrize("name", BARONS)
def test_a_job_is_its_ten_searches_and_reports_the_last(name, mode):
    program = getattr(baron, name)
    given = {"machine": "ieee64", "line_search": "golden" if name == "newton" else "dsc"}
    job = program(deck=example(BARONS[name]), **given)
    runs = [program(step=k / 10, **given) for k in range(1, 11)]
    assert job.iterates == sum((run.iterates for run in runs), ())
    assert job.calls == sum(run.calls for run in runs)
    assert result(job) == result(runs[-1])
    assert job.message == f"in search 10 of the job's 10, with step 1.0, {runs[-1].message}"


@pytest.mark.parametrize("name", BARONS)
def test_a_job_prints_what_the_restored_fortran_prints(name):
    def words(lines):
        return [re.sub(r"-(?=0\.0+\b)", " ", line).split() for line in lines if line.strip()]

    study, deck = shared("studies/baron/fortran"), example(BARONS[name])
    units = (study / f"{unit}.f" for unit in (BARONS[name], "dsc", "baron", "harness"))
    function = 2 if name in ("steepest", "dsc") else 1
    theirs = gfortran.run(gfortran.build(*units), f"  {function}  2  1 10\n{deck}")
    job = getattr(baron, name)(deck=deck, line_search="golden", machine="ieee64")
    assert words(job.printout.splitlines()) == words(line[1:] for line in theirs.splitlines())


def test_a_step_that_is_given_is_the_only_one():
    assert baron.powell(deck=CARD, step=0.1) == baron.powell()


def test_an_endless_search_ends_the_job():
    job = baron.steepest(deck="2\n       3.0       2.0", problem="II")
    assert (job.stop, job.x) == ("endless-loop", (3, 2))
    assert job.message.startswith("in search 1 of the job's 10, with step 0.1,")


def test_a_ninth_variable_is_read_from_a_second_card():
    deck = "9\n" + "       1.0" * 8 + "\n       2.0"
    assert baron.steepest(sum, deck=deck, budget=0).problem.start == (1,) * 8 + (2,)


@pytest.mark.parametrize(
    ("deck", "start", "warning"),
    [
        (" 2 3", (3e8, 0), "columns 3-12: X(1) is 3e+08 (blanks count as zeros"),
        (" 2       3.0", (3, 0), "columns 13-22: X(2) is blank"),
        (CARD + "       7.5", (-1.2, 1), "columns 30-32: '7.5' lies in no field"),
    ],
)
def test_a_card_that_may_be_misread_is_named_in_the_message(deck, start, warning):
    job = baron.powell(deck=deck, budget=0)
    assert job.problem.start == start
    assert f"Check card 1 of the deck, {warning}" in job.message


@pytest.mark.parametrize(
    "deck", [f"\ufeff{CARD}\r\n\r\n", " 2-1.2      1.", CARD.ljust(72) + "00000010"]
)
def test_a_plain_card_gets_no_warning(deck):
    job = baron.powell(deck=deck, budget=0)
    assert (job.problem.start, "Check" in job.message) == ((-1.2, 1), False)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"deck": "2 -1.2 1."}, r"card 1 .* columns 1-2: N.* is 20 .* must be 2"),
        ({"deck": " 2 -1.2 1.0"}, r"columns 3-12: X\(1\) is '-1.2 1.0', which is not a number"),
        ({"deck": " 2      -1,2"}, r"columns 3-12.*FORMAT 40, \(I2,7F10.0\)"),
        ({"deck": " Z"}, "columns 1-2.* not a whole number"),
        ({"deck": " 2 1.E3"}, "columns 3-12.*too large"),
        ({"deck": " 2\t1.\t1."}, "card 1 of the deck, column 3: .* tab"),
        ({"deck": CARD + " " * 70 + "1"}, "columns 81-93"),
        ({"deck": f"{CARD}\n\n{CARD}"}, "card 3 of the deck would not be read"),
        (
            {"deck": " 8" + "       1.0" * 7 + "\n 1", "objective": sum},
            r"card 2.*X\(8\) as a whole",
        ),
        ({"deck": CARD, "objective": "x1^2 + x3^2"}, "is 2, but must be 3"),
        ({"deck": CARD, "start": (1, 1)}, "a deck or a start"),
        ({"deck": " \n"}, "empty"),
        ({"deck": "1\n" * 1001}, "1,000 cards"),
        ({"deck": Path("irene.deck")}, "the text of the cards"),
    ],
)
def test_a_bad_deck_of_barons_is_refused_with_its_place(given, cause):
    with pytest.raises(legacy.InputError, match=cause):
        baron.powell(**given)


# Bures


def test_friedman_savage_goes_back_for_each_start(mode):
    job = bures.friedman_savage(deck=example("friedman-savage"))
    runs = [bures.friedman_savage(start=x) for x in ((0.2, 0.4, 0.6), (0.4,) * 3, (0.6,) * 3)]
    assert items(job, 422) == [items(run, 422)[0] for run in runs]
    assert job.printout.startswith(runs[0].printout)
    assert (result(job), job.calls) == (result(runs[-1]), 4 + 7 + 5)


def test_the_first_search_takes_the_decks_h_and_the_next_the_identity(mode):
    deck = changed("fletcher-powell", {1: " " * 11 + "2.0".rjust(14) + "0.0".rjust(14) * 3})
    job = bures.fletcher_powell(deck=deck, budget=9)
    gradients, directions = items(job, 304), items(job, 306)
    assert directions[0][0] == pytest.approx(2 * gradients[0][0], rel=1e-7)
    assert directions[1] == gradients[1]
    assert job.iterates[-1].evaluations == 1  # each search counts its own


def test_a_search_that_ends_by_e_ends_the_job():
    deck = changed("fletcher-powell", {27: "      .6 .6 .6"})
    job = bures.fletcher_powell(deck=deck)
    assert result(job) == result(bures.fletcher_powell(start=(0.6,) * 3))
    assert "search 1 of the deck's 2" in job.message
    assert "later starts were not read" in job.message


def test_a_search_cut_short_does_not_report_the_answer_before_it():
    job = bures.friedman_savage(deck=example("friedman-savage"), budget=4)
    assert (job.stop, job.x, job.problem.start) == ("budget", (0.4,) * 3, (0.4,) * 3)
    assert math.isnan(job.f)


def test_with_no_budget_the_problem_is_the_decks_last():
    job = bures.fletcher_powell(deck=example("fletcher-powell"), budget=0)
    assert job.problem == bures.fletcher_powell(budget=0).problem


def test_a_setting_overrides_the_deck_even_at_its_default():
    deck = changed("friedman-savage", {1: ".5"})
    assert items(bures.friedman_savage(deck=deck, budget=1), 400) == [(0.5,)]
    assert items(bures.friedman_savage(deck=deck, e=0.001, budget=1), 400) == [(0.001,)]


@pytest.mark.parametrize("name", ["fletcher_powell", "friedman_savage"])
def test_the_studys_cards_give_her_printout(name):
    deck, program = shared(f"studies/bures/{name}.in").read_text("utf-8"), getattr(bures, name)
    job, run = program(deck=deck, budget=5), program(budget=5)
    assert (job, job.printout) == (run, run.printout)


@pytest.mark.parametrize(
    ("name", "cards", "cause"),
    [
        ("fletcher-powell", {4: "      .001 .0001"}, "card 4 .* columns 17-30: EE is 0"),
        ("fletcher-powell", {5: "      84 30 12"}, "card 5 .* whole periods of 12"),
        ("fletcher-powell", {5: "      84 36 31"}, "columns 13-14: L, the period, is 31"),
        (
            "fletcher-powell",
            {6: " " * 22 + "-1."},
            r"card 6 .* V\(1\) is -1, but must be at least 0",
        ),
        ("fletcher-powell", {28: "      .21.5 .2"}, r"card 28 .* columns 9-11: X\(2\) is 1.5"),
        ("fletcher-powell", {27: None, 28: None}, r"ends before card 27, which should hold X\(1\)"),
        ("friedman-savage", {2: "84. 36 12"}, "card 2 .* columns 1-3: .* not a whole number"),
        ("friedman-savage", {3: "2650.,,1280."}, r"card 3 .* column 7: V\(2\) is empty"),
        ("friedman-savage", {21: ".2, ,.4,.6"}, r"card 21 .* column 5: X\(2\) is empty"),
        ("friedman-savage", {21: ",.4,.6"}, r"card 21 .* column 1: X\(1\) is empty"),
        ("friedman-savage", {20: "0"}, "card 20 .* AINC"),
        ("friedman-savage", {23: ".6 .6"}, r"ends before card 24, which should hold X\(3\)"),
    ],
)
def test_a_bad_deck_of_buress_is_refused_with_its_place(name, cards, cause):
    with pytest.raises(legacy.InputError, match=cause):
        getattr(bures, name.replace("-", "_"))(deck=changed(name, cards))


@pytest.mark.parametrize(
    ("second", "value", "warning"),
    [("3760", 3.76e-5, "'3760' has no decimal point"), ("", 0, "V(2) is blank")],
)
def test_fortrans_reading_of_a_doubtful_field_stands_with_a_warning(second, value, warning):
    card = " " * 11 + "".join(text.rjust(14) for text in ("2650.", second, "1280.", "4400."))
    job = bures.fletcher_powell(deck=changed("fletcher-powell", {6: card}), budget=0)
    assert job.problem.y[1] == value
    assert "Check card 6 of the deck, columns 26-39" in job.message
    assert warning in job.message


def test_free_format_passes_over_sequence_numbers_and_commas_at_the_end():
    cards = example("friedman-savage").splitlines()
    numbered = [f"{card:72}FS{10 * i:06}" for i, card in enumerate(cards)]
    padded = [",".join(card.split()) + ",," for card in cards]
    wide = [*cards[:2], "".join(f"{value:>16}" for value in cards[2].split())[:-1], *cards[3:]]
    runs = [
        bures.friedman_savage(deck="\n".join(d), budget=1) for d in (cards, numbered, padded, wide)
    ]
    assert runs[1:] == runs[:1] * 3


@pytest.mark.parametrize("given", [{"start": (0, 0, 0)}, {"period": 12}, {"m": 24}])
def test_what_the_deck_holds_cannot_be_given_beside_it(given):
    with pytest.raises(legacy.InputError, match="not both"):
        bures.friedman_savage(deck=example("friedman-savage"), **given)
