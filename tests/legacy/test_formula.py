"""Users' formulas: syntax, values, derivatives, the postfix form and the error messages."""

import math
import pickle
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._formula.parser import MAX_LENGTH, MAX_NESTING


def spelled(formula):
    """The postfix form as one line: x1 2 3.0 ^2 +."""
    forms = {"variable": "x{}", "integer": "{}", "real": "{}", "power": "^{}"}
    return " ".join(forms.get(name, name).format(operand) for name, operand in formula._postfix)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("X1 + x(2)*x_3 - x", "x1 x2 x3 * + x1 -"),
        ("x1 + (x2 + x3)", "x1 x2 x3 + +"),
        ("1/2*2.*1D-3", "1 2 / 2.0 * 0.001 *"),
        ("-3*x1", "-3 x1 *"),
        ("x1 - 3*x2", "x1 3 x2 * -"),
        ("-x1**2", "x1 ^2 neg"),
        ("-2^2", "2 ^2 neg"),
        ("x1^-2 * x1^(-2) * x1^2.0", "x1 ^-2 x1 ^-2 * x1 2.0 ** *"),
        ("x1^x2^3", "x1 x2 ^3 **"),
        ("−x1 × [1e−2 ÷ +x2]", "x1 neg 0.01 x2 / *"),
        ("SEN(ln(ArcTan(x)))", "x1 atan log sin"),
        ("min(x1,x2,0)", "x1 x2 min 0 min"),
        ("max(0,5*x1)", "0 5 x1 * max"),
        ("binary(x1)", "x1 ^2 x1 -"),
        ("oneof(x1,1,2.5,4)", "x1 1 - x1 2.5 - * x1 4 - *"),
        ("10000000000", "10000000000.0"),
    ],
)
def test_postfix_keeps_the_written_order(text, expected):
    assert spelled(Formula(text)) == expected


@pytest.mark.parametrize(
    ("text", "x", "expected"),
    [
        ("1/2", 0, 0.5),
        ("2^3^2", 0, 512),
        ("x^-2", 2, 0.25),
        ("cos(PI) + log(e)", 0, 0),
        ("integer(x)", 2.75, -0.25),
        ("integer(x)", -2.75, 0.25),
        ("integer(x)", -3, 0),
        ("integer(x)", 0, 0),
        ("1/x", 0, math.inf),
        ("x^-1", 0, math.inf),
        ("exp(x)", 1000, math.inf),
        ("log(x)", 0, -math.inf),
        ("x^0.5", -1, math.nan),
        ("max(sqrt(x), 1)", -1, math.nan),
    ],
)
def test_value(text, x, expected):
    value = Formula(text)([x])
    assert type(value) is float
    np.testing.assert_equal(value, float(expected))


def test_arrays_broadcast_even_through_a_constant():
    model = Formula("b1 + B(3)*x", model=True)
    x = np.arange(3.0)
    assert (model.size, model.variables, spelled(model)) == (3, (1, 3), "x1 x3 x0 * +")
    assert model([1, 0, 2], x).tolist() == [1, 3, 5]
    assert model.derivative(1)([1, 0, 2], x).tolist() == [1, 1, 1]
    assert not np.shares_memory(model.derivative(3)([1, 0, 2], x), x)
    assert Formula("x1*x2")([x[:, None], [1, 2]]).tolist() == [[0, 0], [1, 2], [2, 4]]
    assert Formula("x1")([np.ones(1)]).shape == (1,)


def test_an_array_of_values_is_read_as_a_list_is():
    formula, whole = Formula("x1^-1 + x3"), np.array([[2, 4], [0, 0], [1, 5]])
    assert formula(whole).tolist() == formula(whole.tolist()).tolist() == [1.5, 5.25]
    assert type(formula(whole[:, 0])) is float
    assert Formula("7")(whole).tolist() == [7, 7]


def test_a_formula_is_an_immutable_value():
    formula = Formula("sin(x2)")
    assert formula([0, 0]) == 0
    assert {pickle.loads(pickle.dumps(formula))} == {Formula("sin(x2)")}
    with pytest.raises(AttributeError):
        formula.text = "x1"


FUNCTIONS = "abs sign whole sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh"


@pytest.mark.parametrize(
    "text",
    [f"{name}(x1*x2)" for name in (*FUNCTIONS.split(), "integer", "binary")]
    + ["x1/x2 - x2", "-x1^x2", "2^x1*x2^-3", "(x1 - x2)^2.0", "abs(x1 - x2)^1.5", "x1^0 + x2^1"]
    + ["min(x1^2, x2^3)", "max(x1^2, x2^3, 0)", "oneof(x1, x2, 2)", "(x1*x2)^(x1 + x2)"],
)
def test_first_and_second_derivatives_agree_with_differences(text):
    formula, point = Formula(text), np.array([0.4, 0.7])
    for f in (formula, formula.derivative(1), formula.derivative(2)):
        for i, step in enumerate(1e-6 * np.eye(2), 1):
            difference = (f(point + step) - f(point - step)) / 2e-6
            assert f.derivative(i)(point) == pytest.approx(difference, rel=1e-7, abs=1e-8)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x1^2 + log(x2)", "2 x1 *"),
        ("3*x1 + 4*x1", "7"),
        ("x2 - x1*x2", "x2 neg"),
        ("sqrt(x2)", "0"),
        ("0.0*x1 + x1^1", "1"),
        ("e^x1", f"{math.e} x1 **"),
    ],
)
def test_derivatives_are_simplified(text, expected):
    assert spelled(Formula(text).derivative(1)) == expected


