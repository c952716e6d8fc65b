"""`--plot`: what is drawn, that users' text stays text, and that no file is half written."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import image
from matplotlib.figure import Figure

from tesis._report.plots.convergence import draw_convergence
from tesis._report.plots.paths import draw_paths
from tesis._runs import Task, function, route, run_legacy, run_modern, surface
from tests.tesis.terminal import BOWL, RATES, SALES, quoted, record, tesis

pytestmark = pytest.mark.usefixtures("one_start")


@pytest.fixture
def words(tmp_path):
    """The pieces of text in a command's picture."""

    def draw(line, exits=(0,)):
        file = tmp_path / "picture.svg"
        assert f"Wrote {file}" in tesis(f"{line} --plot {quoted(file)}", exits).err
        pieces = ElementTree.parse(file).iter("{http://www.w3.org/2000/svg}text")
        return {piece.text for piece in pieces}

    return draw


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("diff baron/dsc", {"cdc3300", "modern", "start", "end", "x1", "x2", "Convergence"}),
        ("diff donolo/flexi", {"infeasible", "equality holds"}),
        ("diff farias/hooke-jeeves", {"T", "Q", "(the two sides solve different problems)"}),
        (f"diff arias/gauss {RATES} --against ieee32", {"vax", "ieee32", "substrate", "rate"}),
        (f"run bures/friedman-savage {SALES} --forecast 6", {"sales", "series", "forecast"}),
        ("run farias/mfri --modern --objective 'x - log(x)' --start 3", {"Path on the graph"}),
    ],
)
def test_a_picture_of_each_kind(words, line, expected):
    assert expected <= words(line)


def test_a_png_has_the_colours_of_both_runs(tmp_path):
    tesis(f"diff baron/powell --problem III --plot {quoted(tmp_path / 'paths.PNG')}")
    pixels = (image.imread(tmp_path / "paths.PNG")[..., :3] * 255).round()
    for colour in ((0xD5, 0x5E, 0x00), (0x00, 0x72, 0xB2)):
        assert (pixels == colour).all(axis=-1).sum() > 200


def test_the_lines_are_the_runs():
    task = Task("donolo/flexi")
    runs = run_legacy(task), run_modern(task)
    paths, convergence = Figure().subplots(1, 2)
    draw_paths(paths, runs)
    draw_convergence(convergence, runs)
    for run in runs:
        (line,) = (line for line in paths.lines if line.get_label() == run.label)
        assert line.get_xydata()[[0, -1]].tolist() == [[1, 1], list(run.x)]
    old, new = (line.get_xydata()[-1] for line in convergence.lines[:2])
    assert (old[0], new[0]) == (runs[0].calls, runs[1].calls)
    assert runs[0].f < runs[1].f  # by missing the constraints, which must not look like a win
    assert old[1] > new[1]


@pytest.mark.parametrize("run", [run_legacy, run_modern])
@pytest.mark.parametrize(
    "program", ["bures/fletcher-powell", "donolo/flexi", "farias/hooke-jeeves", "arias/powell"]
)
def test_the_contours_are_of_the_function_that_was_minimised(program, run):
    outcome = run(Task(program))
    assert function(outcome)(outcome.x) == pytest.approx(outcome.f, rel=1e-6)


@pytest.mark.parametrize("run", [run_legacy, run_modern])
def test_powells_first_moves_are_drawn_along_the_axes(run):
    outcome = run(Task("baron/powell", {"problem": "III"}))
    start, *corners = np.array(route(outcome)[:4])
    moved = [np.flatnonzero(abs(corner - start) > 1e-9).size for corner in corners]
    assert moved[:2] == [1, 2]
    assert {visit.x for visit in outcome.path} < set(route(outcome))


def test_the_jumps_of_integer_are_not_drawn_as_roots():
    problem = {"objective": "x1^2 + x2^2", "equalities": ["integer(x1)"], "start": (3.3, 1)}
    ground = surface([run_legacy(Task("donolo/flexi", problem))])
    row = ground.equalities[0][0]
    roots = ground.x[:-1][row[:-1] * row[1:] < 0]
    assert roots.size >= 1
    assert roots == pytest.approx(np.round(roots), abs=0.1)


