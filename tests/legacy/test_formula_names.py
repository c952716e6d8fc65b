"""Formulas with names of their own, and models with several predictors."""

import math

import pytest

from legacy import Formula, InputError


def model(text, names=(), columns=()):
    return Formula(text, model=True, names=names, columns=columns)


def test_the_order_of_the_names_is_the_order_of_the_values():
    assert Formula("x - 2*y", names=["y", "x"])([1, 10]) == 8
    assert Formula("x*y^2", names=["y", "x"]).derivative(1)([3, 10]) == 60
    assert Formula.constraint("x <= y", ">=", names=["x", "y"])([1, 4]) == 3


@pytest.mark.parametrize(
    ("text", "names", "value"),
    [
        ("K - k", ["k", "K"], 1),
        ("VMAX + km", ["Vmax", "Km"], 5),
        ("e + pi", ["e", "pi"], 5),
        ("max(max, Tg)", ["max", "Tg"], 3),
        ("α*año", ["α", "año"], 6),
    ],
)
def test_a_declared_name_hides_other_meanings(text, names, value):
    assert Formula(text, names=names)([2, 3]) == value


def test_a_model_takes_its_predictors_in_order_of_first_use():
    curve = model("b1*t + b2*Temp_C - x", columns=["Temp (C)", "y", "t"])
    assert curve.predictors == ("t", "Temp (C)", "x")
    assert curve([1, 10], [[1, 2], [3, 4], [5, 5]]).tolist() == [26, 37]
    assert curve.derivative(2)([1, 10], [1, 3, 5]) == 3
    with pytest.raises(InputError, match="a row for each predictor"):
        curve([1, 10], [1, 2])


def test_a_column_hides_no_constant_and_no_numbered_parameter():
    curve = model("b1*e^X + b(2) + min", columns=["e", "b1", "b", "X", "min"])
    assert curve.predictors == ("x", "min")
    assert curve([2, 3], [1, 10]) == 2 * math.e + 13


@pytest.mark.parametrize(
    ("text", "names", "remedy"),
    [
        ("Vmx*s", ["Vmax"], "did you mean Vmax? Here the parameters are Vmax, and the columns"),
        ("Vmax*s", [], "the parameters are b1, b2, ..., and the columns are s, rate"),
        ("b1*s", ["Vmax"], "the parameters are Vmax"),
        ("b1*log2(s)", [], "write log(...)/log(2)"),
        ("a*s", ["a", "a"], "a is given twice"),
        ("a*s", ["2a"], "cannot be a name"),
    ],
)
def test_a_wrong_name_is_refused_with_the_known_ones(text, names, remedy):
    with pytest.raises(InputError) as refusal:
        model(text, names, ["s", "rate"])
    assert remedy in str(refusal.value)
    assert "mean max" not in str(refusal.value)
