"""The check for a minimum, asked about chosen points."""

import math

import pytest

from legacy import Formula, Problem
from legacy._runner.minimum import examine

LINE = Formula("b1 + b2*x", model=True)
X, Y = (1, 2, 3, 4), (5, 8, 12, 14)  # the best line is 2 + 3.1x


def verdict(text, x, **more):
    return examine(Problem(x, objective=Formula(text), **more), x)


@pytest.mark.parametrize(
    ("text", "x", "minimum", "stopped_short"),
    [
        ("(x1 - 1)^2 + 3*x2^2", (1.0005, 0), True, False),
        ("(x1 - 1)^2 + 3*x2^2", (1.01, 0), False, False),  # too far to pass, too near to fail
        ("100*(x2 - x1^2)^2 + (1 - x1)^2", (1.413, 1.998), False, True),
        ("x1^2 - x2^2", (0, 0), False, True),
        ("x1^3", (0.0001,), False, True),
        ("x1 + x2^2", (0, 0), False, True),
        ("abs(x1) + abs(x2)", (0, 0), True, False),
        ("(x1^2 - 0.1)^2 + 0.01*x1", (0.30291,), True, False),  # a lower valley is 0.63 away
        ("exp(-x1^2)", (40,), False, False),  # a plateau
        ("sqrt(x1)", (0,), False, False),  # no derivatives
    ],
)
def test_a_point_of_an_objective(text, x, minimum, stopped_short):
    found = verdict(text, x)
    assert (found.minimum, found.stopped_short) == (minimum, stopped_short)
    if stopped_short:
        assert Formula(text)(found.lower) == found.lower_f < found.f


def test_a_function_may_refuse_points_and_gets_the_verdict_of_its_formula():
    def function(x):
        return x[0] - math.log(x[0])

    for x in [(1.0,), (5.0,)]:
        found, same = examine(Problem(x, objective=function), x), verdict("x1 - log(x1)", x)
        assert (found.minimum, found.stopped_short) == (x == (1,), x != (1,))
        assert found.lower == pytest.approx(same.lower)


def test_a_bound_can_make_a_minimum():
    box = {"lower": (0, 0), "upper": (1, 1)}
    assert verdict("x1 + x2", (0, 0), **box).minimum
    assert verdict("x1 + (x2 - 2)^2", (0, 0.5), **box).lower == (0, 1)


def test_a_fit_expects_the_gain_that_its_linear_model_gives():
    fit = Problem((1, 1), model=LINE, x=X, y=Y)
    assert examine(fit, (2, 3.1)).minimum
    found = examine(fit, (1, 1))
    assert found.lower == pytest.approx((2, 3.1))
    assert found.expected_gain == pytest.approx(found.f - 0.7)
    assert found.stopped_short
    assert not examine(fit, (1, 1), accuracy=1).stopped_short


def test_nothing_is_claimed_under_constraints():
    found = verdict("x1", (0,), inequalities=(Formula("x1"),))
    assert (found.minimum, found.stopped_short, found.lower) == (False, False, None)


def test_a_parameter_between_equal_bounds_is_left_alone():
    fit = Problem((0, 1), model=LINE, x=X, y=Y, lower=(0, -9), upper=(0, 9))
    assert examine(fit, (0, 113 / 30)).minimum
    assert examine(fit, (0, 1)).lower == pytest.approx((0, 113 / 30))
