"""The pages that are not steppers, in headless Chromium."""

import pytest

from tests.tesis.browser import CLIPPED, LAPTOP, PHONE, Tab, chromium, in_view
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


def unfold(page):
    """Open everything, and wait for the tables to be fitted."""
    page.evaluate("""async () => {
        document.querySelectorAll("details").forEach((each) => (each.open = true));
        await new Promise((done) => setTimeout(() => requestAnimationFrame(done)));
    }""")


@pytest.mark.parametrize("name", [page for page in PAGES if page not in STEPPERS])
def test_nothing_is_clipped_on_a_phone_or_a_laptop(visit, name):
    """The Spanish pages have the longer words."""
    page = visit(f"es/{name}", size=PHONE)
    for size in (PHONE, LAPTOP):
        page.set_viewport_size(size)
        unfold(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        assert page.evaluate(CLIPPED) == []
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")


@pytest.mark.parametrize(("work", "table"), [("farias", "#table-3"), ("bures", "#table-2")])
def test_each_part_of_a_wide_table_has_all_the_row_labels(visit, work, table):
    page = visit(work, table, size=PHONE)
    whole, *parts = page.locator(f"{table} > .scroll table").evaluate_all("""(tables) => tables.map(
        (table) => [...table.tBodies[0].rows[1].cells].map((cell) => cell.textContent))""")
    assert [part[:2] for part in parts] == [whole[:2]] * len(parts)
    assert [cell for part in parts for cell in part[2:]] == whole[2:]
    assert page.inner_text(f"{table} .continues").endswith(f"part 2 of {len(parts)}.")


def test_the_switch_and_a_reload_keep_the_place_and_what_is_open(visit):
    page = visit("bures", "#table-2")
    page.click("#table-3 > summary")
    page.evaluate("byId('bures-next-month').scrollIntoView()")
    page.wait_for_url("**#at=bugs:*")
    assert in_view(page, "a.edition")
    for leave in (page.locator("a.edition").click, page.reload):
        leave()
        page.wait_for_selector("html[lang=es] #table-3[open]")
        page.wait_for_load_state()
        assert in_view(page, "#bures-next-month")
        assert page.get_attribute("#table-2", "open") == ""


def test_the_front_page_keeps_its_machine_and_lets_end_scroll(visit):
    page = visit("index")
    page.check("input[value=vax]")
    page.keyboard.press("ArrowRight")
    page.click("a.edition")
    page.wait_for_selector("html[lang=es] [value=vax]:checked")
    page.keyboard.press("End")
    page.wait_for_function("scrollY > 1000")
    assert page.text_content("#digits .now td") == "10"


def test_the_front_page_speaks_spanish_as_it_moves(visit):
    page = visit("es/index")
    assert page.text_content("#summary").startswith("IBM 1620 termina en 0.09504824 tras 40 ")
    assert "cifras que coinciden" in page.text_content("#agreement")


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
    assert len(set(looks)) == len(looks) == 5


def test_links_unfold_an_exhibit_and_its_entry(visit):
    page = visit("baron", "#table-5")
    assert min(list(page.locator("#table-5 .reference").first.bounding_box().values())[2:]) >= 24
    page.locator("#table-5 .notes a").first.click()
    assert page.locator(".entry:target p").first.is_visible()


def test_a_long_printout_goes_to_its_marked_numbers(visit):
    page = visit("donolo", "#problem-7.1")
    page.locator("button.next").first.click()
    number, paper = (
        page.locator(each).first.bounding_box() for each in (".sought", ".exhibit pre")
    )
    assert paper["y"] < number["y"] < paper["y"] + paper["height"]
