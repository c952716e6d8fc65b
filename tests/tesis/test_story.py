"""A run told step by step: its places, sentences, variables and line searches."""

import json
import subprocess
import sys

import pytest

import legacy
from tesis._catalog import PROGRAMS, WORKS
from tesis._source import units, watch
from tesis._source.frames import main_program, variable_names
from tesis._source.narration import _compiled, entries
from tesis._source.sites import paths, sites


def told(program, *arguments, **settings):
    work, name = program.replace("-", "_").split("/")
    with watch() as watched:
        run = getattr(getattr(legacy, work), name)(*arguments, **settings)
    return run, watched.story(run)


def fixes(program):
    work, name = program.replace("-", "_").split("/")
    known = getattr(legacy, work).FIXES
    return known.get(name) or known[name.replace("_", "-")]


def replayed(story):
    """Each step's place, with the variables of the frame that its sentence speaks of."""
    values = {}
    for step in story.steps:
        values |= step.get("set", {})
        place = story.places[step["place"]]
        shown = place["frames"][place["focus"]]["variables"]
        yield place, {story.variables[index]: values.get(index) for index in shown}


def said(story):
    return [story.places[step["place"]]["says"]["en"] for step in story.steps]


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_way_to_an_event_has_a_sentence(program):
    """Add one to tesis/_source/sentences/WORK.toml, under the last name of the chain shown."""
    sentences = entries(program.partition("/")[0], "step")
    silent = [
        " > ".join(site.name for site in path)
        for path in paths(main_program(program))
        if not any(not entry.when for site in path for entry in sentences.get(site.name, []))
    ]
    assert silent == []


@pytest.mark.parametrize("work", WORKS)
@pytest.mark.parametrize("kind", ["step", "within"])
def test_every_entry_names_a_site_and_its_variables_in_both_languages(work, kind):
    routines = {r for name in PROGRAMS if name.startswith(work) for r in main_program(name).reach}
    owners = {site.name: routine for routine in routines for site in sites(routine)}
    assert [name for name in entries(work, kind) if name not in owners] == []
    for name, choices in entries(work, kind).items():
        known = {variable for variable, _ in variable_names(owners[name])}
        assert all(entry.when for entry in choices[:-1]), f"{name} has an entry that is never used"
        for entry in choices:
            assert entry.en
            assert entry.es not in ("", entry.en)
            assert entry.en.endswith(".") == entry.es.endswith(".") == (kind == "step")
            for expression in filter(
                None, (entry.when, entry.distance, entry.mark, entry.polyhedron)
            ):
                assert set(_compiled(expression).co_names) <= {*known, "mends"}, name


@pytest.mark.parametrize("mended", [False, True])
@pytest.mark.parametrize("program", PROGRAMS)
def test_each_event_is_placed_on_the_line_that_made_it(program, mended):
    run, story = told(program, budget=60, fix=fixes(program) if mended else ())
    lines = {unit.file: unit.python for unit in units(program)}
    assert len(story.steps) == len(run.trace)
    for event, step in zip(run.trace, story.steps, strict=True):
        place = story.places[step["place"]]
        last = place["frames"][-1]
        makers = {
            legacy.Evaluation: (".evaluated(", "record_"),
            legacy.Iterate: (".reached(",),
            legacy.Printed: (".write(",),
        }[type(event)]
        assert any(maker in lines[last["file"]][last["line"] - 1] for maker in makers)
        assert place["frames"][0]["unit"] == units(program)[0].name
        assert event.unit in [frame["unit"] for frame in place["frames"]]
        assert all(place["says"].values())
        assert isinstance(event, legacy.Printed) or not place["printing"]
    json.dumps(story.to_dict(), allow_nan=False)


