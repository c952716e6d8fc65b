"""The pages that are not steppers, in headless Chromium."""

import pytest

from tests.tesis.browser import PHONE, Tab, chromium
from tests.tesis.classroom import PAGES, STEPPERS, built


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with chromium() as browser:
        yield Tab(browser.new_context(), built(tmp_path_factory.getbasetemp()).folder.as_uri())


@pytest.fixture
def visit(tab):
    """Opens a page. The test then fails on any error, or any request that leaves the site."""
    tab.faults.clear()
    yield tab.open
    assert not tab.faults


@pytest.mark.parametrize("name", [page for page in PAGES if page not in STEPPERS])
def test_a_page_loads_cleanly_and_fits_a_phone(visit, name):
    page = visit(name, size=PHONE)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")


def test_the_front_page_shows_the_digits_parting(visit):
    page = visit("index")
    marks = page.locator("#digits .now mark")
    double = marks.all_text_contents()
    assert double[0] != double[1]
    page.check("input[value=vax]")
    assert page.text_content("#rival") == "VAX-11"
    assert marks.all_text_contents() != double
    page.fill("input[type=range]", "0")
    page.check("input[value=ieee64]")
    assert marks.all_text_contents() == ["", ""]


def test_the_statuses_differ_in_more_than_colour(visit):
    looks = visit("baron").evaluate("""[...document.querySelectorAll(".key dt > span")]
        .map(each => getComputedStyle(each))
        .map(style => [style.fontWeight, style.fontStyle, style.outlineStyle].join())""")
    assert len(set(looks)) == 4


def test_links_unfold_an_exhibit_and_its_entry(visit):
    page = visit("baron", "#table-5")
    page.locator("#table-5 .notes a").first.click()
    assert page.locator(".entry:target p").first.is_visible()


def test_a_long_printout_goes_to_its_marked_numbers(visit):
    page = visit("donolo", "#problem-7.1")
    page.locator("button.next").first.click()
    number, paper = (
        page.locator(each).first.bounding_box() for each in (".sought", ".exhibit pre")
    )
    assert paper["y"] < number["y"] < paper["y"] + paper["height"]
