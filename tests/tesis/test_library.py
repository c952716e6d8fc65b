"""`tesis.run` and `tesis.diff`: the command's results, from Python values and with no output."""

import math
import pickle
import sys
from pathlib import Path
from xml.etree import ElementTree

import nbclient
import nbformat
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import tesis
from tests.tesis import terminal
from tests.tesis.terminal import EXAMPLES, FITTERS, MINIMISERS, RATES, SALES

pytestmark = pytest.mark.usefixtures("one_start")

RATE = {"model": "b1*x/(b2 + x)", "start": (5, 2), "data": EXAMPLES / "rates.csv"}


@pytest.mark.parametrize(
    ("line", "keywords"),
    [
        ("run baron/powell --problem II --step 0.3", {"problem": "II", "step": 0.3}),
        ("run donolo/flexi --problem 7.2 --fix all", {"problem": 7.2, "fix": "all"}),
        (
            "run arias/marquardt --set fla=1 --machine ieee32",
            {"set": {"fla": 1}, "machine": "ieee32"},
        ),
        (
            f"run bures/fletcher-powell {SALES} --forecast 2 --modern",
            {"series": str(EXAMPLES / "sales.csv"), "forecast": 2, "modern": True},
        ),
        (f"diff arias/marquardt {RATES}", RATE),
        (
            "diff baron/newton --against vax --start 1,2",
            {"against": "vax", "start": np.array([1, 2])},
        ),
    ],
    ids=lambda value: str(value)[:25],
)
def test_a_result_is_what_the_command_prints(line, keywords, capsys):
    command, program, *_ = line.split()
    result = getattr(tesis, command)(program, **keywords)
    text, record, _, figure = str(result), result.to_dict(), result._repr_html_(), result.plot()
    assert capsys.readouterr() == ("", "")
    shown = terminal.tesis(line, (0, 1))
    assert text + "\n" == shown.out
    assert record == terminal.record(line, (0, 1))
    assert [note for note in result.notes if f"Note: {note}" not in shown.err] == []
    assert isinstance(figure, Figure)


def test_the_tables_of_a_run_and_a_diff():
    run = tesis.run("baron/powell", objective="(f - 1)^2 + y^2", start={"f": 3, "y": 2})
    frame = run.to_frame()
    assert list(frame) == ["f_", "y", "f", "calls"]
    assert frame.iloc[0, :3].tolist() == [3, 2, 8]
    assert frame.iloc[-1, :3].tolist() == [*run.x, run.f]
    diff = tesis.diff("baron/newton")
    frame, causes = diff.to_frame(), diff.to_dict()["causes"]
    assert frame[["cause", "f"]].to_numpy().tolist() == [[c["cause"], c["f"]] for c in causes]