@pytest.mark.parametrize(
    "problem",
    [
        "--objective 'log(x1) + x2' --start -1,1",
        "--objective '-exp(x1) - x2' --start 1,1",
        "--objective '0*x1*x2' --start 1e300,0",
    ],
)
def test_runs_that_fail_are_drawn_too(words, problem):
    assert "start" in words(f"diff baron/dsc {problem} --set budget=500", exits=(1,))


def test_users_text_stays_text(words, tmp_path):
    names = r"$\frac{$ <b>&amp;", "_[red]销售"
    rows = "".join(f"{x}\t{2 * x + x % 2}\n" for x in range(6))
    (file := tmp_path / "odd.tsv").write_text(f"{names[0]}\t{names[1]}\n{rows}", "utf-8")
    shown = words(f"run arias/gauss --model '[b1]*x' --start 1 --data {quoted(file)}")
    assert {*names, f"{names[1]} = [b1]*x"} <= shown
    assert "minimise [x1]^2" in tesis("run farias/mfri --objective [x1]^2 --start 1").text


def test_the_same_run_gives_the_same_file(tmp_path):
    files = tmp_path / "a.svg", tmp_path / "b.svg"
    for file in files:
        tesis(f"run baron/newton --plot {quoted(file)}")
    assert files[0].read_bytes() == files[1].read_bytes()


def test_an_old_picture_outlives_bad_input_and_a_drawing_cut_short(tmp_path, monkeypatch):
    def cut_short(figure, file, **_):
        file.write(b"half")
        raise KeyboardInterrupt

    (file := tmp_path / "old.png").write_bytes(b"old")
    tesis(f"run baron/dsc --start 1 --plot {quoted(file)}", exits=(2,))
    monkeypatch.setattr(Figure, "savefig", cut_short)
    tesis(f"run baron/dsc {BOWL} --plot {quoted(file)}", exits=(130,))
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], b"old")


# The command, with a line on standard error once its run is about to begin.
ANNOUNCING = """
import signal, sys
from tesis import _main, _runs

def announced(run):
    def both(task, *arguments, **keywords):
        run(_runs.Task(task.program, {"budget": 1}))
        print("running", file=sys.stderr, flush=True)
        return run(task, *arguments, **keywords)
    return both

_runs.run_legacy, _runs.run_modern = announced(_runs.run_legacy), announced(_runs.run_modern)
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(_main.main())
"""


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("side", [[], ["--modern"]], ids=["legacy", "modern"])
def test_ctrl_c_ends_a_long_run_quietly(side, tmp_path):
    (file := tmp_path / "old.png").write_bytes(b"old")
    slope = "-x1 - x2" + "".join(f" + sin({i}*x2)/1e9" for i in range(500))
    valley = " + ".join(f"1e6*(x{i} - x{i + 1}^2)^2 + (1 - x{i})^2" for i in range(1, 100))
    formula, start = (valley, ",".join("3" * 100)) if side else (slope, "1,1")
    arguments = ["run", "farias/hooke-jeeves", "--objective", formula, "--start", start, *side]
    arguments += ["--set", "budget=2000000", "--plot", str(file)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [sys.executable, "-c", ANNOUNCING, *arguments]
    with subprocess.Popen(command, cwd=Path(__file__).parents[2], **pipes) as process:
        try:
            assert "running\n" in process.stderr
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=30) == ("", "")
        finally:
            process.kill()
    assert (process.returncode, file.read_bytes()) == (130, b"old")


def test_a_value_that_rounding_puts_below_the_minimum_is_not_the_goal(tmp_path):
    file = tmp_path / "fit.svg"
    found = record(f"diff arias/marquardt {RATES} --plot {quoted(file)}")
    assert found["left"]["f"] < found["right"]["f"]
    assert f"distance from {found['right']['f']:.7g}" in file.read_text(encoding="utf-8")
