"""`tesis run` on the user's own formula, data or series, on every machine and in modern."""

import io
import math
import sys

import numpy as np
import pytest
from scipy.optimize import curve_fit

import legacy
import modern
from tests.tesis.terminal import (
    BOWL,
    EXAMPLES,
    FITTERS,
    MINIMISERS,
    RATES,
    SALES,
    SIDES,
    SMOOTHERS,
    quoted,
    record,
    tesis,
)

X, Y = np.loadtxt(EXAMPLES / "rates.csv", delimiter=",", skiprows=1).T
SERIES = np.loadtxt(EXAMPLES / "sales.csv", delimiter=",", skiprows=1, usecols=1)


@pytest.mark.parametrize("program", MINIMISERS)
def test_an_objective(program):
    for side in SIDES:
        found = record(f"run {program} {BOWL} {side}")
        assert found["machine"] == side.removeprefix("--").split()[-1]
        assert found["x"] == pytest.approx([1, -2], abs=3e-3), side


def test_a_formula_is_evaluated_in_the_machines_arithmetic():
    line = "run farias/hooke-jeeves --objective '1/3 + x1^2' --start 0 --machine"
    assert record(f"{line} ibm1620")["f"] == 0.33333333
    assert record(f"{line} ieee32")["f"] == float(np.float32(1 / 3))
    assert record(f"{line} ieee64")["f"] == 1 / 3


def test_a_new_formula_compiles_nothing():
    tesis(f"run baron/newton {BOWL}")
    assert tesis("run baron/newton --objective 'cosh(x1 - 0.25)' --start 1 --machine vax").err == ""


@pytest.mark.parametrize("side", SIDES)
def test_constraints(side):
    problem = "--objective 'x1^2 + x2^2' --eq 'x1 + x2 = 2' --ge 'x2 <= 0.5' --start 3,3"
    found = record(f"run donolo/flexi {problem} {side}")
    assert found["x"] == pytest.approx([1.5, 0.5], abs=0.01)
    assert found["violation"] < 1e-3


@pytest.mark.parametrize("side", ["", "--modern"])
@pytest.mark.parametrize(
    ("constraint", "value"), [("integer(x1)", 1), ("binary(x1)", 1), ("oneof(x1, 1.5, 7)", 1.5)]
)
def test_a_variable_with_separate_values(constraint, value, side):
    problem = f"--objective '(x1 - 1.2)^2 + (x2 - x1)^2' --eq '{constraint}' --start 1.2,1"
    found = record(f"run donolo/flexi {problem} {side}")
    assert found["x"][0] == pytest.approx(value, abs=1e-3)
    assert found["f"] == pytest.approx((value - 1.2) ** 2, abs=0.01)


@pytest.mark.parametrize("side", ["", "--modern"])
def test_constraints_that_nothing_meets(side):
    problem = "--objective 'x1^2 + x2^2' --ge 'x1 >= 2' --ge 'x1 <= 1' --start 0,0"
    assert record(f"run donolo/flexi {problem} {side}", exits=(1,))["violation"] >= 0.499


@pytest.mark.parametrize("program", FITTERS)
def test_a_fit_and_its_standard_errors_are_scipys(program):
    b, covariance = curve_fit(lambda x, b1, b2: b1 * x / (b2 + x), X, Y, (5, 2))
    for side in SIDES:
        found = record(f"run {program} {RATES} {side}")
        assert found["x"] == pytest.approx(b, rel=3e-4), side
        assert found["stderr"] == pytest.approx(np.sqrt(covariance.diagonal()), rel=1e-3)
        assert found["f"] == pytest.approx(np.square(b[0] * X / (b[1] + X) - Y).sum(), rel=1e-4)
        assert found["notes"] == []


@pytest.mark.parametrize(
    ("options", "note"),
    [
        ("--set budget=2", "not the least-squares fit"),
        ("--modern --set upper=8,inf", "b1 ends on a bound"),
        ("--modern --model 'b1*b2*x'", "the data leave open"),
        ("--model 'b1*log(b2 - x)'", "observation 3, where x = 2"),
    ],
)
def test_a_fit_says_when_not_to_trust_it(options, note):
    assert note in tesis(f"run arias/marquardt {RATES} {options}", exits=(0, 1)).text


def test_a_power_law_through_the_origin(tmp_path):
    (file := tmp_path / "law.txt").write_text("0 0\n1 3.1\n4 5.9\n9 9.1\n16 11.9\n")
    found = record(f"run arias/gauss --modern --model b1*x^b2 --start 1,1 --data {quoted(file)}")
    assert found["x"] == pytest.approx([3, 0.5], rel=0.03)
    assert all(0 < error < 0.2 for error in found["stderr"])


def test_a_spanish_file_and_standard_input_give_the_clean_files_result(tmp_path, monkeypatch):
    rows = "".join(f"{y};{x}\r\n".replace(".", ",") for x, y in zip(X, Y, strict=True))
    saved = f"Cinética\r\n\r\nVelocidad;Concentración\r\n{rows}"
    (file := tmp_path / "datos.csv").write_bytes(saved.encode("cp1252"))
    line = f"run arias/gauss {RATES}"
    columns = "--x concentración --y velocidad"
    assert record(f"{line} --data {quoted(file)} {columns}") == record(line)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(saved.encode("utf-16"))))
    assert record(f"{line} --data - --x 2 --y 1") == record(line)


