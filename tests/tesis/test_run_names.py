"""Formulas as people write them: own names, several predictors, weights, and maxima."""

import numpy as np
import pytest
from scipy.optimize import curve_fit

from tests.outside import shared
from tests.tesis.terminal import EXAMPLES, FITTERS, MINIMISERS, RATES, quoted, record, tesis

pytestmark = pytest.mark.usefixtures("one_start")

SIDES = "", "--modern"
KINETICS = f"--data {quoted(EXAMPLES / 'rates.csv')}"
LINE = "run arias/marquardt --modern --model 'b1*x + b2' --start 1,1"


@pytest.fixture
def data(tmp_path):
    def write(**columns):
        rows = [columns, *zip(*columns.values(), strict=True)]
        (tmp_path / "data.csv").write_text("".join(",".join(map(str, r)) + "\n" for r in rows))
        return f"--data {quoted(tmp_path / 'data.csv')}"

    return write


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("program", MINIMISERS)
def test_own_names_change_nothing_but_the_names(program, side):
    named = record(f"run {program} {side} --objective '(y-1)^2 + 2*(x+2)^2' --start y=0,x=1")
    plain = record(f"run {program} {side} --objective '(x1-1)^2 + 2*(x2+2)^2' --start 0,1")
    assert (named["names"], plain["names"]) == (["y", "x"], ["x1", "x2"])
    assert (named["x"], named["calls"]) == (plain["x"], plain["calls"])


@pytest.mark.parametrize("model", ["Vmax*substrate/(Km + substrate)", "rate = Vmax*x/(Km + x)"])
def test_a_name_that_is_not_a_parameter_is_a_column(model):
    line = f"diff arias/marquardt --model '{model}' --start Vmax=5,Km=2 {KINETICS}"
    found, plain = record(line), record(f"diff arias/marquardt {RATES}")
    assert (found["left"]["x"], found["right"]["x"]) == (plain["left"]["x"], plain["right"]["x"])
    assert "standard error of Km" in tesis(line).text


@pytest.mark.parametrize(
    "start", ["'x = 1.5, y = -2'", "'x=1,5;y=–2'", "'(x=1.5 y=−2)'", "x=1.5,y=-2"]
)
def test_the_ways_to_write_a_named_start(start):
    assert "Start (1.5, -2)" in tesis(f"run baron/dsc --objective x^2+y^2 --start {start}").text


def test_a_published_problem_takes_its_names_in_any_order():
    assert record("run farias/hooke-jeeves --start q=1600,T=150") == record(
        "run farias/hooke-jeeves --start 150,1600"
    )


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("program", FITTERS)
def test_several_predictors_and_weights_are_scipys(program, side, data):
    s, t = [1, 2, 3, 4, 5, 6, 7], [3, 1, 4, 1, 5, 9, 2]
    y, error = [2.9, 4.6, 8.4, 8.2, 13.1, 17.9, 14.6], [0.1, 0.2, 0.1, 0.5, 1, 2, 0.3]
    file = data(t=t, y=y, error=error, s=s)
    found = record(
        f"run {program} {side} --model 'a*s + t^p' --start a=1,p=1 --y y --sigma error {file}"
    )
    best, covariance = curve_fit(lambda x, a, p: a * x[0] + x[1] ** p, [s, t], y, sigma=error)
    assert found["x"] == pytest.approx(best, rel=1e-3)
    assert found["stderr"] == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-2)
    misses = (best[0] * np.array(s) + np.array(t) ** best[1] - y) / error
    assert found["f"] == pytest.approx(misses @ misses, rel=1e-4)


def test_nists_nelson_fits_as_nist_writes_it():
    model = "log[y] = b1 - b2*x1 * exp[-b3*x2]"
    file = quoted(shared("problems/nist/Nelson.dat"))
    line = f"run arias/marquardt --modern --model '{model}' --start 2,0.0001,-0.01 --data {file}"
    found = record(line)
    assert found["x"] == pytest.approx([2.5906836021, 5.6177717026e-9, -5.7701013174e-2], rel=1e-6)
    assert found["stderr"][0] == pytest.approx(1.9149996413e-2, rel=1e-5)


