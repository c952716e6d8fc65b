"""`tesis source`, the FORTRAN rendering, and its check against the restored listings."""

import re
from collections import Counter
from pathlib import Path

import pytest

import golden
from tesis._catalog import PROGRAMS
from tesis._source import units
from tesis._source.fortran.cards import OUR_LABELS
from tests.tesis import listings
from tests.tesis.terminal import tesis

ROOT = Path(__file__).parents[2]


def unit(program, name):
    return next(each for each in units(program) if each.name == name)


def last_label(lines):
    return re.findall(r"case \d+:|def \w+", "\n".join(lines))[-1]


def mark(program, name, entry):
    return next(each for each in unit(program, name).marks if each.id == entry)


# The command


def test_the_python_is_the_files_that_run():
    shown = tesis("source bures/fletcher-powell").out
    assert [each.name for each in units("bures/fletcher-powell")] == [
        "FLETCHER_POWELL",
        "INITIAL",
        "VARIAN",
    ]
    for each in units("bures/fletcher-powell"):
        assert (ROOT / each.file).read_text(encoding="utf-8") in shown


def test_a_program_shows_its_own_units_and_not_its_neighbours():
    names = {program: {each.name for each in units(program)} for program in PROGRAMS}
    assert names["baron/dsc"] == {"COLOMBIA", "SEARCH", "DSC", "BARON", "TEST", "GRAMSCH", "FIXES"}
    assert names["farias/hooke-jeeves"] == {"HOOKE", "EXPLOR", "PROFIT", "FUNCT"}


def test_the_fortran_says_what_it_is():
    shown = tesis("source Farías/MFRI --fortran")
    prose = " ".join(line[6:] for line in shown.out.splitlines() if line.startswith("C"))
    assert prose.startswith("This is our rendering")
    assert "It is not the author's cards" in prose
    assert "A reconstruction, which the work does not list: legacy/farias/reconstructed/_m" in prose
    assert "Transliterated from the listing: legacy/farias/listing/_mfri.py" in prose


def test_a_misspelt_program_is_refused():
    assert "Did you mean 'baron/dsc'" in tesis("source baron/dcs", exits=(2,)).err


# The rendering


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_fixes_that_the_site_shows_are_fortran_on_cards(program):
    """The programs themselves are compiled in test_export.py."""
    for card in (c for each in units(program) for its in each.marks for c in its.fix_fortran):
        assert len(card) <= 72
        assert card[0] == "C" or re.fullmatch(r"[A-Z\d .,=()*/+-]+", card.upper())
        assert not re.search(r"\bGO\b(?! TO)|MENDS", card)


def test_it_has_the_notation_of_the_listing():
    dsc = unit("baron/dsc", "DSC").fortran
    for card in [
        "      SUBROUTINE DSC(PASO,X,S,N,HLAN,KTEST)",
        "      PRINT 222,PASO",
        f"      DO {OUR_LABELS} I=1,N",
        f" {OUR_LABELS} SX(I)=X(I)",
        "      IF(F-FN)2,3,3",
        "      GO TO 45",
        "   98 IF(ABS(PLAN-HLAN)-0.001)66,66,91",  # a setting, shown as the listed constant
    ]:
        assert card in dsc
    assert "      PRINT 42,(X(I),I=1,N)" in unit("baron/powell", "IRENE").fortran
    assert "      if(method.eq.2) go to 966" in unit("baron/dsc", "BARON").fortran  # ours
    assert "      WRITE(6,31)(I,X(I),I=1,N)" in unit("arias/powell", "SSQMIN").fortran
    main = unit("bures/fletcher-powell", "FLETCHER_POWELL").fortran
    assert "      READ 501,N,M,L" in main
    assert "      READ 8450,((H(I,J),J=1,3),I=1,3)" in main
    assert "      REAL K1,K2,I" in unit("farias/mfri", "FUNCT").fortran
    assert "      DOUBLE PRECISION X,F,G" in unit("farias/mfri", "DER").fortran
    assert (
        "      WRITE(6,4)(F(K),K=1,7)" in unit("arias/gauss", "OUT").fortran
    )  # I and J are in use


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_two_notations_switch_on_the_same_line(program):
    for each in units(program):
        assert len(each.to_fortran) == len(each.python)
        assert len(each.to_python) == len(each.fortran)
        assert set(each.to_fortran) <= set(range(1, len(each.fortran) + 1))
        for number, line in enumerate(each.python):
            card = each.fortran[each.to_fortran[number] - 1]
            if found := re.fullmatch(r" +job\.write\(F(\d+)[,)].*", line):
                assert re.search(rf"(PRINT |WRITE\(6,){found[1]}\b", card)
                assert each.to_python[each.to_fortran[number] - 1] in (number, number + 1)
            elif found := re.fullmatch(r" +case ([1-9]\d*):.*", line):
                assert card[:5].strip() == found[1]
            elif re.match(r" {16}(job.reached|REACHED)\(", line):
                own = each.python[: each.to_python[each.to_fortran[number] - 1]]
                assert last_label(own) == last_label(each.python[:number])


