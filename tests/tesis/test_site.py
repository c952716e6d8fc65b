"""What the site's files say, against the runs and `golden`."""

import html
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

import golden
import tesis
from golden._claims import claims
from tesis._catalog import WORKS
from tesis._reproduce.compare import compare, total
from tesis._site.live.experiment import options_of, outcome_of
from tesis._site.text import material_of, prose
from tests.tesis.classroom import PAGES, PORTABLE, WITH_TODAY, built


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return built(tmp_path_factory.getbasetemp())


def plain(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def rows(page, opening):
    """The texts of the cells of the table whose tag has `opening`, without its headings."""
    body = page.partition(opening)[2].partition("</thead>")[2].partition("</table>")[0]
    return [
        [plain(cell).strip() for cell in re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row, re.S)]
        for row in body.split("<tr>")[1:]
    ]


def test_the_build_counts_its_stages_and_names_the_front_page(site):
    stages = re.findall(r"^\[ ?(\d+)/(\d+)\] \w", site.build.err, re.M)
    assert [int(stage) for stage, _ in stages] == list(range(1, int(stages[0][1]) + 1))
    assert "index.html" in site.build.out


def test_it_has_every_page_in_under_15_megabytes(site):
    assert sorted(file.stem for file in site.folder.glob("*.html")) == sorted(PAGES)
    ours = [file for file in site.folder.rglob("*") if file.parent.name != "pyodide"]
    assert sum(file.stat().st_size for file in ours) < 15e6


@pytest.mark.parametrize("page", [*PAGES, *(f"es/{page}" for page in PAGES)])
def test_every_link_leads_to_something_in_the_folder(site, page):
    ids = Counter(re.findall(r' id="([^"]+)"', site.html(page)))
    assert set(ids.values()) == {1}
    links = set(re.findall(r'<\w[^>]* (?:href|src)="([^"]*)"', site.html(page)))
    links -= {"data:,", golden.work("donolo").address}
    assert links
    for link in map(urlsplit, map(html.unescape, links)):
        assert (link.scheme, link.netloc) == ("", "")
        here = site.folder / f"{page}.html"
        target = here.parent / (link.path or here.name)
        text = target.read_text(encoding="utf-8")
        if run := re.match(r"run=(\w+)", link.fragment):
            assert f'name="run" value="{run[1]}"' in text
        elif link.fragment:
            assert f' id="{link.fragment}"' in text, link


def test_text_stays_text():
    assert prose("a<b & `x<'1'`") == "a&lt;b &amp; <code>x&lt;&#39;1&#39;</code>"


def exhibit_in(page, exhibit):
    return page.partition(f' id="{exhibit.partition("/")[2]}"')[2].partition("</details>")[0]


@pytest.mark.parametrize("work", WORKS)
def test_a_page_marks_every_cell_and_tells_the_whole_ledger(site, work):
    page = site.html(work)
    for exhibit in golden.exhibits(work):
        part, comparison = exhibit_in(page, exhibit.id), compare(exhibit)
        marked = re.findall(r'<span class="(?:pair )?(exact|corrected|differs|input)"', part)
        assert marked == [cell.status for cell in comparison.cells]
        assert part.count('class="unprinted"') == len(comparison.unprinted)
        assert part.count('class="added"') == [c.status for c in exhibit.captions].count("added")
        assert (f"Evidence: <b>{comparison.evidence}</b>" in part) == (not comparison.skipped)
        assert all(f'href="#{entry.id}"' in part for entry in comparison.fitted)
    for entry in golden.ledger(work):
        part = page.partition(f' id="{entry.id}"')[2].partition("</details>")[0]
        assert prose(entry.summary) in part
        assert prose(entry.evidence) in part
        assert not entry.whose or entry.label in plain(part).lower()


def test_a_table_is_shown_with_todays_results_as_the_diff_gives_them(site):
    runs = tesis.diff("baron/table-5").to_dict()["exhibits"][0]["runs"]
    shown = rows(site.html("es/baron"), 'id="today-table-5"')
    assert len(shown) == len(runs) > 1
    for row, run in zip(shown, runs, strict=True):
        assert row[0].startswith(run["label"].replace("step", "paso"))
        assert int(re.sub(r"\D", "", row[-2])) == run["right"]["calls"]
        modern = list(map(float, row[-3].split(",")))
        assert modern == pytest.approx(run["right"]["x"], abs=1e-3)
        assert row[-1].endswith("?") == (run["stable"] is False)
    for exhibit in WITH_TODAY:
        assert 'class="today"' in exhibit_in(site.html(exhibit.partition("/")[0]), exhibit)


@pytest.mark.parametrize("work", WORKS)
def test_were_they_right_gives_each_claim_and_the_verdict_of_the_command(site, work):
    for claim, found in zip(claims(work), tesis.claims(work).to_dict()["claims"], strict=True):
        english, spanish = (
            exhibit_in(site.html(f + work), f"/claim-{claim.id}") for f in ("", "es/")
        )
        assert prose(found["says"]) in english
        assert prose(found["verdict"]) in english
        assert prose(claim.text("says", "es")) in spanish
        fails = [each["holds"] for each in found["conditions"].values()].count(False)
        assert english.count("<b>It does not hold.") == spanish.count("<b>No se sostiene.") == fails
        shown = [*claim.ledger, *(each.partition("/")[2] for each in claim.exhibits)]
        assert all(f'href="#{each}"' in spanish for each in shown)


