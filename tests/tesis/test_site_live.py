"""Live runs: Pyodide in headless Chromium, on loopback."""

import json
import shlex
from urllib.parse import quote

import pytest

from tesis._site.steppers.runtime import DISTRIBUTION, DISTRIBUTION_NUMPY, runtime
from tests.outside import pyodide
from tests.tesis.browser import Tab, chromium, printout, served, settled, step
from tests.tesis.classroom import STEPPERS, built, tesis

# None of these starts is published.
EXPERIMENTS = {
    "bures-fletcher-powell": "start=0.3,0.5,0.15",
    "bures-friedman-savage": "start=0.7,0.9,0.5&machine=vax",
    "baron-steepest": "start=1.5,-2,0.7",
    "baron-newton": "start=0.5,2&machine=ibm1620",
    "baron-powell": "start=-0.7,1.6&set=line_search=golden",
    "baron-dsc": "start=0.5,2&machine=vax",
    "donolo-flexi": "start=2,3",
    "farias-mfri": "start=170,1500&fix=all",
    "farias-hooke-jeeves": "start=120,5000&machine=binary:30",
    "arias-gauss": "start=520,-160,-0.21",
    "arias-marquardt": "start=450,-120,-0.3",
    "arias-powell": "start=480,-140,-0.25",
}

# Loading Python is the costly part. So one tab loads the real worker, and the pages under test
# have a stand-in that passes its messages to and from that worker.
LEND = """(script) => {
    const [worker, channel] = [new Worker(script, { type: "module" }), new BroadcastChannel("w")];
    channel.onmessage = ({ data }) => worker.postMessage(data);
    worker.onmessage = ({ data }) => channel.postMessage(data);
}"""
BORROW = """window.Worker = function () { return new BroadcastChannel("w"); };"""


@pytest.fixture(scope="module")
def browser():
    pyodide()
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    return built(tmp_path_factory.getbasetemp())


@pytest.fixture(scope="module")
def root(site):
    with served(site.folder) as address:
        yield address


@pytest.fixture(scope="module")
def tab(browser, root):
    context = browser.new_context()
    lender, borrower = Tab(context, root), Tab(context, root)
    lender.open("index").evaluate(LEND, f"{root}/worker.js")
    borrower.page.add_init_script(BORROW)
    yield borrower
    assert not lender.faults


@pytest.fixture
def visit(tab):
    tab.faults.clear()
    yield tab.open
    assert not tab.faults


def run(page):
    page.click("[name=go]")
    return settled(page)


def command_printout(*arguments):
    """What the command prints above the rule that comes before its result."""
    return tesis("run", *arguments).out.partition("\n\n────")[0]


@pytest.mark.parametrize("name", STEPPERS)
def test_a_live_run_prints_what_the_command_prints(visit, site, name):
    page = visit(name, f"#run=live&{EXPERIMENTS[name]}&step=last")
    assert settled(page) == "done"
    assert page.is_checked("#runs [value=live]")
    _, _, *arguments = shlex.split(page.text_content("#command"))
    for flag, _, value in (part.partition("=") for part in EXPERIMENTS[name].split("&")):
        assert arguments[arguments.index(f"--{flag}") + 1] == value
    assert printout(page) == command_printout(*arguments)
    assert page.get_attribute("#map .contour", "d").count("M") > 5
    assert page.evaluate("iteratesOf(run.steps).map(onMap).every((point) => map.holds(point))")


def test_the_form_states_the_experiment_and_the_address_holds_it(visit):
    page = visit("es/baron-powell")
    page.click("[name=more]")
    page.fill("[name=objective]", "(a - 1)^2 + 3*(b + a)^2")
    page.fill("[name=start]", "a=2,b=1")
    page.select_option("[name=machine]", "binary")
    page.fill("[name=bits]", "20")
    page.check("[value=baron-ties]")
    page.fill("[data-setting=step]", "0.3")
    assert run(page) == "done"
    expected = command_printout(
        *("baron/powell", "--objective", "(a - 1)^2 + 3*(b + a)^2", "--start", "a=2,b=1"),
        *("--machine", "binary:20", "--fix", "baron-ties", "--step", "0.3"),
    )
    assert printout(page) == expected
    assert page.locator("#map .name").all_text_contents() == ["a", "b"]
    assert "--objective" in page.inner_text(".setting:visible")
    stated = page.evaluate("laboratory.read()")
    page.click("a.edition")
    page.wait_for_selector("html[lang=en]")
    assert settled(page) == "done"
    assert (printout(page), page.evaluate("laboratory.read()")) == (expected, stated)