def test_buress_evaluations_are_made_in_varian_and_show_her_variables():
    run, story = told("bures/fletcher-powell", budget=5)
    steps = zip(run.trace, replayed(story), strict=True)
    trials = [(event, *step) for event, step in steps if isinstance(event, legacy.Evaluation)]
    assert {place["frames"][-1]["unit"] for _, place, _ in trials} == {"VARIAN"}
    event, place, values = trials[2]
    assert "weight of the seasonal factors" in place["says"]["en"]
    assert values["DX"] == pytest.approx(event.x) == [0.2, 0.2001, 0.2]
    assert values["H"] == [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    assert (values["I"], values["N"]) == (2, 84)
    assert "V" not in values  # the series is too long to show
    assert all(name.isupper() for name in story.variables)


def test_a_reflection_is_a_reflection():
    run, story = told("donolo/flexi", "(x1 - 1)^2 + 3*(x2 + 2)^2", [0, 0], machine="ieee64")
    seen = 0
    for event, (place, v) in zip(run.trace, replayed(story), strict=True):
        if place["says"]["en"].startswith("Evaluates the reflection of the worst vertex"):
            worst = [row[v["IH"] - 1] for row in v["X"]]
            assert v["F"][v["IH"] - 1] == max(v["F"])
            mirrored = [2 * c - w for c, w in zip(v["C"], worst, strict=True)]
            assert event.x == pytest.approx(mirrored, abs=1e-7)
            seen += 1
    assert seen > 10


def test_marquardt_raises_lambda_exactly_after_a_failed_trial():
    run, story = told("arias/marquardt")
    raised, before = 0, None
    for event, (place, values) in zip(run.trace, replayed(story), strict=True):
        if "raises λ" in place["says"]["en"]:
            assert before[0] >= values["PH"] * (1 - 1e-8)  # PH is shown to nine digits
            assert values["FL"] == pytest.approx(10 * before[1])
            raised += 1
        if "λ" in place["says"]["en"] and isinstance(event, legacy.Evaluation):
            before = event.f, values["FL"]
    assert raised


@pytest.mark.parametrize("search", ["dsc", "golden"])
@pytest.mark.parametrize("program", [name for name in PROGRAMS if name.startswith("baron")])
def test_a_line_searchs_trials_lie_on_its_line(program, search):
    fix = fixes(program) if program == "baron/dsc" else ()
    run, story = told(program, problem="III", line_search=search, budget=250, fix=fix)
    inside = [
        number
        for number, event in enumerate(run.trace)
        if isinstance(event, legacy.Evaluation) and event.unit in ("DSC", "BARON")
    ]
    assert [step for each in story.searches for step, _, _ in each["trials"]] == inside
    assert len(story.searches) > 2

    def along(each, distance):
        point = [x + distance * s for x, s in zip(each["origin"], each["direction"], strict=True)]
        return pytest.approx(point, rel=1e-8, abs=1e-8)

    for each, following in zip(story.searches, story.searches[1:], strict=False):
        assert following["origin"] == along(each, each["end"])
        for step, distance, f in each["trials"]:
            assert each["first"] <= step <= each["last"] < following["first"]
            assert run.trace[step].x == along(each, distance)
            assert f == pytest.approx(run.trace[step].f)


def test_a_deck_is_told_through_all_its_passes():
    run, story = told("baron/powell", deck=" 2      -1.2       1.0")
    assert len(story.steps) == len(run.trace)
    assert said(story).count("Starts from the given point.") == 10


def test_newton_is_not_said_to_invert_a_singular_hessian():
    _, story = told("baron/newton", "(x1 + x2 + x3)^2", [1, 2, 3], budget=5)
    assert any("singular" in sentence for sentence in said(story))
    assert not any("Has inverted" in sentence for sentence in said(story))


def test_a_search_that_the_budget_cuts_short_has_no_end():
    _, story = told("baron/dsc", budget=3)
    assert [each["end"] for each in story.searches] == [None]
    assert said(story)[2:4] == [
        "Evaluates the function where the line search starts, to have a value to beat.",
        "Tries one step forwards along the direction.",
    ]


def test_each_run_has_its_own_story_of_limited_length():
    with watch(most=10) as watched:
        first, second = legacy.baron.dsc(), legacy.farias.mfri(budget=2)
    assert len(watched.story(first).steps) == 10 < len(first.trace)
    assert watched.story(second).searches == []
    assert first.printout == legacy.baron.dsc().printout


def test_the_package_needs_nothing_that_the_browser_lacks():
    code = (
        "import sys, legacy; before = set(sys.modules); import tesis._source;"
        "print(*{name.partition('.')[0] for name in set(sys.modules) - before})"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert set(loaded.stdout.split()) - sys.stdlib_module_names <= {"tesis", "legacy", "numpy"}


def test_a_mended_run_is_told_as_mended():
    def curvature(fix):
        story = told("farias/mfri", start=(180, 2000), fix=fix)[1]
        return {text for text in said(story) if "curvature" in text}.pop()

    assert "with the fix it skips the update" in curvature("all")
    assert "which the listing makes" in curvature(())
