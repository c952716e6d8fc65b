"""The Python that makes a live run's data, and what the browser downloads. No browser is needed."""

import json
import math
import re
import subprocess
import sys
from pathlib import Path

import contourpy
import numpy as np
import pytest

from tesis._catalog import PROGRAMS
from tesis._site.edition import EDITIONS
from tesis._site.live.answer import answer
from tesis._site.live.outlines import SIDE, contour
from tesis._site.steppers.runtime import DISTRIBUTION_NUMPY, PYODIDE_VERSION, runtime
from tests.outside import pyodide
from tests.tesis.classroom import tesis

ROOT = Path(__file__).parents[2]


def request(program, **experiment):
    pairs = list(experiment.items())
    return json.dumps(
        {"program": program, "experiment": pairs, "frames": [], "drawn": [], "language": "en"}
    )


def reply(program, **experiment):
    return json.loads(answer(request(program, **experiment)))


def lines_of(path):
    return [
        np.cumsum(np.reshape(re.findall(r"-?\d+", part), (-1, 2)).astype(int), axis=0)
        for part in path.split("M")[1:]
    ]


def area(ring):
    x, y = ring.T
    return (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


@pytest.mark.parametrize("level", [-0.8, 0.1, 0.9])
def test_contours_agree_with_contourpy(level):
    places = np.linspace(0, SIDE, 41)
    x, y = np.meshgrid(places, places)
    values = np.sin(x / 130) + np.cos(y / 90 + x / 400)
    found, peer = contour(values, level), contourpy.contour_generator(places, places, values)
    ours, theirs = np.vstack(lines_of(found.line)), np.vstack(peer.lines(level))
    distances = np.abs(ours[:, None] - theirs).max(axis=2)
    assert max(distances.min(axis=0).max(), distances.min(axis=1).max()) <= 0.501
    share = abs(sum(map(area, lines_of(found.below)))) / SIDE**2
    assert share == pytest.approx((values < level).mean(), abs=0.02)


def test_where_the_values_end_there_is_no_contour():
    values = np.zeros((5, 5))
    values[:, 3:] = math.nan
    found = contour(values, 1)
    assert found.line == ""
    assert [abs(area(ring)) for ring in lines_of(found.below)] == [SIDE**2 / 2]


def test_a_live_run_needs_only_the_archive_and_numpy(tmp_path):
    """The reactor and a typed model reach furthest into the other packages."""
    (archive := tmp_path / "packages.zip").write_bytes(runtime().files["packages.zip"])
    script = f"""
import shutil, sys
shutil.unpack_archive({str(archive)!r}, "packages")
import numpy
sys.path[:] = ["packages", *(p for p in sys.path if "python3" in p and "-packages" not in p)]
sys.meta_path[:] = [f for f in sys.meta_path if f.__module__.startswith("_frozen")]
from tesis._site.live.answer import answer
for request in sys.argv[1:]:
    print(answer(request))
"""
    asked = [
        request("farias/mfri", start="300,4000"),
        request("arias/marquardt", model="b1 + b2*x", start="1,1"),
    ]
    ran = subprocess.run(
        [sys.executable, "-I", "-c", script, *asked], cwd=tmp_path, capture_output=True, text=True
    )
    assert ran.stdout.splitlines() == [answer(each) for each in asked], ran.stderr


@pytest.mark.parametrize(
    ("program", "experiment"),
    [
        ("baron/powell", {"objective": "(x1 - 2)^2", "start": "0"}),
        ("baron/steepest", {"objective": "log(x1) + x2", "start": "-1,0"}),
        ("baron/dsc", {"objective": "x1 + x2", "start": "1e300,1", "machine": "ieee64"}),
        ("baron/newton", {"objective": "0*x1*x2", "start": "0,0"}),
        ("baron/dsc", {"set": "budget=0"}),
        ("donolo/flexi", {"objective": "x1^2", "ge": "x1 >= 1", "start": "3"}),
        ("farias/mfri", {"start": "900,900"}),
        ("arias/gauss", {"model": "exp(b1*x)", "start": "900"}),
        ("bures/fletcher-powell", {"machine": "binary:2", "set": "budget=20"}),
    ],
)
def test_an_awkward_run_can_still_be_drawn(program, experiment):
    run = reply(program, **experiment)["run"]
    assert run["steps"]
    assert all(low < high for window in run["windows"] for low, high in window)


def test_a_very_long_run_keeps_its_whole_printout(monkeypatch):
    whole = reply("baron/newton")["run"]
    monkeypatch.setattr("tesis._site.live.answer._MOST_STEPS", 30)
    cut = reply("baron/newton")["run"]
    assert len(cut["steps"]) == 31
    assert cut["steps"][-1]["calls"] == whole["steps"][-1]["calls"]
    a, b = ([line for s in run["steps"] for line in s.get("lines", ())] for run in (cut, whole))
    assert a == b


@pytest.mark.parametrize(
    ("experiment", "flags"),
    [
        ({}, '--start "0.8,0.8,0.8" --step -0.1'),
        ({"start": "0.1,0.2,0.3"}, '--step -0.1 --start "0.1,0.2,0.3"'),
        ({"set": "step=0.2"}, '--start "0.8,0.8,0.8" --set "step=0.2"'),
    ],
)
def test_an_experiment_replaces_only_what_it_names(experiment, flags):
    run = reply("bures/friedman-savage", **experiment)["run"]
    assert run["command"] == f"tesis run bures/friedman-savage {flags}"


def test_a_path_keeps_clear_of_the_frame_that_the_page_has():
    asked = json.loads(request("farias/mfri", start="150,2000"))
    for top in (1700, 2001):
        asked["frames"] = [{"problem": "reactor", "window": [[100, 300], [1300, top]]}]
        low, high = json.loads(answer(json.dumps(asked)))["run"]["windows"][0][1]
        assert low <= 1300 < 2000 + 0.03 * (high - low) < high


def test_every_method_has_its_words():
    methods = {program.method for program in PROGRAMS.values()}
    assert EDITIONS[0].raw("stepper.script.methods").keys() == methods


def test_the_pinned_names_are_those_of_pyodides_own_files():
    def read(name):
        return (pyodide() / name).read_text(encoding="utf-8")

    assert json.loads(read("package.json"))["version"] == PYODIDE_VERSION
    lock = json.loads(read("pyodide-lock.json"))
    assert lock["packages"]["numpy"]["file_name"] == DISTRIBUTION_NUMPY
    assert re.search(r"https://cdn\.jsdelivr\.net/pyodide/v\$\{\w+\}/full/", read("pyodide.mjs"))
    assert runtime().host == "cdn.jsdelivr.net"
    assert runtime().size == pytest.approx(runtime(pyodide()).size, rel=0.02)
    for file in (".ci/run", "docs/site.md", "tesis/_commands/site.py"):
        assert f"pyodide@{PYODIDE_VERSION}" in (ROOT / file).read_text(encoding="utf-8")


FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"]
LOCK = {"pyodide-lock.json": '{"info": {"abi_version": "2026_0"}}'}
WHEEL = "numpy-2.6.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl"


@pytest.mark.parametrize(
    ("held", "reason"),
    [
        (None, "is not a folder"),
        (LOCK, "lacks pyodide.mjs, pyodide.asm.mjs"),
        (dict.fromkeys([*FILES, *LOCK], "[]"), "pyodide-lock.json is damaged"),
        (
            dict.fromkeys([*FILES, "numpy-2.6.0-cp314-cp314-win_amd64.whl"], "") | LOCK,
            "has no file named numpy-*_2026_0_wasm32.whl",
        ),
        (dict.fromkeys([*FILES, WHEEL], "") | LOCK, "python_stdlib.zip is damaged"),
    ],
)
def test_a_wrong_pyodide_folder_is_refused_before_the_build(tmp_path, held, reason):
    folder = tmp_path / "pyodide"
    for name, text in (held or {}).items():
        folder.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    ran = tesis("site", tmp_path / "site", "--pyodide", folder)
    assert (ran.code, ran.err.startswith("Error: --pyodide: ")) == (2, True)
    assert reason in ran.err
    assert not (tmp_path / "site").exists()


def test_a_wheel_that_is_not_the_lock_files_is_refused(tmp_path):
    for file in pyodide().iterdir():
        name = DISTRIBUTION_NUMPY if file.suffix == ".whl" else file.name
        (tmp_path / name).write_bytes(file.read_bytes() + b" ")
    assert (
        "is not as pyodide-lock.json says"
        in tesis("site", tmp_path / "s", "--pyodide", tmp_path).err
    )
