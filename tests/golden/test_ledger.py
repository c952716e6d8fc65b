"""The ledger agrees with the exhibits, the programs and the docs that cite it."""

import re
from pathlib import Path

import pytest

import golden
import legacy
from golden._claims import claims
from tesis._catalog import PROGRAMS

ROOT = Path(__file__).parents[2]
WORKS = [work.id for work in golden.works()]
# The lookarounds leave out anchors and the names of files.
CITED = re.compile(rf"(?<![\w/#-])(?:{'|'.join(WORKS)})(?:-[a-z0-9]+(?:\.[0-9]+)*)++(?!\.[a-z])")


@pytest.mark.parametrize("work", WORKS)
def test_each_entry_is_whole(work):
    for entry in golden.ledger(work):
        assert CITED.fullmatch(entry.id)
        assert entry.id.startswith(f"{work}-")
        assert all([entry.place, entry.summary, entry.evidence]), entry.id


@pytest.mark.parametrize(
    "pattern",
    ["legacy/**/*.py", "golden/*/*.toml", "tesis/_reproduce/**/*.py", "tesis/**/*.toml", "**/*.md"],
)
def test_every_id_that_is_cited_exists(pattern):
    files = [f for f in ROOT.glob(pattern) if not f.relative_to(ROOT).parts[0].startswith(".")]
    cited = {name: file for file in files for name in CITED.findall(file.read_text("utf-8"))}
    known = {entry.id for entry in golden.ledger()}
    known |= {claim.id for work in WORKS for claim in claims(work)}
    known |= {name.replace("/", "-") for name in PROGRAMS}  # the site's pages look like ids
    assert cited
    assert {name: file for name, file in cited.items() if name not in known} == {}


@pytest.mark.parametrize("work", WORKS)
def test_the_ledger_and_the_programs_offer_the_same_fixes(work):
    offered = {
        (f"{work}/{program.replace('_', '-')}", bug)
        for program, bugs in getattr(legacy, work).FIXES.items()
        for bug in bugs
    }
    entries = [entry for entry in golden.ledger(work) if entry.fixes]
    assert {(program, entry.id) for entry in entries for program in entry.fixes} == offered
    assert {entry.kind for entry in entries} == {"author's bug"}


@pytest.mark.parametrize("work", WORKS)
def test_a_bug_names_the_programs_that_have_it(work):
    programs = {f"{work}/{name.replace('_', '-')}" for name in getattr(legacy, work).FIXES}
    for entry in golden.ledger(work):
        assert set(entry.fixes) <= set(entry.programs) <= programs, entry.id
        assert (entry.effect is not None) == (entry.kind == "author's bug"), entry.id
        assert entry.programs or entry.effect in (None, "none"), entry.id


def test_an_entry_cites_nothing_that_a_reader_lacks():
    for entry in golden.ledger():
        text = f"{entry.place} {entry.summary} {entry.evidence}"
        assert not re.search(r"(?i)scan lines?|\blines? \d{3}|the study", text), entry.id


def test_a_bug_is_called_the_authors_only_where_a_witness_shows_it():
    labels = {entry.id: entry.label for entry in golden.ledger()}
    assert labels["bures-uphill"] == "design choice"
    assert labels["bures-next-month"] == "bug"
    assert labels["donolo-second-highest"] == "author's own bug"
    assert labels["donolo-shared-step"] == labels["arias-stale-point"] == "inherited bug"
    assert labels["arias-forced-restart"] == "bug by an unknown hand"


@pytest.mark.parametrize("work", WORKS)
def test_whatever_is_fitted_is_shown_with_a_score(work):
    shown = {entry for exhibit in golden.exhibits(work) for entry in exhibit.fitted}
    assert shown == {entry for entry in golden.ledger(work) if entry.kind == "fitted"}


@pytest.mark.parametrize("exhibit", golden.exhibits(), ids=lambda exhibit: exhibit.id)
def test_a_cell_that_is_not_exact_has_a_fitting_reason(exhibit):
    assert exhibit.machine == golden.work(exhibit.work).machine or not exhibit.program
    for cell in exhibit.cells:
        if cell.status == "exact":
            assert (cell.entry, cell.reading, cell.expected) == (None, None, cell.value)
        elif cell.status == "corrected":
            assert cell.entry.kind in ("scan error", "misprint"), cell.where
            assert cell.reading != cell.scanned, cell.where
        elif cell.status == "differs":
            assert cell.entry.work == exhibit.work, cell.where


def test_each_exhibit_has_the_evidence_that_it_can_claim():
    by_evidence = {}
    for exhibit in golden.exhibits():
        by_evidence.setdefault(exhibit.evidence, set()).add(exhibit.id)
    assert by_evidence["independent"] == {
        *(f"bures/table-{number}" for number in (1, 2, 3)),
        *(f"baron/table-{number}" for number in (1, 3, 4, 5, 10)),
        "arias/marquardt-printout",
    }
    assert by_evidence["reconstructed"] == {
        *(exhibit.id for exhibit in golden.exhibits("donolo")),
        *("farias/hooke-jeeves", "arias/gauss-example", "arias/marquardt-example"),
    }


def test_every_score_of_mfri_names_the_branch_that_we_restored():
    for exhibit in golden.exhibits("farias"):
        named = "farias-branch-200" in [entry.id for entry in exhibit.fitted]
        assert named == (exhibit.program == "farias/mfri"), exhibit.id


def test_the_citation_file_gives_the_notices_and_the_address():
    citations = " ".join((ROOT / "CITATION.cff").read_text("utf-8").split())
    for work in map(golden.work, ("baron", "donolo", "farias")):
        assert work.rights in citations
    assert f"url: {golden.work('donolo').address}" in citations