def test_a_bug_is_marked_with_its_fix_in_both_notations():
    varian = unit("bures/fletcher-powell", "VARIAN")
    bug = mark("bures/fletcher-powell", "VARIAN", "bures-next-month")
    [line] = bug.python
    assert varian.python[line - 1].strip().startswith("IND = J - L * (J // L) + 1")
    assert [varian.fortran[n - 1] for n in bug.fortran] == ["  221 IND=J-L*(J/L)+1"]
    assert bug.fix_python == ("if job.mends(NEXT_MONTH):", "    IND = J")
    assert bug.fix_fortran == ("      IND=J",)
    assert "      IND=J" not in varian.fortran
    drift = mark("arias/gauss", "DLSQ", "arias-drift")
    assert drift.fix_fortran == ("      BEGAN=C1(J)", "      C1(J)=BEGAN")
    places = [m for m in unit("arias/powell", "SSQMIN").marks if m.id == "arias-undercount"]
    assert [each.fix_fortran for each in places] == [("      MC=MC+1",), ("      CONTINUE",)]
    parabola = mark("baron/dsc", "DSC", "baron-no-last-parabola")
    assert "      SUBROUTINE BRACKET(FN,F,AHEAD,SX,S,N,FUN)" in parabola.fix_fortran
    reversed_branch = mark("arias/gauss", "NLMAX", "arias-reversed-branch")
    assert reversed_branch.fix_fortran == ("      GO TO (706,705),J",)


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_fix_of_a_program_is_shown_and_every_mark_is_in_the_ledger(program):
    ledger = {entry.id: entry for entry in golden.ledger()}
    marks = [its for each in units(program) for its in each.marks]
    assert {its.id for its in marks} <= set(ledger)
    shown = {its.id for its in marks if its.python and its.fortran and its.fix_fortran}
    assert {entry.id for entry in ledger.values() if program in entry.fixes} <= shown


# The check


def frozen(unit, place):
    return unit, *sorted((key, str(value)) for key, value in place.items())


def test_every_difference_from_the_restored_listings_is_declared():
    """`python -m tests.tesis.listings` shows both sides of each. Mend it, or declare it."""
    found = Counter(
        frozen(each.unit, place) for each in listings.comparisons() for place, _ in each.differences
    )
    declared = Counter(
        frozen(name, place)
        for each in listings.DECLARED["difference"]
        for name in each["units"]
        for place in each["at"]
    )
    assert list(found - declared) == [], "not in differences.toml"
    assert list(declared - found) == [], "in differences.toml, and no longer needed"
    called = {name for each in listings.comparisons() for name in each.other_arguments}
    assert {call["routine"] for call in listings.DECLARED["call"]} == called
    assert all(each["reason"] for kind in listings.DECLARED.values() for each in kind)


def test_every_listed_unit_is_compared():
    listed = {each.name for name in PROGRAMS for each in units(name) if not each.reconstructed}
    assert listed - {each.unit for each in listings.comparisons()} == {"INITIAL"}  # inside both


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("PASO=2*PASO", "PASO=3*PASO"),
        ("PASO=2*PASO", "CONTINUE"),
        ("IF(F-FN)2,3,3", "IF(F-FN)2,2,3"),
        ("IF(ICON-1)38,38,98", "IF(ICON-2)38,38,98"),
        ("GOTO45", "GOTO6"),
        ("FN=TEST(XN,N)", "FN=TEST(X,N)"),
        ("FACT=SPL+(-1)**KK*(PASO/2)", "FACT=SPL+(-1)**KK*PASO/2"),
    ],
)
def test_the_check_notices_a_slip(right, wrong):
    _, ours = listings.rendered("baron/dsc")["DSC"]
    _, theirs = listings.restored("baron/dsc")["DSC"]
    slipped = [(label, wrong if text == right else text) for label, text in ours]
    before, after = (listings.compare("DSC", side, theirs) for side in (ours, slipped))
    assert len(after.differences) > len(before.differences)


def test_the_manual_gives_the_true_count():
    """`python -m tests.tesis.listings --write` renews it."""
    assert listings.table() in listings.PAGE.read_text(encoding="utf-8")
