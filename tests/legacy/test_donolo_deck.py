"""FLEXI's input cards, and switches 4 and 5."""

import re
from pathlib import Path

import pytest

from legacy import DimensionError, InputError
from legacy.donolo import flexi

A = "PRUEBA PROG. NO LINEAL"
B = "    2    1    3       1.0    0.0001"
C = "       3.0       5.0"
OTHER_C = "       7.0       3.0"


def deck(*cards):
    return "\n".join(cards) + "\n"


def totals(run):
    return [int(n) for n in re.findall(r"TOTAL DE ITERACIONES = +(\d+)", run.printout)]


@pytest.mark.parametrize(
    "text",
    [
        deck(A, B, C),
        "\ufeff" + deck(A, B, C).replace("\n", "   \r\n") + "\x1a",
        deck("", "// XEQ FLEXI    2", "*LOCAL FLEXI,WRITX", A, "", B, C, "", ""),
        deck(A, "2    1    3    1.        1.E-4     1.        .5        2.", "3.        5."),
        deck(A, "00002000010000300001.0000  0.1E−03        0.", "3.000000000.5000E 01"),
        deck(A, B, C.replace(" ", "\u00a0")),
    ],
)
def test_a_deck_gives_the_published_run(text):
    assert flexi(deck=text).printout == flexi(problem="7.2").printout


def test_the_example_deck():
    text = (Path(__file__).parents[2] / "docs/examples/flexi.deck").read_text("utf-8")
    run = flexi(deck=text)
    assert run.converged
    assert run.x == pytest.approx((1.001282, 4.898718), abs=1e-3)


@pytest.mark.parametrize("title", ["", "1975", "Córdoba, l'año (5H), 'α'/ ", "  2 CASOS", "X" * 80])
def test_the_title_is_printed_as_it_was_typed(title):
    run = flexi(deck=deck(title, B, C))
    assert run.printed[1].lines == ["", title.rstrip()]
    assert run.x == flexi(problem="7.2").x


def test_card_b_gives_the_settings_and_arguments_override_them():
    text = deck(A, "    1    0    0       0.5     0.001       1.5      0.25       3.0", "-4.")
    settings = {"step": 0.5, "convergence": 0.001, "alfa": 1.5, "beta": 0.25, "gamma": 3}
    assert flexi("x1^2", deck=text).x == flexi("x1^2", [-4], **settings).x
    run = flexi(lambda x: x[0] ** 2, deck=text, beta=0.75)
    assert run.printed[2].values == pytest.approx((1, 0, 0, 0.5, 0.001, 1.5, 0.75, 3))


def test_switch_4_reads_another_start():
    run = flexi(deck=deck(A, B, "1.        1.", C, OTHER_C), switches="4")
    assert totals(run) == [20, 19, 16]
    assert run.printout.count("PROGRAMA DE") == 1
    assert (run.x, run.problem.start) == (flexi(problem="7.3").x, (7, 3))


def test_switch_5_reads_another_problem():
    run = flexi(deck=deck(A, B, C, A, B, OTHER_C), switches="5")
    assert run.printout == "\n\n".join(flexi(problem=name).printout for name in ("7.2", "7.3"))


def test_with_both_up_each_card_is_taken_for_what_it_is():
    run = flexi(deck=deck(A, B, C, OTHER_C, "1975", B, C, OTHER_C), switches="4,5")
    assert totals(run) == [19, 16, 19, 16]
    assert run.printout.count("PROGRAMA DE") == 2


def test_a_search_that_fails_is_the_last_and_is_named():
    text = deck(A, "    2    0    4       0.1    0.0001", "1.        1.", C)
    run = flexi(problem="9.2", deck=text, switches="4")
    assert run.message.startswith("in search 1 of the deck's 2, the golden section")
    assert run.problem.start == (1, 1)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("\n\n", "the deck is empty"),
        (Path("flexi.deck"), "the text of the cards"),
        (deck(A), "ends before its card B"),
        (deck(A, B), "ends before its card C"),
        (deck(A, B, C, C), "line 4 of the deck comes after card C.*switches=4"),
        (deck(A * 4, B, C), "line 1 of the deck has 88 columns"),
        (deck("\x1b[2J", B, C), "line 1 .* control character"),
        (deck(A, "2 1 3 1.0 0.0001", C), r"line 2 of the deck \(card B, columns 1-5\): '2 1 3'"),
        (deck(A, B.replace("3", "4"), C), "columns 11-15.*4 inequalities, but the problem has 3"),
        (deck(A, B.replace("1.0", "  1"), C), "columns 16-25.*no decimal point"),
        (deck(A, B.replace(".", ","), C), "Write a decimal point"),
        (deck(A, B[:25], C), "the convergence is missing"),
        (deck(A, B.replace(" 1.0", "-1.0"), C), r"card B\): step must be above 0"),
        (deck(A, B.ljust(72) + "FLEX0002", C), "'FLEX0002' stands after gamma"),
        (deck(A, B, "3.0\t5.0"), "no tabs"),
        (deck(A, B, "3.0 5.0"), "x1 is '3.0 5.0', which is not a number"),
        (deck(A, B, " " + C), "card C, columns 11-20"),
        (deck(A, B, C[:10]), "x2 is missing"),
        (deck(A, B, C + "       1.0"), "'1.0' stands after the 2 value"),
        (deck(A, B, "1.E999    1."), "too large"),
        (deck(A, B, *[C] * 999), "limit of 1,000 cards"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_deck_is_refused_with_its_place(text, words):
    with pytest.raises(InputError, match=words):
        flexi(deck=text, budget=0)


def test_what_a_deck_cannot_go_with():
    with pytest.raises(InputError, match="a deck or a start, not both"):
        flexi(start=(1, 1), deck=deck(A, B, C))
    with pytest.raises(InputError, match="9 variables, but the problem can have 1 to 8"):
        flexi(sum, deck=deck(A, "    9" + B[5:], C))
    with pytest.raises(DimensionError, match="allows 8"):
        flexi("x9", deck=deck(A, B, C))