def test_a_claim_links_to_the_very_run_that_shows_it(site):
    part = exhibit_in(site.html("baron"), "/claim-baron-steepest-fails-on-ii")
    link = html.unescape(re.search(r'href="baron-steepest.html#run=live&amp;([^"]+)', part)[1])
    options = options_of("baron/steepest", parse_qsl(link)[:-1])
    assert outcome_of("baron/steepest", options).stop == "endless-loop"


def test_a_line_that_we_do_not_print_is_marked(site):
    part = exhibit_in(site.html("donolo"), "donolo/problem-9.2")
    assert re.search(r'class="unprinted"> *ESTOS SON RESULTADOS FINALES', part)
    assert "The run does not reproduce whole." in part


@pytest.mark.parametrize("work", golden.works(), ids=WORKS)
def test_a_page_gives_the_notice_about_rights(site, work):
    section = site.html(work.id).partition(' id="rights"')[2]
    assert work.rights in plain(section)
    assert not work.address or f'href="{work.address}"' in section


@pytest.mark.parametrize("work", WORKS)
def test_a_method_has_typeset_formulas(site, work):
    formulas = sum(map(len, material_of(work).formulas.values()))
    for page in (work, f"es/{work}"):
        method = site.html(page).partition(' id="method"')[2].partition("<h2")[0]
        assert method.count('<math display="block">') == formulas > 4
        assert not re.search(r"[\\$]", plain(method)), "LaTeX that was not understood"


def test_a_page_names_the_main_cause_that_the_diff_finds(site):
    for work, program in (("bures", "fletcher-powell"), ("farias", "mfri")):
        first = re.search(r'<p class="cause">(.*?)</p>', site.html(work))[1]
        assert f"the bug {tesis.diff(f'{work}/{program}').main_cause}." in plain(first)


def test_a_cell_that_differs_shows_both_numbers(site):
    published, ours = "0.54<mark>0</mark>", "0.54<mark>2</mark>"
    spoken = '<span class="spoken" lang="en"> differs, ours </span>'
    assert f"<span>{published}</span>{spoken}<span>{ours}</span>" in site.html("bures")


def test_the_scoreboard_is_that_of_the_library(site):
    def numbers(table):
        texts = (" ".join(row[1:]).replace(",", "") for row in rows(page, f'id="{table}"'))
        return [list(map(int, re.findall(r"\d+", text))) for text in texts]

    page = site.html("index")
    assert page.index('id="runs"') < page.index('id="cells"')
    for names, runs, cells in zip(
        [*zip(WORKS), ()], numbers("runs"), numbers("cells"), strict=True
    ):
        own, listed, ported = (
            tesis.reproduce(*names, **how).to_dict()["exhibits"]
            for how in ({}, {"as_listed": True}, {"machine": "ieee64"})
        )
        whole, exact = [], []
        for exhibits in (own, listed, ported):
            if published := sum(each["runs"] for each in exhibits):
                whole += [sum(each["runs_reproduced"] for each in exhibits), published]
                statuses = Counter(cell["status"] for each in exhibits for cell in each["cells"])
                exact += [statuses["exact"], statuses.total() - statuses["input"]]
        independent = [each for each in own if each["evidence"] == "independent"]
        shares = [sum(each[key] for each in independent) for key in ("runs_reproduced", "runs")]
        assert runs == whole + (shares if shares[1] else [])
        assert [cells[1], cells[0], *cells[5:]] == exact
        assert cells[0] == cells[1] + cells[3] + cells[4]


def test_the_machines_page_bears_out_its_prose(site):
    page = site.html("machines")
    tenths = {name: Decimal(value) for name, value, _ in rows(page, 'id="tenths"')}
    assert tenths["IEEE double"] == Decimal.from_float(0.1)
    assert tenths.pop("IBM 1130") < tenths.pop("IBM 1620") == Decimal("0.1") < min(tenths.values())
    sums = {name: Fraction(value) for name, value, _ in rows(page, 'id="results"')}
    assert len(set(sums.values())) == 6
    tie = sum(Fraction(float(np.float32(term))) for term in (0.6, 0.7))
    assert sums["VAX-11"] - tie == tie - sums["IEEE single"] > 0


def test_the_chart_of_bits_counts_real_runs(site):
    counts = total(compare(exhibit, "binary:24") for exhibit in golden.exhibits("bures"))
    table = {row[0]: row[1] for row in rows(site.html("machines"), 'id="counts"')}
    assert int(table["binary:24"]) == counts["exact"] + counts["corrected"]
    farias = {row[0]: int(row[4]) for row in rows(site.html("machines"), 'id="counts"')[:-2]}
    best = [name[7:] for name, count in farias.items() if count == max(farias.values())]
    assert f"are {', '.join(best)} bits, which tie" in site.html("machines")


def test_every_command_suits_every_shell_and_its_page_says_how_to_get_it(site):
    for page in PAGES:
        shown = re.findall(r'class="(?:command|repeat)"[^>]*>([^<]*)', site.html(page))
        lines = html.unescape("\n".join(shown)).split("\n")
        assert [line for line in lines if line and not PORTABLE.fullmatch(line)] == []
        assert page == "index" or 'href="index.html#command"' in site.html(page)


def test_the_missing_figures_are_called_redrawn(site):
    for work, names in (("baron", "12345678"), ("farias", "I")):
        captions = re.findall(r"<figcaption>(.*?)</figcaption>", site.html(work), re.S)
        assert all("Redrawn from our runs" in caption for caption in captions)
        assert re.findall(r"Figure (\w)\.", "".join(captions)) == list(names)
