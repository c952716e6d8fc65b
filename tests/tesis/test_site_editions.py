"""The English and the Spanish edition say the same things, each in its own language."""

import html
import re
import tomllib
from functools import cache
from html.parser import HTMLParser
from importlib import resources

import pytest

import golden
from golden._library import translations
from tesis._catalog import WORKS
from tesis._site.edition import EDITIONS, marked
from tesis._site.text import material_of
from tests import catalogue
from tests.tesis.classroom import PAGES, STEPPERS, built

ENGLISH, SPANISH = EDITIONS
TEXTS = resources.files("tesis._site") / "texts"
ONE_SIDED = {"en": {"captions"}, "es": set()}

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
    for file in (TEXTS / language).glob("*.toml"):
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
    pairs += translations("es")
    assert [(en, es) for en, es in pairs if invariants(en) != invariants(es)] == []


def test_every_text_of_golden_that_a_page_shows_has_its_spanish():
    needed = {golden.work("farias").computer}
    for work in golden.works():
        needed |= {work.kind, work.rights}
        for entry in golden.ledger(work.id):
            needed |= {entry.summary, entry.place, entry.evidence}
        for exhibit in golden.exhibits(work.id):
            needed |= {exhibit.title, exhibit.place}
    assert len(needed) > 500
    assert [text for text in needed if SPANISH.borrowed(text) == text] == []


def test_the_same_english_has_the_same_spanish_and_the_same_code():
    pairs, spanish = list(translations("es")), dict(translations("es"))
    assert [(en, es) for en, es in pairs if spanish[en] != es] == []
    code = re.compile("`[^`]+`").findall
    assert [(en, es) for en, es in pairs if sorted(code(en)) != sorted(code(es))] == []


# For each thing the one word that we use, and the others that it could be given.
ONE_WORD = {
    "punto inicial": "puntos? de (arranque|partida)|vector inicial",
    "sección dorada": "[aá]urea",
    "período": "periodos?",
    "renglón": "filas?",
    "Fletcher y Powell, Hooke y Jeeves": "Fletcher-Powell|Friedman-Savage|Hooke-Jeeves",
    "corrida": "ejecuci[oó]n",
    "gasto": "caudal|flujo de alimentación|el flujo",
    "ganancia": "utilidad anual|beneficio",
    "máximo descenso": "descenso más|descenso por gradiente",
    "búsqueda lineal": "búsquedas? (en|de) línea|búsquedas? unidimensional",
    "cifra": "dígitos?",
    "llave": "interruptor(es)?",
    "penalidad": "penalizaci[oó]n",
    "computadora": "ordenador",
    "paraboloide": "tazón",
    "solo": "sólo",
}


@pytest.mark.parametrize("word", ONE_WORD)
def test_the_spanish_has_one_word_for_each_thing(word):
    others = re.compile(rf"(?<![\w/-])({ONE_WORD[word]})(?![\w-])", re.IGNORECASE)
    found = [(name, other[0]) for name, text in all_spanish() if (other := others.search(text))]
    assert found == []


@cache
def all_spanish():
    found = [*texts_of("es").items(), *translations("es")]
    found += [(each.id, str(each.string)) for each in catalogue.read("es") if each.id]
    for file in (resources.files("tesis._source") / "sentences").iterdir():
        steps = tomllib.loads(file.read_text(encoding="utf-8"))["step"]
        found += [(file.name, step.get("es", "")) for step in steps]
    return [(name, re.sub("`[^`]+`", "", text)) for name, text in found]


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
    """An id such as `arias-drift`, a word in capitals and the value "none" are no English."""
    cleaned = (re.sub(r"\b[a-z]+(-\w+)+|\b[A-Z]{2,}\b|[\"']none", "", text) for text in texts)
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