def test_a_typed_model_is_fitted_to_typed_data(visit, tmp_path):
    (tmp_path / "rates.csv").write_text("x,y\n1,2.1\n2,3.2\n4,4.6\n8,5.7\n")
    experiment = "model=V*x/(K+x)&start=V=5,K=1&x=1,2,4,8&y=2.1,3.2,4.6,5.7"
    page = visit("arias-marquardt", f"#run=live&{experiment}&step=last")
    assert settled(page) == "done"
    flags = "--model", "V*x/(K+x)", "--start", "V=5,K=1", "--data", tmp_path / "rates.csv"
    assert printout(page) == command_printout("arias/marquardt", *flags)
    assert page.get_attribute("#side .observed", "d").count("M") == 4


def test_a_click_starts_there_and_two_live_runs_are_overlaid(visit):
    page = visit("baron-newton", "#run=live")
    assert settled(page) == "done"
    where = page.evaluate("({ x: map.corner[0] + map.x(1.5), y: map.corner[1] + map.y(1.2) })")
    page.click("#map", position=where)
    page.wait_for_function("run.experiment.length")
    assert page.evaluate("run.start") == pytest.approx([1.5, 1.2], abs=0.03)
    page.click("#keep")
    page.select_option("[name=machine]", "ibm1130")
    assert run(page) == "done"
    told, link = page.text_content("#parting"), page.get_attribute("#link", "href")
    assert "first differ at call" in told
    page = visit("baron-newton", link)
    page.wait_for_selector("#parting")
    assert (page.text_content("#parting"), page.input_value("#against")) == (told, "kept")


@pytest.mark.parametrize(
    ("flag", "value"),
    [
        ("start", "1,2,3"),
        ("start", "<img src=x onerror=alert(1)>"),
        ("machine", "<b>cray</b>"),
        ("fix", "bures-next-month"),
        ("set", "budget=-1"),
    ],
)
def test_bad_input_gets_the_commands_message_as_text(visit, flag, value):
    page = visit("baron-dsc", f"#run=live&{flag}={quote(value)}")
    assert settled(page) == "refused"
    refusal = tesis("run", "baron/dsc", "--problem", "II", f"--{flag}", value)
    assert f"Error: {page.text_content('#detail')}\n" == refusal.err
    assert page.locator("#detail *").count() == 0
    assert page.is_checked("#runs [value=original]")


def test_the_default_site_downloads_only_when_asked_and_survives_a_failure(browser, root, site):
    """Pyodide's own address is never reached: the test answers for it from ../pyodide."""
    tab, asked, reachable = Tab(browser.new_context(), root), [], False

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
    page.click("#map")
    assert page.input_value("[name=start]").count(",") == 2
    assert not asked
    assert not [each for each in tab.requests if each.endswith(("worker.js", ".zip"))]

    assert run(page) == "not_loaded"
    assert DISTRIBUTION in page.text_content("#detail")
    page.click("[data-move=long-forward]")
    assert step(page) > 1

    reachable = True
    page.click("[name=go]")
    assert page.is_visible("#progress")
    assert settled(page) == "done"
    assert DISTRIBUTION_NUMPY in asked

    # Steepest descent takes a very long time over this narrow valley.
    page.click("[name=more]")
    page.fill("[name=objective]", "x1^2 + x2^2/1000 + x3^2/1000000")
    page.fill("[name=start]", "1,1000,1000000")
    before = printout(page)
    page.click("[name=go]")
    page.click("[name=stop]")
    assert settled(page) == "stopped"
    assert printout(page) == before
