"""Live runs: Pyodide in headless Chromium, on loopback."""

import shlex

import pytest

from tests.outside import pyodide
from tests.tesis.browser import PHONE, Tab, chromium, in_view, printout, served, settled
from tests.tesis.classroom import built, tesis

# None of these starts is published.
# Between them these have every work and every machine of the period.
EXPERIMENTS = {
    "bures-fletcher-powell": "start=0.3,0.5,0.15",
    "baron-newton": "start=0.5,2&machine=ibm1620",
    "baron-powell": "start=-0.7,1.6&set=line_search=golden",
    "donolo-flexi": "start=2,3",
    "farias-mfri": "start=170,1500&fix=all",
    "farias-hooke-jeeves": "start=120,5000&machine=binary:30",
    "arias-powell": "start=480,-140,-0.25",
}

# Loading Python is the costly part. So one tab loads the real worker, and the pages under test
# have a stand-in that passes its messages to and from that worker.
LEND = """() => {
    const [worker, channel] = [python.start(), new BroadcastChannel("w")];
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
    lender.open("baron-newton").evaluate(LEND)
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


@pytest.mark.parametrize("name", EXPERIMENTS)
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


def state(page):
    """All that a reader can see of the page's state."""
    settled(page)
    return page.evaluate("""() => ({
        runs: [...runs.values()].map(({ id, command }) => [id, command]),
        shown: [run.id, other?.id, player.step, byId("paper").textContent],
        form: laboratory.read(),
        own: !byId("own").hidden,
    })""")


def click_at(page, x, y):
    place = f"({{ x: map.corner[0] + map.x({x}), y: map.corner[1] + map.y({y}) }})"
    page.click("#map", position=page.evaluate(place))
    return settled(page)


def test_the_form_states_the_experiment(visit):
    page = visit("es/baron-powell", size=PHONE)
    page.check("[name=whose][value=own]")
    page.fill("[name=objective]", "(a - 1)^2 + 3(b + a)^2")
    page.fill("[name=start]", "2,1")
    page.select_option("[name=machine]", "binary")
    page.fill("[name=bits]", "20")
    page.click("[name=more]")
    page.check("[value=baron-ties]")
    page.fill("[name='set.step']", "0,3")
    assert run(page) == "done"
    assert printout(page) == command_printout(
        *("baron/powell", "--objective", "(a - 1)^2 + 3*(b + a)^2", "--start", "a=2,b=1"),
        *("--machine", "binary:20", "--fix", "baron-ties", "--step", "0.3"),
    )
    assert page.locator("#map .name").all_text_contents() == ["a", "b"]
    assert "3*(b + a)^2, desde a = 2, b = 1." in page.inner_text("#problem")
    assert in_view(page, "#problem", "#point", "#ending")


def test_reload_back_and_the_other_edition_lose_nothing(visit):
    page = visit("baron-newton")
    page.fill("[name=start]", "1.5,1.2")
    run(page)
    first = state(page)
    page.click("#keep")
    page.select_option("[name=machine]", "ibm1130")
    run(page)
    assert "first differ at call" in page.text_content("#parting")
    assert page.inner_text("#runs label:has([value=kept])") == "Kept from 1.5,1.2"
    page.select_option("#against", "")
    page.check("#runs [value=original]")
    page.check("[name=whose][value=own]")
    page.fill("[name=objective]", "x^2 + y^2 # not run")
    page.check("[name=whose][value=published]")
    page.click(".endings a >> nth=1")
    page.click("[data-move=back]")
    last = state(page)
    assert [id for id, _ in last["runs"]][-2:] == ["live", "kept"]
    assert ["idle.objective", "x^2 + y^2 # not run"] in last["form"]
    page.reload()
    assert state(page) == last
    page.click("a.edition")
    page.wait_for_selector("html[lang=es]")
    assert state(page) == last
    page.go_back()
    assert state(page) == last
    for _ in ("the link", "the second run", "Keep"):
        page.go_back()
    page.wait_for_function("state.kept === null")
    assert state(page) == first


def test_a_click_runs_what_is_on_view(visit):
    page = visit("baron-newton", "#run=mended")
    page.check("[name=whose][value=own]")
    page.fill("[name=objective]", "hidden")
    assert click_at(page, 1.5, 1.2) == "done"
    assert page.evaluate("run.start") == pytest.approx([1.5, 1.2], abs=0.06)
    assert "III --machine ieee64 --fix all --start" in page.text_content("#command")
    page.go_back()
    page.wait_for_selector("#own")
    page.fill("[name=objective]", "(p - 2)^2 + (q - 3)^2")
    run(page)
    assert click_at(page, 1.5, 1.5) == "done"
    assert "from p = 1.5, q = 1.5" in page.inner_text("#problem")
    page.check("#runs [value=modern]")
    assert click_at(page, 1.5, 1.5) == "modern"


def test_a_released_address_with_lists_of_observations_opens(visit):
    experiment = "model=b1+b2*x&start=1,1&x=0,5, 1,5, 2,5, 3,5&y=1.2,3.1,5.3,7.2"
    page = visit("es/arias-marquardt", f"#run=live&{experiment}&against=kept&kept.y=1,2,3,4,5,6")
    assert settled(page) == "done"
    told = "4 observaciones: (0.5, 1.2) (1.5, 3.1) (2.5, 5.3) (3.5, 7.2)."
    assert told in " ".join(page.inner_text("#problem").split())
    assert page.evaluate("runs.get('kept').curve.observed[0]") == [-5, 1]
    with page.expect_download() as download:
        page.click("#data-file a")
    assert download.value.path().read_text().splitlines()[1] == "0.5\t1.2"


def test_a_refusal_stands_beside_its_field_as_text_and_the_last_answer_is_marked(visit):
    page = visit("baron-dsc", "#run=live&machine=vax&step=last")
    settled(page)
    entries = page.evaluate("history.length")
    for name, text in (("start", "<img src=x onerror=alert(1)>"), ("set.budget", "-1")):
        page.fill("[name=start]", "")
        page.evaluate("([name, text]) => (form.elements[name].value = text)", [name, text])
        assert run(page) == "refused"
        assert in_view(page, f".field:has([name='{name}'][aria-invalid]) #detail")
        assert page.locator("#detail *").count() == 0
    assert page.inner_text("#earlier") == "There is no new run. Below is an earlier one: Live."
    assert "vax" in page.text_content("#command")
    assert page.evaluate("history.length") <= entries + 1


def test_long_runs_are_compared_only_as_far_as_they_were_kept(visit):
    told = visit("baron-steepest").evaluate("""() => {
        const steps = run.steps.slice(0, 9);
        const cut = (f) => ({ ...run, steps: [...steps, { kind: "iterate", says: "rest", f }] });
        return [partingOf(cut(1), cut(2)).text, partingOf(cut(1), cut(1)).text];
    }""")
    assert told == ["cut_ends_differ", "cut_same"]