@pytest.mark.parametrize("side", SIDES)
def test_a_maximum_is_shown_and_the_json_has_the_value_minimised(side):
    line = f"run donolo/flexi {side} --objective 'x*y' --ge 'x + y <= 6' --start x=1,y=1 --maximize"
    found = record(line)
    assert (*found["x"], found["f"]) == pytest.approx((3, 3, -9), rel=1e-2)
    text = tesis(line).text
    assert "maximise x*y" in text
    assert f"maximum (objective) {-found['f']:.10g}" in text


def test_a_diff_of_a_maximum():
    text = tesis("diff baron/dsc --objective '7 - (x - 1)^2' --start x=3 --maximise").text
    assert "maximum (objective) 7 7" in text
    assert "-7" not in text


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ("baron/dsc --objective 'x^2 + y^2' --start 1,2", "as in --start a=1,b=2"),
        ("baron/dsc --objective 'x^2 + z^2' --start x=1,y=2", "the variables are x, y"),
        ("baron/dsc --objective 'x^2' --start x=1,y=2", "names y, which no formula has"),
        ("baron/dsc --objective 'x^2 + y^2' --start x=1,2", "name every value or none"),
        ("baron/dsc --objective 'x^2' --start x=1,x=2", "x is given twice"),
        ("baron/dsc --start a=1,b=2,c=3", "variables are x1, x2, x3"),
        ("baron/dsc --maximize", "goes with --objective"),
        ("baron/dsc --sigma s", "takes no --sigma"),
        (f"arias/gauss --model 'V*sustrate' --start V=1 {KINETICS}", "did you mean substrate?"),
        (f"arias/gauss --model 'Vmax*x' --start 1 {KINETICS}", "columns are substrate, rate"),
        (f"arias/gauss --model 'rate*b1 = x' --start 1 {KINETICS}", "the left side must be"),
        (f"arias/gauss --model 'log(-rate) = b1*x' --start 1 {KINETICS}", "has no value there"),
        (f"arias/gauss --model 'rate = b1*x' --y 1 --start 1 {KINETICS}", "leave out --y"),
    ],
    ids=lambda value: value[:40],
)
def test_a_slip_is_refused_with_its_remedy(options, remedy):
    assert remedy in tesis(f"run {options}", exits=(2,)).err


def test_nists_error_term_is_not_taken_for_a_constant_in_silence(data):
    line = f"run arias/marquardt --modern --start 1 {data(x=[1, 2, 3], y=[3, 7, 20])} --model"
    assert "error term" in tesis(f"{line} 'b1*x + e'").err
    assert "error term" not in tesis(f"{line} 'b1*e^x + 1e-3'").err


def test_a_fixed_parameter_has_no_error_and_leaves_the_others_right(data):
    file = data(x=range(1, 9), y=[1.5 * x for x in range(1, 9)])
    found = record(f"{LINE} --start 1,-4 --set lower=-inf,-4 --set upper=inf,-4 {file}")
    assert found["stderr"] == pytest.approx([0.135847, 0], abs=1e-6)
    assert found["notes"] == ["b2 is held at -4 by its bounds, and so has no standard error."]


def test_a_parameter_has_the_digits_that_the_data_fix(data):
    t = np.arange(-4, 8) + 1_700_000_000
    y = np.round(np.exp(-((t - 1_700_000_001.468) ** 2) / 8) + 0.02 * (-1) ** t, 3)
    line = f"run arias/marquardt --modern --model 'exp(-(t-c)^2/8)' {data(t=t, y=y)}"
    assert "c 1700000001.46" in tesis(f"{line} --start c=1700000001").text


def test_a_column_of_sigmas_that_is_not_used_is_named(data):
    assert "sigma" in tesis(f"{LINE} {data(x=[1, 2, 3], y=[2, 4, 7], sigma=[1, 1, 2])}").err


def test_a_negative_forecast_gets_a_note(data):
    file = data(sales=[100 - 5 * i + i % 4 for i in range(18)]).replace("--data", "--series")
    line = f"run bures/fletcher-powell --modern {file} --period 4 --forecast"
    assert "The forecast is negative at step" in tesis(f"{line} 8").text
    assert "negative" not in tesis(f"{line} 1").text
