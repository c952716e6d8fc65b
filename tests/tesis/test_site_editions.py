"""The English and the Spanish edition say the same things, each in its own language."""

import html
import re
import tomllib
from html.parser import HTMLParser
from importlib import resources

import pytest

import golden
import legacy
from tesis._catalog import WORKS
from tesis._reproduce.exhibits import baron
from tesis._site.edition import EDITIONS, marked
from tesis._site.messages import translations
from tesis._site.text import material_of
from tests.tesis.classroom import PAGES, STEPPERS, built

ENGLISH, SPANISH = EDITIONS
TEXTS = resources.files("tesis._site") / "texts"
ONE_SIDED = {"en": {"captions"}, "es": {"borrowed"}}

# Common English words that are not also Spanish ones.
ENGLISH_WORDS = re.compile(
    r"\b(the|and|of|is|are|with|from|that|this|it|its|we|our|not|for|on|in|to|by|at|run|runs|step"
    r"|table|figure|section|label|fitted|function|calls|cells|none|value|bug|evaluations)\b",
    re.IGNORECASE,
)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return built(tmp_path_factory.getbasetemp())


def texts_of(language):
    """Every text of an edition that should have a twin, by its full name."""

    def flatten(name, value):
        if isinstance(value, str):
            return {name: value}
        parts = value.items() if isinstance(value, dict) else enumerate(value)
        return {k: v for key, part in parts for k, v in flatten(f"{name}.{key}", part).items()}

    texts = {}
    for file in (TEXTS / language).iterdir():
        if (name := file.name.removesuffix(".toml")) not in ONE_SIDED[language]:
            texts |= flatten(name, tomllib.loads(file.read_text(encoding="utf-8")))
    return texts


def invariants(text):
    """What a translation must keep: its numbers, its {values} and the addresses of its links."""
    return set(re.findall(r"\d+(?:\.\d+)?|\{\w+\}|\]\([^)]+\)", text))


def test_no_edition_lacks_a_text():
    assert texts_of("en").keys() == texts_of("es").keys()


def test_a_translation_keeps_the_numbers_values_and_links():
    english, spanish = texts_of("en"), texts_of("es")
    pairs = [(english[name], spanish[name]) for name in english.keys() & spanish.keys()]
    pairs += translations("es").items()
    assert [(en, es) for en, es in pairs if invariants(en) != invariants(es)] == []


def test_the_borrowed_texts_are_those_of_today():
    """A summary that is new or reworded in the ledger fails here, until it is translated."""
    needed, optional = set(), {text.partition(": ")[2] for text in legacy.MACHINES.values()}
    for work in golden.works():
        needed |= {work.kind, work.computer, work.rights}
        for entry in golden.ledger(work.id):
            needed |= {entry.summary, entry.place}
        for exhibit in golden.exhibits(work.id):
            needed |= {exhibit.title, exhibit.place}
            if not exhibit.headings and exhibit.kind == "table":
                optional |= {"".join(line[0]) for line in exhibit.lines}
    for figure in baron.figures():
        needed.add(figure.title)
        optional |= {curve.label for curve in figure.curves}
    translated = translations("es").keys()
    assert needed - translated == set(), "add these to texts/es/borrowed.toml"
    assert translated - needed - optional == set(), "nothing has this English any more"


def test_a_reworded_text_does_not_keep_its_old_translation():
    summary = golden.ledger("bures")[1].summary
    assert SPANISH.borrowed(summary) != summary == ENGLISH.borrowed(summary)
    assert SPANISH.borrowed(f"{summary} Or not.") == f"{summary} Or not."


@pytest.mark.parametrize("work", WORKS)
def test_the_formulas_and_exercises_have_their_words(work):
    material, text = material_of(work), ENGLISH.raw(work)
    assert material.formulas.keys() <= text["method"].keys()
    assert material.exercises.keys() == text["exercises"].keys()


def test_marks_become_html_and_other_text_stays_text():
    assert marked("<i> **a** `x*y*z`") == "&lt;i&gt; <b>a</b> <code>x&#42;y&#42;z</code>"
    formulas = marked("$x^* < 1$ or $g^*$")
    assert formulas.count("<msup>") == formulas.count("</math>") == 2
    assert "<em>" not in formulas
    assert "<mo><</mo>" in html.unescape(formulas)


class Words(HTMLParser):
    """A page's texts and labels, without code, titles of books, and what is marked as English."""

    UNREAD = ("code", "pre", "script", "style", "math", "em", "option")
    VOID = ("meta", "link", "br", "img", "input", "wbr")

    def __init__(self, page):
        super().__init__()
        self.found, self.skipping = [], [False]
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        if not self.skipping[-1] and attributes.get("lang") != "en":
            self.found += [attributes.get(name) or "" for name in ("alt", "title", "aria-label")]
        if tag not in self.VOID:
            self.skipping.append(
                self.skipping[-1] or tag in self.UNREAD or attributes.get("lang") == "en"
            )

    def handle_endtag(self, tag):
        if tag not in self.VOID:
            self.skipping.pop()

    def handle_data(self, data):
        if not self.skipping[-1]:
            self.found.append(data)


def english_in(texts):
    """An id such as `farias-curvature-test`, and a FORTRAN word in capitals, are no English."""
    cleaned = (re.sub(r"\b[a-z]+(-\w+)+|\b[A-Z]{2,}\b", "", text) for text in texts)
    return [text for text in cleaned if ENGLISH_WORDS.search(text)]


@pytest.mark.parametrize("page", PAGES)
def test_a_spanish_page_has_no_english(site, page):
    assert len(english_in(Words(site.html(page).replace('lang="en"', "")).found)) > 10
    assert english_in(Words(site.html(f"es/{page}")).found) == []


def test_the_figures_of_the_spanish_pages_are_in_spanish(site):
    """Matplotlib draws a label as curves, and keeps its text in a comment."""

    def labels(folder):
        files = {file.name: file.read_text(encoding="utf-8") for file in folder.glob("*.svg")}
        return {name: re.findall(r"<!-- (.*?) -->", svg) for name, svg in files.items()}

    english, spanish = labels(site.folder), labels(site.folder / "es")
    assert len(spanish) == len(english) == 15
    for name, texts in spanish.items():
        assert texts != english[name]
        assert english_in(texts) == []
    for page in ("baron", "farias", "machines"):
        assert all(
            file.startswith("../es/")
            for file in re.findall(r'<img src="([^"]+)"', site.html(f"es/{page}"))
        )


@pytest.mark.parametrize("page", [page for page in PAGES if page not in STEPPERS])
def test_both_editions_show_the_same_numbers_and_places(site, page):
    def facts(name):
        text = site.html(name)
        cells = re.findall(r'<td class="(?:count|number|point)">(.*?)</td>', text)
        numbers = [re.sub(r"\D", "", cell) for cell in cells]
        marks = re.findall(r'<span class="(?:pair )?(exact|corrected|differs|unprinted)"', text)
        return numbers, marks, re.findall(r' id="([^"]+)"', text)

    assert facts(page)[0]
    assert facts(page) == facts(f"es/{page}")
