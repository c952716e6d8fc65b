"""The steppers' recorded runs: their data, and the pages opened from disk in headless Chromium."""

import json
import re
import shlex

import pytest

import golden
from tesis._diff import parting
from tesis._diff.agreement import APART
from tesis._runs import run_legacy
from tesis._site.lessons import LESSONS
from tests.tesis.browser import CLIPPED, PHONE, Tab, chromium, in_view, printout, step
from tests.tesis.classroom import built, tesis

each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.slug)

ONE_OF_EACH_WORK = [
    "es/bures-fletcher-powell",
    "es/baron-powell",
    "donolo-flexi",
    "es/farias-mfri",
    "arias-gauss",
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return built(tmp_path_factory.getbasetemp())


@pytest.fixture(scope="module")
def tab(site):
    with chromium() as browser:
        yield Tab(browser.new_context(), site.folder.as_uri())


@pytest.fixture
def visit(tab):
    """Opens a page. The test then fails on any error, or any request that leaves the site."""
    tab.faults.clear()
    yield tab.open
    assert not tab.faults


def shown(page):
    return page.evaluate("""() => ({
        plot: byId("map").innerHTML,
        side: byId("side").innerHTML,
        printout: byId("paper").textContent,
        variables: byId("variables").textContent,
        lit: document.querySelector("#old .lit")?.textContent,
    })""")


def in_sight(page, selector):
    line, pane = (page.locator(each).first.bounding_box() for each in (selector, "#old pre"))
    return pane["y"] <= line["y"] < pane["y"] + pane["height"]


@each_lesson
def test_the_steps_are_the_trace(site, lesson):
    outcome, (original, *_) = run_legacy(lesson.task), site.record(lesson.slug)["runs"]
    lines = [line for step in original["steps"] for line in step.get("lines", ())]
    assert "\n".join(lines).strip("\n") == outcome.run.printout
    assert len(original["steps"]) == len(outcome.run.trace)
    trials = [tuple(step["x"]) for step in original["steps"] if step["kind"] == "trial"]
    assert trials == [visit.x for visit in outcome.trials]


@each_lesson
def test_each_recorded_run_ends_on_what_its_command_gives(site, lesson):
    runs = site.record(lesson.slug)["runs"]
    assert len(runs) == 3 + bool(lesson.task.bugs)
    for run in runs:
        result = json.loads(tesis(*shlex.split(run["command"])[1:], "--json").out)
        last = [step for step in run["steps"] if step["kind"] == "iterate"][-1]
        assert run["steps"][-1]["calls"] == result["calls"]
        assert last["x"] == result["x"]
    assert runs[-1]["steps"][-1]["x"] == result["x"]


def test_a_stepper_offers_the_job_of_its_own_run(site, tmp_path):
    tesis("export", "baron/dsc", tmp_path, "--problem", "II")
    links = re.findall(r'href="../([^"]+)" download>', site.html("es/baron-dsc"))
    assert len(links) == 4
    for file in (site.folder / link for link in links):
        assert file.read_text("utf-8") == (tmp_path / file.name).read_text("utf-8")


def test_the_lit_line_is_under_the_label_that_the_sentence_names(visit, site):
    steps = site.record("baron-powell")["runs"][2]["steps"]
    last = max(n for n, each in enumerate(steps, 1) if each["kind"] == "iterate")
    page = visit("baron-powell", f"#run=mended&step={last}")
    assert page.text_content("#actor") == "IRENE, label 17:"
    assert shown(page)["lit"].split()[0] == "17"


@each_lesson
def test_every_bug_that_can_be_mended_is_marked_with_its_fix(site, lesson):
    marks = [mark for unit in site.record(lesson.slug)["units"] for mark in unit["marks"]]
    assert {mark["id"] for mark in marks if mark["fix_python"]} == set(lesson.task.bugs)


@pytest.mark.parametrize("name", ONE_OF_EACH_WORK)
def test_stepping_changes_every_panel_and_each_run_can_be_chosen(visit, site, name):
    page, (original, *others) = visit(name), site.record(name.removeprefix("es/"))["runs"]
    first = shown(page)
    page.fill("input[type=range]", str(len(original["steps"]) // 2))
    halfway = shown(page)
    assert [part for part in first if first[part] == halfway[part]] == []
    assert in_sight(page, "#old .lit")
    page.evaluate("scrollTo(0, 0)")
    assert in_view(page, "#action", "#map", "#old .lit")
    page.keyboard.press("Home")
    assert shown(page) == first
    page.keyboard.press("End")
    for run in others:
        page.check(f"#runs [value={run['id']}]")
        now = shown(page)
        assert step(page) == len(run["steps"])
        assert now["printout"].splitlines() == [x for s in run["steps"] for x in s.get("lines", ())]
        assert bool(now["lit"]) == (run["id"] != "modern")
        assert "undefined" not in page.inner_text(".bar") + page.inner_text(".map")
        page.keyboard.press("z")
        assert shown(page)["plot"] != now["plot"]


@pytest.mark.parametrize("name", ONE_OF_EACH_WORK)
def test_nothing_is_clipped_on_a_laptop_or_a_phone(visit, name):
    page = visit(name, "#step=last&against=modern")
    page.click("[name=more]")
    assert page.evaluate(CLIPPED) == []
    page.set_viewport_size(PHONE)
    assert page.evaluate(CLIPPED) == []
    page.evaluate("change({ source: 'python', form: [['objective', ''], ['model', '']] })")
    assert page.evaluate(CLIPPED) == []


def test_the_default_stride_skips_mere_printing(visit, site):
    run = site.record("bures-fletcher-powell")["runs"][0]
    moves = [n for n, s in enumerate(run["steps"], 1) if not run["places"][s["place"]]["printing"]]
    page = visit("bures-fletcher-powell", f"#step={moves[0]}")
    for expected in moves[1:6]:
        page.keyboard.press("ArrowRight")
        assert step(page) == expected
    assert moves[5] > moves[0] + 5
    page.select_option("#stride", "steps")
    page.click("[data-move=back]")
    assert step(page) == moves[5] - 1


def test_a_step_is_told_in_each_edition_and_the_switch_keeps_it(visit, site):
    run = site.record("donolo-flexi")["runs"][1]
    says = run["places"][run["steps"][120]["place"]]["says"]
    page = visit("donolo-flexi", "#run=ieee64&step=120&stride=steps")
    page.keyboard.press("ArrowRight")
    assert page.text_content("#action") == says["en"]
    page.click("a.edition")
    page.wait_for_url(re.compile(r"/es/donolo-flexi\.html"))
    assert (step(page), page.text_content("#action")) == (121, says["es"])
    assert page.is_checked("#runs [value=ieee64]")


def test_the_two_notations_stand_on_the_same_statement(visit, site):
    steps = site.record("baron-dsc")["runs"][0]["steps"]
    trial = [n for n, each in enumerate(steps, 1) if each["kind"] == "trial"][30]
    page = visit("baron-dsc", f"#step={trial}")
    fortran = shown(page)["lit"]
    page.keyboard.press("f")
    python = shown(page)["lit"]
    assert "TEST(" in fortran
    assert "TEST(job" in python
    assert "job" not in fortran
    assert in_sight(page, "#old .lit")


def test_the_bug_in_varian_is_shown_with_its_fix(visit):
    page = visit("bures-friedman-savage")
    page.select_option("#old select", label="bures-next-month")
    for notation in ("fortran", "python"):
        page.check(f"#notations [value={notation}]")
        note = page.locator("#old .bug", has_text="bures-next-month").first
        assert re.search(r"IND ?= ?J\b", note.locator(".fix code").text_content())
        assert in_sight(page, "#old .faulty")
    summary = next(e.summary for e in golden.ledger("bures") if e.id == "bures-next-month")
    assert summary.replace("`", "") in note.text_content()


def test_a_line_search_is_drawn_point_by_point(visit, site):
    run = site.record("baron-powell")["runs"][0]
    search = run["searches"][2]
    page = visit("baron-powell")
    for count, (index, _) in enumerate(search["trials"][:3], 1):
        page.fill("input[type=range]", str(index))
        assert page.get_attribute("#search .probes", "d").count("M") == count
    assert page.text_content("#search-count").startswith("3 of")
    low, high = search["ranges"][0]
    assert all(low < at < high for _, at in search["trials"])
    assert page.get_attribute("#search .graph", "d").count(" ") > 40


def test_the_other_curves_are_named(visit):
    legend = visit("baron-newton").locator("#side-legend li").all_text_contents()
    assert legend == ["Original, CDC 3300", "IEEE double", "Bugs mended", "Modern"]


@pytest.mark.parametrize("name", ["farias-mfri", "farias-hooke-jeeves"])
def test_farias_modern_run_shows_the_method_that_ran(visit, name):
    page = visit(name, "#run=modern&step=last")
    assert page.input_value("#new select").endswith("flexible_tolerance.py")
    assert "by flexible tolerance, gives its answer" in page.text_content("#action")


def test_flexis_map_follows_the_polyhedron_and_draws_the_repairs(visit):
    page = visit("donolo-flexi")
    seen = page.evaluate("""() => stopsOf("moves").slice(0, 60).map((step) => {
        player.go(step);
        const size = (kind) => (({ width, height }) => Math.max(width, height))(
            document.querySelector(`#map .${kind}`).getBBox());
        return [byId("action").textContent, ...["simplex", "repair", "repair-simplex"].map(size)];
    })""")
    assert min(simplex for _, simplex, *_ in seen if simplex) > 30
    first = [text[:25] for text, *_ in seen].index("Reflects the worst vertex")
    assert "FEASBL will move it" in seen[first + 1][0]
    assert min(seen[first + 4][2:]) > 20
    page.uncheck("#follow")
    assert page.get_attribute("#map .simplex", "d").count("L") == 2
    for kind in ("equality", "inequality", "forbidden"):
        assert page.locator(f"#map .{kind}[d^=M]").count()


@pytest.mark.parametrize("lesson", LESSONS[::3], ids=lambda lesson: lesson.slug)
def test_two_runs_part_where_the_diff_says(visit, site, lesson):
    machine = site.record(lesson.slug)["runs"][1]["id"]
    sides = run_legacy(lesson.task), run_legacy(lesson.task, machine)
    page = visit(lesson.slug, f"#against={machine}")
    found = page.evaluate("parting.values")
    assert found["differ"] == parting(*sides).evaluation
    apart = parting(*sides, APART)
    assert found["part"] == (apart.evaluation if apart and apart.left and apart.right else 0)
    page.click("#to-parting")
    assert page.text_content("#position").endswith(f"calls {found['part'] or found['differ']}")
    assert page.locator("#map .overlaid[d^=M]").count()


def test_a_link_names_a_run_and_a_step(visit):
    page = visit("arias-powell", "#run=mended&stride=steps&step=20")
    assert page.is_checked("#runs [value=mended]")
    page.keyboard.press("ArrowRight")
    page.wait_for_function("location.hash === '#run=mended&stride=steps&step=21'")
    before = shown(page)
    assert shown(visit("arias-powell", "#run=mended&step=21")) == before


@pytest.mark.parametrize(
    "fragment",
    ["#run=none&step=x", "#main", "#step=-4&stride=constructor&against=%&%ff=]"],
)
def test_a_mistyped_link_opens_the_first_step(visit, fragment):
    assert step(visit("arias-gauss", fragment)) == 1


def test_the_slider_buttons_and_keys_agree(visit):
    page = visit("baron-newton", "#stride=steps")
    page.fill("input[type=range]", "49")
    assert step(page) == 50
    page.keyboard.press("ArrowRight")  # on the slider, which must not move twice
    assert step(page) == 51
    page.click("[data-move=back]")
    assert step(page) == 50
    page.keyboard.press("Shift+ArrowRight")
    assert page.evaluate("run.steps[player.step].kind") == "iterate"
    page.keyboard.press("r")
    assert page.is_checked("#runs [value=ieee64]")
    page.focus("#stride")
    reached = step(page) + 1
    page.keyboard.press("ArrowRight")  # A list that has the focus does not take the arrows.
    assert (step(page), page.input_value("#stride")) == (reached, "steps")
    page.type("[name=start]", "prfz")  # Typing is no command.
    assert page.is_checked("#runs [value=ieee64]")
    page.click("[data-move=play]")
    page.wait_for_function(f"player.step > {reached}")


def test_tab_reaches_every_control(visit):
    page, reached = visit("farias-mfri"), set()
    for _ in range(38):
        page.keyboard.press("Tab")
        reached.add(
            page.evaluate("(e => e.dataset.move || e.id || e.name)(document.activeElement)")
        )
    controls = (
        "whose field-start machine more go run against play back forward stride zoom paper notation"
    )
    assert reached >= {*controls.split(), "variables"}


def test_a_page_opened_from_disk_says_how_to_serve_the_folder(visit):
    page = visit("baron-dsc", "#run=live&start=0.5,2")
    assert "python -m http.server" in page.inner_text("#notice")
    page.keyboard.press("End")
    assert "SOL" in printout(page)
