"""The download of Python, from a server on loopback that can be made to fail."""

import json

import pytest

from tesis._site.steppers.runtime import DISTRIBUTION, DISTRIBUTION_NUMPY, runtime
from tests.outside import pyodide
from tests.tesis.browser import Tab, chromium, served, settled, step
from tests.tesis.classroom import built
from tests.tesis.firefox import firefox


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    pyodide()
    return built(tmp_path_factory.getbasetemp())


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def faults():
    return {}


@pytest.fixture
def tab(browser, site, faults):
    with served(site.folder, faults) as root, browser.new_context() as context:
        yield Tab(context, root)


@pytest.mark.parametrize(
    ("file", "fault", "notice"),
    [
        ("python_stdlib.zip", "cut", "not_loaded"),
        ("pyodide.asm.mjs", "missing", "not_loaded"),
        ("python_stdlib.zip", "short", "damaged"),
        ("numpy", "altered", "damaged"),
    ],
)
def test_a_bad_file_is_named_and_nothing_is_lost(tab, faults, file, fault, notice):
    faults[file] = fault
    page = tab.open("es/baron-dsc", "#run=live&start=0.5,2")
    assert settled(page) == notice
    assert page.text_content("#detail").startswith(f"{tab.root}/pyodide/{file}")
    page.click("[data-move=long-forward]")
    assert step(page) > 1
    assert "start=0.5,2" in page.url


def test_a_stalled_download_is_given_up_and_one_that_is_stopped_keeps_its_link(tab, faults):
    faults["pyodide.asm.wasm"] = "stalled"
    tab.page.clock.install()
    page = tab.open("baron-dsc", "#run=live&start=0.5,2&step=9")
    page.click("[name=stop]")
    assert settled(page) == "stopped"
    assert page.url.endswith("#run=live&start=0.5,2&step=9")
    page.click("[name=go]")
    page.wait_for_function("python.progress.waiting?.length === 1")
    while page.get_attribute("#laboratory", "data-state") == "downloading":
        page.clock.fast_forward(21_000)
    assert settled(page) == "stalled"
    assert page.text_content("#detail") == f"{tab.root}/pyodide/pyodide.asm.wasm"


def test_the_default_site_downloads_only_when_asked_and_tries_again(tab, site):
    """Pyodide's own address is never reached: the test answers for it from the site's copy."""
    asked, reachable = [], False

    def distribution(route):
        asked.append(name := route.request.url.removeprefix(DISTRIBUTION))
        if not reachable:
            return route.abort()
        file = next(site.folder.glob("pyodide/" + ("*.whl" if "numpy" in name else name)))
        return route.fulfill(path=file, headers={"Access-Control-Allow-Origin": "*"})

    record = site.record("baron-steepest") | {"runtime": runtime().record()}
    script = f"const RECORD = {json.dumps(record)};"
    tab.page.route("**/baron-steepest.js", lambda route: route.fulfill(body=script))
    tab.page.route(f"{DISTRIBUTION}*", distribution)
    page = tab.open("baron-steepest")
    page.check("[name=whose][value=own]")
    page.fill("[name=objective]", "x^2 + y^2")
    assert not asked
    assert not [each for each in tab.requests if each.endswith(".zip")]

    page.click("[name=go]")
    assert settled(page) == "not_loaded"
    assert DISTRIBUTION in page.text_content("#detail")
    reachable = True
    page.click("[name=go]")
    assert page.is_visible("#progress")
    assert settled(page) == "done"
    assert DISTRIBUTION_NUMPY in asked

    # Steepest descent takes a very long time over this valley. The next run does not wait for it.
    reachable = False
    page.fill("[name=objective]", "x^2 + y^2/1000 + z^2/1000000")
    page.fill("[name=start]", "1,1000,1000000")
    page.click("[name=go]")
    page.fill("[name=start]", "0,0,0")
    page.click("[name=go]")
    assert settled(page) == "not_loaded", "Python was to start again"


def test_in_firefox_a_live_run_survives_back_and_a_reload(site, tmp_path):
    with served(site.folder) as root, firefox(tmp_path) as browser:
        browser.do("Navigate", url=f"{root}/baron-powell.html")
        browser.click("[name=whose][value=own]")
        for formula in ("(a - 1)^2", "(b - 2)^2"):
            browser.fill("[name=objective]", formula)
            browser.click("[name=go]")
            browser.wait_for("#problem", formula)
        for command in ("Back", "Refresh"):
            browser.do(command)
            browser.wait_for("#point", "a = 1")
            assert browser.value("[name=objective]") == "(a - 1)^2"
