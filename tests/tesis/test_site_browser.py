"""The site in headless Chromium."""

import functools
import http.server
import threading

import pytest

from tests.outside import missing, tool
from tests.tesis.classroom import PAGES, STEPPERS, built

try:
    from playwright.sync_api import sync_playwright
except ImportError:
    missing("playwright")

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def browser():
    chromium = tool("chromium", "chromium-browser", "google-chrome", "chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    return built(tmp_path_factory.getbasetemp())


@pytest.fixture(scope="module")
def tab(browser):
    return browser.new_page()


@pytest.fixture
def visit(tab, site):
    """Opens a page. The test then fails on any error, or any request that leaves the site."""
    roots, faults = [site.folder.as_uri()], []

    def gate(route):
        if route.request.url.startswith(f"{roots[-1]}/"):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    def open_page(name, fragment="", size=LAPTOP, root=None):
        roots.append(root or roots[0])
        tab.goto("about:blank")
        tab.set_viewport_size(size)
        tab.goto(f"{roots[-1]}/{name}.html{fragment}")
        return tab

    listeners = {
        "console": lambda message: faults.append(message.text),
        "pageerror": lambda error: faults.append(str(error)),
        "requestfailed": lambda request: faults.append(request.url),
    }
    tab.route("**/*", gate)
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_page
    tab.unroute("**/*")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not faults


def shown(page):
    """The plot, the printout and the highlighted lines."""
    return page.evaluate("""() => ({
        plot: document.querySelector("#map").innerHTML,
        side: document.querySelector("#side").innerHTML,
        printout: document.querySelector("#paper").textContent,
        lit: [...document.querySelectorAll("pre:not([hidden]) .lit")].map(e => e.textContent),
    })""")


def step(page):
    return int(page.text_content("#position").split()[1])


@pytest.mark.parametrize("name", PAGES)
def test_a_page_loads_cleanly_and_fits_a_phone(visit, name):
    page = visit(name, size=PHONE)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")


@pytest.mark.parametrize("name", STEPPERS)
def test_stepping_changes_the_plots_the_printout_and_the_highlight(visit, name):
    page = visit(name)
    first = shown(page)
    page.fill("input[type=range]", str(int(page.get_attribute("input[type=range]", "max")) // 2))
    halfway = shown(page)
    assert [part for part in first if first[part] == halfway[part]] == []
    assert halfway["lit"]
    page.keyboard.press("End")
    assert shown(page)["printout"].startswith(halfway["printout"])
    page.keyboard.press("Home")
    assert shown(page) == first


@pytest.mark.parametrize("name", STEPPERS)
def test_each_run_can_be_chosen(visit, site, name):
    page = visit(name, "#step=last")
    for run in site.record(name)["runs"][1:]:
        page.check(f"input[value={run['id']}]")
        now = shown(page)
        assert step(page) == len(run["steps"])
        assert now["printout"].splitlines() == [x for s in run["steps"] for x in s.get("lines", ())]
        assert bool(now["lit"]) == (run["id"] != "modern")
        page.keyboard.press("z")
        assert shown(page)["plot"] != now["plot"]


def test_the_highlighted_label_is_the_one_named_and_is_in_sight(visit):
    page = visit("baron-dsc", "#step=330")
    label = page.text_content("#action").partition("at label ")[2].partition(",")[0]
    assert shown(page)["lit"][0].split()[:2] == ["case", f"{label}:"]
    line, panel = (page.locator(each).first.bounding_box() for each in (".lit", "#old"))
    assert panel["y"] < line["y"] < panel["y"] + panel["height"] <= LAPTOP["height"]


def test_flexi_has_its_simplex_and_constraints(visit):
    page = visit("donolo-flexi", "#step=200")
    assert page.get_attribute("#map .simplex", "d").count("L") == 2
    for kind in ("equality", "inequality", "forbidden"):
        assert page.locator(f"#map .{kind}[d^=M]").count()


def test_a_link_names_a_run_and_a_step(visit):
    page = visit("arias-powell", "#run=mended&step=20")
    assert page.is_checked("input[value=mended]")
    page.keyboard.press("ArrowRight")
    page.wait_for_function("location.hash === '#run=mended&step=21'")
    before = shown(page)
    assert shown(visit("arias-powell", "#run=mended&step=21")) == before


@pytest.mark.parametrize("fragment", ["#run=none&step=x", "#step=-4", "#main", "#step="])
def test_a_mistyped_link_opens_the_first_step(visit, fragment):
    assert step(visit("arias-gauss", fragment)) == 1


def test_the_slider_buttons_and_keys_agree(visit):
    page = visit("baron-newton")
    page.fill("input[type=range]", "49")
    assert step(page) == 50
    page.keyboard.press("ArrowRight")  # on the slider, which must not move twice
    assert step(page) == 51
    page.click("[data-move=back]")
    assert step(page) == 50
    page.keyboard.press("Shift+ArrowRight")
    assert "stands at" in page.text_content("#action")
    page.keyboard.press("r")
    assert page.is_checked("input[value=ieee64]")
    reached = step(page)
    page.keyboard.press("p")
    page.wait_for_function(f"player.step > {reached}")


def test_tab_reaches_every_control_of_a_stepper(visit):
    page, reached = visit("farias-mfri"), set()
    for _ in range(24):
        page.keyboard.press("Tab")
        reached.add(
            page.evaluate("(e => e.dataset.move ?? e.type ?? e.id)(document.activeElement)")
        )
    assert reached >= {
        "radio",
        "play",
        "back",
        "forward",
        "range",
        "checkbox",
        "select-one",
        "paper",
    }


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


def test_it_works_from_a_folder_of_a_web_host(visit, site):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site.folder.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            name = site.folder.as_uri().rpartition("/")[2]
            page = visit("index", root=f"http://127.0.0.1:{server.server_port}/{name}")
            page.click("text=Step through the whole run")
            page.wait_for_selector("#map .contour", state="attached")
            page.keyboard.press("ArrowRight")
            assert step(page) == 2
        finally:
            server.shutdown()
