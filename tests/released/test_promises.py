"""What was written against a release keeps working, and what was stored with it opens.

Each folder here is named for a released commit, and holds what that commit made.
"""

import lzma
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from numpy.testing import assert_allclose

import legacy
import modern
from tesis._site.folder import publish
from tests.modern.methods import MINIMISERS, q
from tests.released.stored import DECK, digest
from tests.released.surface import surface

RELEASES = RELEASE, SECOND = [Path(__file__).parent / name for name in ("b0e4909", "dd9f465")]


def opened(file):
    return pickle.loads(lzma.decompress(file.read_bytes()))


RESULTS = opened(SECOND / "results.pickle.xz")


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.name)
def stored(request):
    return opened(request.param / "legacy.pickle.xz")


@pytest.fixture(scope="module")
def stored_modern():
    return pickle.loads((RELEASE / "modern.pickle").read_bytes())


def test_every_name_parameter_flag_and_key_is_still_there():
    texts = [(release / "surface.txt").read_text("utf-8") for release in RELEASES]
    released, today = set("".join(texts).splitlines()), surface()
    relaxed = {line.replace(", optional", ", required") for line in today}
    assert sorted(released - today - relaxed) == []
    added = [line for line in today - released if line.endswith(", required")]
    assert [line for line in added if line.partition("(")[0] in released] == []


def test_a_stored_run_says_what_it_said(stored):
    for content, said in stored["runs"]:
        run = pickle.loads(content)
        assert digest(run) == said
        assert digest(pickle.loads(pickle.dumps(run))) == said
        assert run.iterates[-1].x == run.x
        assert "Run(" in repr(run)
        assert (run.problem.sigma, run.compiled in (True, False)) == ((), True)


def test_runs_open_in_a_process_that_has_imported_nothing(stored):
    contents = [content for content, _ in stored["runs"]]
    titled = legacy.donolo.flexi(deck=DECK.replace("STORED", "NEW"))
    contents.append(pickle.dumps(titled))
    code = (
        "import pickle, sys\n"
        "for content in pickle.load(sys.stdin.buffer): print(len(pickle.loads(content).printout))"
    )
    done = subprocess.run(
        [sys.executable, "-c", code],
        input=pickle.dumps(contents),
        capture_output=True,
        cwd=RELEASE.parents[2],
        check=True,
    )
    assert [int(n) for n in done.stdout.split()] == [
        len(pickle.loads(c).printout) for c in contents
    ]


def test_a_decks_title_that_the_release_did_not_store_is_said_to_be_missing():
    first, second = (opened(release / "legacy.pickle.xz")["deck"] for release in RELEASES)
    assert "TITLE OF THIS DECK WAS NOT STORED" in pickle.loads(first).printout
    assert "A STORED DECK" in pickle.loads(second).printout


def holds(now, then):
    """Whether a record still has all that it had. It may have gained keys."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.mark.parametrize("name", [name for name in RESULTS if name != "modern"])
def test_a_stored_result_of_the_library_opens_whole(name):
    content, record = RESULTS[name]
    result = pickle.loads(content)
    for each in (result, pickle.loads(pickle.dumps(result))):
        today = each.to_dict()
        if "diff" in name:  # These follow today's ledger and catalog, and were never stored.
            today["unmended"] = record["unmended"]
        assert [key for key in record if not holds(today[key], record[key])] == []
    assert len(str(result)) > 200
    assert "</" in result._repr_html_()
    assert len(result.to_frame()) > 0


def test_a_stored_diff_keeps_its_verdict():
    result = pickle.loads(RESULTS["diff"][0])
    assert (result.main_cause, result.stable) == ("bures-next-month", None)
    assert "whose fix alone gives f = 466.91" in result.to_dict()["verdict"]


def test_a_stored_minimum_of_the_second_release():
    content, x = RESULTS["modern"]
    assert pickle.loads(content).x.tolist() == x


def test_a_stored_run_can_be_worked_on(stored):
    smoothing, mended, _, _, flexi, reactor, *_ = (pickle.loads(run) for run, _ in stored["runs"])
    assert legacy.bures.forecast(smoothing, 2).ahead == pickle.loads(stored["forecast"]).ahead
    again = legacy.bures.fletcher_powell(fix="all", budget=6)
    assert legacy.bures.forecast(mended, 2).ahead == legacy.bures.forecast(again, 2).ahead
    assert_allclose(legacy.donolo.kuhn_tucker(flexi).u, pickle.loads(stored["check"]).u, rtol=1e-6)
    assert reactor.problem.objective(reactor.x) == pytest.approx(reactor.f)


def test_a_stored_formula_and_error(stored):
    formula = pickle.loads(stored["formula"])
    assert formula == legacy.Formula("b1*x + b2", model=True)
    assert (formula([2, 1], 3), formula.derivative(1)([2, 1], 3)) == (7, 3)
    assert isinstance(pickle.loads(stored["error"]), legacy.DimensionError)


@pytest.mark.parametrize(("name", "x"), [("minimum", [0.5, 2.5]), ("fit", [3, 0.5])])
def test_a_stored_result(stored_modern, name, x):
    result = stored_modern[name]
    assert result.status is modern.Status.CONVERGED
    assert_allclose([result.x, result.trace[-1].x], [x, x], rtol=1e-6)
    assert f"[{result.nit + 1} iterates]" in repr(result)


def test_a_stored_forecast_design_and_functions(stored_modern):
    assert_allclose(stored_modern["winters"].forecast(4), [10, 20, 30, 40])
    assert stored_modern["design"].profit == pytest.approx(modern.reactor.profit(200, 1800))
    functions = [modern.minimize, modern.least_squares, modern.winters, modern.reactor.optimum]
    assert stored_modern["functions"] == functions


@pytest.mark.parametrize("name", MINIMISERS)
def test_a_stored_method(stored_modern, name):
    result = modern.minimize(q, [3, 1], method=stored_modern["methods"][name.replace("-", "_")])
    assert_allclose(result.x, [0.5, 2.5], rtol=1e-6)


def test_a_released_site_is_rebuilt_and_the_owners_files_are_kept(tmp_path):
    """The release wrote this folder's marker, for two stand-in pages."""
    folder = Path(shutil.copytree(RELEASE / "site", tmp_path / "site"))
    (folder / "CNAME").write_text("mine")
    publish(folder, lambda: {"index.html": "new", "es/index.html": "nuevo"})
    held = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
    assert held == {".tesis-site.json", "CNAME", "index.html", "es/index.html"}
    assert (folder / "index.html").read_text() == "new"
