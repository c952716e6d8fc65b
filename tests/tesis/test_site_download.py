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


def test_the_default_site_downloads_when_asked_tries_again_and_checks_numpy(tab, site):
    """Pyodide's own address is never reached: the test answers for it from ../pyodide.

    That folder's numpy is a sound wheel, but not the one that Pyodide's lock file names.
    """
    asked, reachable = [], False

    def distribution(route):
        asked.append(name := route.request.url.removeprefix(DISTRIBUTION))
        if not reachable:
            return route.abort()
        file = next(pyodide().glob("numpy-*.whl" if name == DISTRIBUTION_NUMPY else name))
        return route.fulfill(path=file, headers={"Access-Control-Allow-Origin": "*"})

    record = site.record("baron-steepest") | {"runtime": runtime().record()}
    script = f"const RECORD = {json.dumps(record)};"
    tab.page.route("**/baron-steepest.js", lambda route: route.fulfill(body=script))
    tab.page.route(f"{DISTRIBUTION}*", distribution)
    page = tab.open("baron-steepest")
    page.fill("[name=start]", "1,2,3")
    assert not asked
    assert not [each for each in tab.requests if each.endswith(".zip")]

    page.click("[name=go]")
    assert settled(page) == "not_loaded"
    assert DISTRIBUTION in page.text_content("#detail")
    reachable = True
    page.click("[name=go]")
    assert page.is_visible("#progress")
    assert settled(page) == "damaged"
    assert page.text_content("#detail") == DISTRIBUTION + DISTRIBUTION_NUMPY


def test_a_new_run_does_not_wait_for_one_that_never_ends(tab):
    tab.page.clock.install()
    tab.page.add_init_script("""window.sent = []; window.Worker = class {
        postMessage({ request }) {
            sent.push(String(request.experiment));
            queueMicrotask(() => this.onmessage({ data: { stage: "running" } }));
        }
        terminate() { sent.push("ended"); }
    };""")
    page = tab.open("baron-dsc", "#run=live&start=1,2")
    page.fill("[name=start]", "3,4")
    page.click("[name=go]")
    page.clock.fast_forward(2000)
    assert page.evaluate("sent") == ["start,1,2", "ended", "start,3,4"]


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