def test_a_power_law_has_a_slope_at_zero():
    slope = Formula("b1*x^b2", model=True).derivative(2)
    assert slope([3, 0.5], [0, 4]) == pytest.approx([0, 6 * math.log(4)])


def test_second_derivatives_at_the_limits():
    terms = MAX_LENGTH // 4
    assert spelled(Formula("+".join(["x^2"] * terms)).derivative(1).derivative(1)) == "5000"
    nested = Formula("sin(" * MAX_NESTING + "x" + ")" * MAX_NESTING).derivative(1).derivative(1)
    assert nested([0]) == 0
    assert nested._postfix[-1] == ("+", 0)
    product = Formula("*".join("x" * terms)).derivative(1).derivative(1)
    assert product([1]) == terms * (terms - 1)
    with pytest.raises(InputError, match="limit of 1,000,000 operations"):
        spelled(product)


@pytest.mark.parametrize(
    ("text", "relation", "expected"),
    [
        ("x1 - 1", "=", "x1 1 -"),
        ("x1 == x2", "=", "x1 x2 -"),
        ("x1 ≥ 0", ">=", "x1"),
        ("x1 <= 4", ">=", "4 x1 -"),
        ("x1 <= 0", ">=", "x1 neg"),
    ],
)
def test_constraint(text, relation, expected):
    constraint = Formula.constraint(text, relation)
    assert (constraint.text, spelled(constraint)) == (text, expected)


@pytest.mark.parametrize(
    ("text", "cause", "position", "remedy"),
    [
        ("x1 + sqr(x2)", "unknown name 'sqr'", 6, "did you mean sqrt?"),
        ("x1 + y", "unknown name 'y'", 6, "x1, x2"),
        ("x1x2", "unknown name", 1, "x1*x2"),
        ("__import__('os')", "unknown name", 1, "the functions are abs"),
        ("f = x1", "unknown name", 1, "leave out"),
        ("1 + x0", "subscript 0", 5, "x1"),
        ("x[0]", "subscript 0", 1, "x1"),
        pytest.param("x" + "9" * 5000, "limit of 1,000", 1, "without gaps", id="subscript"),
        ("2x1", "missing operator", 2, "*"),
        ("x(1 - x)", "missing operator", 2, "*"),
        ("1,5*x1", "decimal comma", 2, "point"),
        ("exp(0,5*x1)", "decimal comma", 6, "point"),
        ("max(x1, 0,5)", "decimal comma", 10, "point"),
        ("x1, x2", "stray comma", 3, "one formula"),
        ("2*(x1 + 1", "unclosed '('", 3, "')'"),
        ("x1 + 1)", "unmatched ')'", 7, "remove"),
        ("x1 +", "missing value", 5, "put a number"),
        ("1e999", "overflows", 1, "rescale"),
        ("1e-999", "underflows", 1, "rescale"),
        ("x1²", "character '²'", 3, "^2"),
        ("|x1|", "character '|'", 1, "abs"),
        ("sin x1", "without brackets", 1, "sin(...)"),
        ("log(x1, 2)", "number of arguments", 1, "one"),
        ("min(x1)", "number of arguments", 1, "two or more"),
        ("x1 >= 1", "unexpected '>='", 4, "expression alone"),
        pytest.param("(" * 5000, "limit of 50 levels", 52, "fewer", id="nesting"),
    ],
)
def test_a_mistake_is_given_its_cause_position_and_remedy(text, cause, position, remedy):
    parts = (cause, f"at position {position} ", remedy)
    with pytest.raises(InputError, match=".*".join(map(re.escape, parts))) as error:
        Formula(text)
    assert len(str(error.value)) < 300


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Formula(" "), "empty"),
        (lambda: Formula(3), "not int"),
        (lambda: Formula("x+" * MAX_LENGTH), "limit is 10,000"),
        (lambda: Formula("binary(" * 40 + "x" + ")" * 40), "limit of 20,000 operations"),
        (lambda: Formula("b1*x1", model=True), "observation x and the parameters"),
        (lambda: Formula("b*x", model=True), "b1, b2"),
        (lambda: Formula("x3")([1, 2]), "needs 3 values"),
        (lambda: Formula("x1").derivative(0), "1 or more"),
        (lambda: Formula.constraint("x1 >= 1", "="), "in an equality"),
        (lambda: Formula.constraint("x1 = 1", ">="), "in an inequality"),
        (lambda: Formula.constraint("x1 > 1", ">="), "write >="),
        (lambda: Formula.constraint("0 <= x1 <= 1", ">="), "second comparison"),
        (lambda: Formula.constraint("x1", "<"), "relation is"),
    ],
)
def test_other_refusals(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


PIECES = [*"x12.e+-*/^(),=< ", "x2", "min(", "log(", "İ", "٣", "\0"]


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_text_is_a_formula_or_an_input_error(text):
    try:
        formula = Formula.constraint(text, ">=")
    except InputError:
        return
    assert type(formula.derivative(1)([0.0] * formula.size)) is float