@pytest.mark.parametrize("program", SMOOTHERS)
def test_a_series_on_each_machine(program):
    for side in SIDES[:-1]:
        found = record(f"run {program} {SALES} --fix all --forecast 14 {side}")
        same = modern.winters(SERIES, 12, weights=found["x"])
        assert found["f"] == pytest.approx(same.deviation, rel=1e-4), side
        assert found["forecast"] == pytest.approx(same.forecast(14), rel=1e-4)
        assert ["not the search" in note for note in found["notes"]] == [True]


def test_the_originals_forecast_comes_with_a_warning():
    found = record(f"run bures/fletcher-powell {SALES} --forecast 3")
    run = legacy.bures.fletcher_powell(SERIES)
    assert tuple(found["forecast"]) == legacy.bures.forecast(run, 3).ahead
    assert "bugs in Winters' model" in found["notes"][0]


@pytest.mark.parametrize("program", SMOOTHERS)
def test_modern_finds_the_best_weights_of_a_series(program):
    best = modern.winters(SERIES, 12)
    found = record(f"run {program} {SALES} --modern --forecast 12")
    assert found["f"] == pytest.approx(best.deviation, rel=1e-4)
    assert found["forecast"] == pytest.approx(best.forecast(12), rel=1e-3)


def test_a_start_that_was_given_is_kept_to():
    line = f"run bures/friedman-savage {SALES} --modern"
    free, held = record(line), record(f"{line} --start 0.2,0.4,0.6")
    assert free["f"] < held["f"]
    assert free["calls"] > held["calls"]
    assert "whose calls are not counted" in free["notes"][0]
    assert "This is a local minimum" in held["notes"][0]


def test_a_period_of_four(tmp_path):
    (file := tmp_path / "quarters.txt").write_text("10\n20\n30\n40\n" * 3 + "10\n20\n")
    line = f"run bures/friedman-savage --series {quoted(file)} --period 4 --forecast 4"
    for side in ("--fix all", "--modern"):
        found = record(f"{line} {side}", exits=(0, 1))
        assert found["forecast"] == pytest.approx([30, 40, 10, 20], rel=1e-5)


def test_modern_has_no_dimension(tmp_path):
    bowl = " + ".join(f"(x{i} - {i})^2" for i in range(1, 31))
    found = record(f"run baron/newton --modern --objective '{bowl}' --start {','.join('0' * 30)}")
    assert found["x"] == pytest.approx(range(1, 31))
    file = tmp_path / "long.csv"
    file.write_text("".join(f"{t},{50 + t + 9 * math.sin(t)}\n" for t in range(1, 301)))
    fit = f"--model 'b1 + b2*x + b3*sin(x)' --start 1,1,1 --data {quoted(file)}"
    assert record(f"run arias/powell --modern {fit}")["x"] == pytest.approx([50, 1, 9])
    series = f"--series {quoted(file)} --column 2 --period 44 --forecast 1"
    found = record(f"run bures/fletcher-powell --modern {series}")
    assert found["forecast"] == pytest.approx([351 + 9 * math.sin(301)], rel=0.05)


@pytest.mark.parametrize(
    ("line", "lower"),
    [
        ("baron/steepest --objective 'x1^3 - 3*x1 + x2^4 - 2*x2^2' --start 0,0", "f = -3 at"),
        ("farias/mfri --objective '1e-8*(x1 - 3)^2' --start 0", "at (3)"),
    ],
    ids=["saddle", "gentle slope"],
)
def test_an_original_that_stops_short_of_a_minimum_is_shown_a_lower_point(line, lower):
    found = record(f"run {line}")
    assert lower in found["notes"][0]


@pytest.mark.parametrize("program", MINIMISERS)
def test_a_true_minimum_needs_no_remark(program):
    assert record(f"run {program} {BOWL}")["notes"] == []


def test_a_skipped_subscript_is_named():
    found = record("run baron/dsc --objective 'x1^2 + x3^2' --start 1,1,1", exits=(0, 1))
    assert "No formula has x2" in found["notes"][0]


def test_the_limit_on_a_constraints_calls_is_told_as_a_multiple_of_the_budget():
    line = "run donolo/flexi --modern --objective x1 --eq x1^2+x2^2+x3^2+1 --start 5,3,2"
    found = record(f"{line} --set budget=300", exits=(1,))
    assert found["stop"] == "budget"
    assert found["message"].endswith("for a constraint were used (10 * budget = 3000)")


def test_a_period_that_was_not_given_is_stated():
    line = f"run bures/friedman-savage {SALES} --modern --set budget=1"
    assert "period was taken as 12" in tesis(line, exits=(1,)).err
    assert "a period of 12, but --period 4" in tesis(f"{line} --period 4", exits=(1,)).err


def test_of_a_repeated_option_the_last_counts_and_is_said_to():
    shown = tesis(f"run baron/dsc {BOWL} --start 3,4 --set budget=900 --set step=1 --json --json")
    assert shown.err.count("Note:") == 1
    assert "--start is given 2 times" in shown.err
    assert "Start (3, 4)" in tesis(f"run baron/dsc {BOWL} --start 3,4").text
