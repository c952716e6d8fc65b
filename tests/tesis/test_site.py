"""What the site's files say, against the runs and `golden`."""

import html
import re
import shlex
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from urllib.parse import urlsplit

import numpy as np
import pytest

import golden
from tesis._catalog import WORKS
from tesis._reproduce.compare import compare, total
from tesis._site.text import prose, text_of
from tests.tesis.classroom import PAGES, built, tesis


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
    links = set(re.findall(r'<\w[^>]* (?:href|src)="([^"]*)"', site.html(page))) - {"data:,"}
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


@pytest.mark.parametrize("work", WORKS)
def test_a_page_marks_every_cell_and_tells_the_whole_ledger(site, work):
    page = site.html(work)
    for exhibit in golden.exhibits(work):
        part = page.partition(f' id="{exhibit.id.partition("/")[2]}"')[2].partition("</details>")[0]
        marked = re.findall(r'<span class="(?:pair )?(exact|corrected|differs|input)"', part)
        assert marked == [cell.status for cell in compare(exhibit).cells]
        assert ("(fitted)" in part) == bool(exhibit.fitted)
    for entry in golden.ledger(work):
        assert prose(entry.summary) in page
        assert prose(entry.evidence) in page


def test_a_cell_that_differs_shows_both_numbers(site):
    both = '0.54<mark>0</mark></span><span class="spoken"> differs, ours </span><span>0.54<mark>2<'
    assert both in site.html("bures")


def test_the_scoreboard_is_that_of_the_command(site):
    table = rows(site.html("index"), 'class="scoreboard"')
    for work, row in zip(WORKS, table[:-1], strict=True):
        exhibits = golden.exhibits(work)
        counts = total(map(compare, exhibits))
        expected = [counts.total(), counts["exact"], counts["corrected"], counts["differs"]]
        assert [int(text.replace(",", "")) for text in row[2:6]] == expected
        assert ("fitted" in row[0]) == any(exhibit.fitted for exhibit in exhibits)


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


def test_the_missing_figures_are_called_redrawn(site):
    for work, names in (("baron", "12345678"), ("farias", "I")):
        captions = re.findall(r"<figcaption>(.*?)</figcaption>", site.html(work), re.S)
        assert all("Redrawn from our runs" in caption for caption in captions)
        assert re.findall(r"Figure (\w)\.", "".join(captions)) == list(names)


@pytest.mark.parametrize("work", WORKS)
def test_the_command_of_every_exercise_runs(work, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exercises = text_of(work).exercises
    assert len(exercises) in (2, 3)
    for exercise in exercises:
        name, *arguments = shlex.split(exercise.command)
        ran = tesis(*arguments)
        assert name == "tesis"
        assert ran.out.strip()
        # Several exercises are about a run that fails, and that exits with 1.
        assert ran.code == 0 or (ran.code == 1 and arguments[0] in ("run", "diff")), ran.err