def test_pandas_is_needed_only_for_a_table(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    result = tesis.run("arias/marquardt", **RATE)
    assert result.converged
    with pytest.raises(ImportError, match="pip install pandas"):
        result.to_frame()


def test_the_html_marks_the_digits_that_differ_and_keeps_text_as_text():
    name = "<script>$a&b$"
    data = {name: [1, 2, 3, 4], "y": [2.1, 3.9, 6.2, 7.8]}
    result = tesis.diff("arias/marquardt", model="b1*x", start=[1], data=data)
    page = ElementTree.fromstring(result._repr_html_())
    assert name in "".join(page.itertext())
    assert page.find(".//script") is None
    old, new = page.find(".//tbody/tr")[1:3]
    assert old.text == new.text
    assert old.text.startswith("1.9")
    assert float("".join(old.itertext())) == pytest.approx(result.to_dict()["left"]["x"][0])
    assert old.find("mark") is not None or new.find("mark") is not None


@pytest.mark.parametrize("modern", [False, True])
@pytest.mark.parametrize("program", MINIMISERS)
def test_a_python_objective(program, modern):
    def hill(x):
        return 3 - (x[0] - 1) ** 2 - math.cosh(x[1] + 2)

    found = tesis.run(
        program, objective=hill, start=[0, 0], maximize=True, modern=modern, set={"budget": 1000}
    )
    assert (*found.x, found.f) == pytest.approx((1, -2, -2), abs=5e-3)
    assert "maximise your function" in str(found)


def test_a_diff_and_a_plot_of_python_functions():
    found = tesis.diff(
        "donolo/flexi",
        objective=lambda x: x[0] ** 2 + x[1] ** 2,
        eq=lambda x: x[0] + x[1] - 2,
        ge=[lambda x: math.sqrt(x[0]) - 0.1, "x2 >= 0"],
        start=(2, 2),
    )
    assert found.to_dict()["right"]["x"] == pytest.approx([1, 1], abs=1e-5)
    assert found.plot()._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("exp", [math.exp, np.exp])
@pytest.mark.parametrize("program", FITTERS)
def test_a_python_model_and_data_in_memory(program, exp):
    frame = pd.DataFrame({"t": [0, 1, 2, 3, 4], "mass": [10.1, 6.0, 3.7, 2.2, 1.4]})
    given = {"start": {"a": 9, "k": 0.6}}
    formula = tesis.run(program, model="a*exp(-k*t)", data=frame, modern=True, **given).to_dict()
    arrays = frame.t.to_numpy(), frame.mass.to_numpy()
    found = tesis.diff(program, model=lambda t, a, k: a * exp(-k * t), data=arrays, **given)
    for side in ("left", "right"):
        run = found.to_dict()[side]
        assert run["x"] == pytest.approx(formula["x"], rel=1e-3)
        assert run["stderr"] == pytest.approx(formula["stderr"], rel=1e-2)
        assert run["names"] == ["a", "k"]


@pytest.mark.parametrize("program", FITTERS)
def test_a_model_of_whole_arrays_is_the_same_model_on_both_sides(program):
    x, y = np.array([0.1, 0.2, 0.2, 0.7, 0.8]), np.array([1.0, 2.0, 2.2, 4.1, 5.2])
    found = tesis.diff(
        program, model=lambda x, a, b: a + b * (x - x.mean()), data=(x, y[:, None]), start=(1, 1)
    )
    for side in ("left", "right"):
        line = [y.mean(), np.polyfit(x, y, 1)[0]]
        assert found.to_dict()[side]["x"] == pytest.approx(line, rel=1e-3)
    assert found.plot().axes[0].lines[-1].get_xdata().tolist() == x.tolist()
    with pytest.raises(tesis.InputError, match="observations with the same x"):
        tesis.run(program, model=lambda x, a, b: a * x + b * y, data=(x, y), start=(1, 1))


def test_a_function_may_refuse_the_points_that_only_a_plot_asks_for():
    def line(x, a, b):
        assert 0 <= a <= 2
        return a * x + b

    bounds = {"lower": (0, -9), "upper": (2, 9)}
    data = [1, 2, 3, 4], [3, 6, 9, 12]
    found = tesis.run("arias/marquardt", model=line, data=data, start=(1, 1), set=bounds, modern=1)
    assert found.x == pytest.approx((2, 2.5))
    assert isinstance(found.plot(), Figure)


def test_a_series_of_values_names_the_start_by_its_index():
    start = pd.Series({"y": 0.0, "x": 0.0})
    found = tesis.run("baron/powell", objective="(x - 1)^2 + (y + 2)^2", start=start)
    assert dict(zip(found.names, found.x, strict=True)) == pytest.approx({"x": 1, "y": -2})


@pytest.mark.parametrize("program", ["arias/marquardt", "bures/friedman-savage"])
def test_a_result_can_be_pickled(program):
    for result in (tesis.run(program, modern=np.True_), tesis.diff(program)):
        again = pickle.loads(pickle.dumps(result))
        assert (str(again), again.to_dict()) == (str(result), result.to_dict())
        assert again.to_frame().equals(result.to_frame())


@pytest.mark.parametrize("modern", [False, True])
def test_an_error_in_the_users_function_reaches_the_user(modern):
    def broken(x):
        raise ValueError("mine")

    with pytest.raises(ValueError, match=r"^mine$") as raised:
        tesis.run("baron/dsc", objective=broken, start=[1], modern=modern)
    assert not isinstance(raised.value, tesis.InputError)


@pytest.mark.parametrize(
    ("program", "keywords", "cause"),
    [
        (None, {}, "no program"),
        ("baron/dsc", {"machine": 3}, "no machine"),
        ("baron/dsc", {"machine": "binary:99"}, "from 2 to 53"),
        ("baron/dsc", {"budget": 5}, "set={'budget': ...}"),
        ("baron/dsc", {"plot": "a.png"}, "call plot()"),
        ("baron/dsc", {"start": [1, math.nan, 1]}, "not a number"),
        ("baron/dsc", {"start": [[1, 2, 3]]}, "not a number"),
        ("baron/dsc", {"start": {1, 2, 3}}, "list of numbers"),
        ("baron/dsc", {"step": True}, "not a number"),
        ("baron/dsc", {"set": 5}, "NAME=VALUE"),
        ("baron/dsc", {"objective": 5, "start": [1]}, "a formula or a function"),
        ("baron/dsc", {"objective": abs}, "no --start"),
        ("baron/dsc", {"objective": str, "start": [1]}, "must return one number"),
        ("baron/dsc", {"objective": "x1", "start": [1], "maximize": "no"}, "True or False"),
        ("baron/dsc", {"objective": lambda x, y: x, "start": [1, 1]}, "the point as one array"),
        ("baron/dsc", {"objective": sum, "start": {"a\0": 1}}, "cannot be a name"),
        ("donolo/flexi", {"objective": sum, "ge": lambda: 1, "start": [1]}, "ge must take"),
        ("arias/gauss", RATE | {"sigma": np.ones(3)}, "not its values"),
        ("arias/gauss", RATE | {"encoding": 8}, "takes text"),
        ("arias/gauss", RATE | {"decimal": pd.NA}, "takes text"),
        ("baron/newton", {"objective": sum, "start": [1] * 5}, "DIMENSION"),
        ("donolo/flexi", {"deck": 5}, "path of a file"),
        ("arias/gauss", RATE | {"data": "absent.csv"}, "absent.csv"),
        ("arias/gauss", RATE | {"model": lambda x: x}, "must take x and the 2 parameter"),
    ],
)
@pytest.mark.parametrize("function", ["run", "diff"])
def test_bad_input_raises_one_kind_of_error(function, program, keywords, cause):
    with pytest.raises(tesis.InputError) as raised:
        getattr(tesis, function)(program, **keywords)
    assert cause in str(raised.value)
    assert isinstance(raised.value, ValueError)


def test_the_notebook_runs_in_a_real_kernel(monkeypatch, tmp_path):
    root = Path(__file__).parents[2]
    monkeypatch.setenv("PYTHONPATH", str(root))
    for name in ("JUPYTER_PLATFORM_DIRS", "IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    notebook = nbformat.reads((root / "docs/tour.ipynb").read_text("utf-8"), as_version=4)
    nbclient.execute(notebook, cwd=root / "docs", timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = {
        form: "".join(output.get("data", {}).get(form, "") for output in outputs)
        for form in ("text/html", "image/png")
    }
    assert "<mark" in shown["text/html"]
    assert "bures-next-month" in shown["text/html"]
    assert shown["image/png"]
    printed = "".join(output.get("text", "") for output in outputs)
    assert "_varian.py" in printed  # where the debugger stopped
    assert "(37, 1, 2)" in printed  # month 37 is a January, and takes the factor of February
