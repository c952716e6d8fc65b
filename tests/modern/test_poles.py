"""Functions that run off to infinity at the edge of the region, or somewhere in it."""

import numpy as np
import pytest

import modern

SIGNS = {"type": "ineq", "fun": lambda x: x}


def at_least_zero(fun):
    return {"type": "ineq", "fun": fun}


def runs(fun, constraints, n):
    """From seeded starts, both inside the region and outside it."""
    starts = 10 ** np.random.default_rng(0).uniform(-1, 2, (8, n))
    return [modern.minimize(fun, start, constraints=constraints) for start in starts]


@pytest.mark.parametrize(
    ("fun", "constraints", "n", "least"),
    [
        (lambda x: 1 / x[0] + x[0], SIGNS, 1, 2),
        (lambda x: (1 / x).sum() + x.prod(), SIGNS, 2, 3),
        (lambda x: 1 / (x[0] - 3) + x[0], at_least_zero(lambda x: x - 3), 1, 5),
        (lambda x: 1 / (1 - x @ x), at_least_zero(lambda x: 1 - x @ x), 2, 1),
        (
            lambda x: 1 / (x[0] - x[1]) + x[0] - x[1] + (x[1] - 1) ** 2,
            at_least_zero(lambda x: x[0] - x[1]),
            2,
            2,
        ),
        (
            lambda x: ([1, 4, 9] / x).sum(),
            [SIGNS, {"type": "eq", "fun": lambda x: sum(x) - 6}],
            3,
            6,
        ),
    ],
)
def test_the_far_side_of_a_pole_on_the_edge_is_no_minimum(fun, constraints, n, least):
    for result in runs(fun, constraints, n):
        assert result.success
        assert result.fun == pytest.approx(least)


@pytest.mark.parametrize(
    ("fun", "constraints", "n"),
    [
        (lambda x: -1 / x[0], SIGNS, 1),
        (lambda x: x[1] ** 2 - 1 / (x[0] - 3), at_least_zero(lambda x: x[0] - 3), 2),
        (lambda x: -1 / ((x[0] - 3) ** 2 + (x[1] - 1) ** 2), SIGNS, 2),
        (lambda x: np.log(x[0]) + x[1] ** 2, at_least_zero(lambda x: x[0]), 2),
        (lambda x: np.log(x).sum(), [SIGNS, at_least_zero(lambda x: 10 - x.sum())], 2),
        (lambda x: 5 + 1 / x[0], SIGNS, 1),
    ],
)
def test_constraints_do_not_hide_that_there_is_no_minimum(fun, constraints, n):
    assert {result.status for result in runs(fun, constraints, n)} == {modern.Status.UNBOUNDED}


def test_the_hole_of_a_logarithm_is_no_minimum():
    results = runs(lambda x: np.log(abs(x[0] - np.pi)) + x[1] ** 2, (), 2)
    assert not any(result.success for result in results)


@pytest.mark.parametrize(
    ("fun", "constraints"),
    [
        (lambda x: x[1], at_least_zero(lambda x: [x[1], x.sum() - 5000])),
        (lambda x: max(0, 5000 - x[0]) + x[1] ** 2, ()),
    ],
)
def test_a_far_floor_that_is_reached_is_a_minimum(fun, constraints):
    for result in runs(fun, constraints, 2):
        assert result.success
        assert result.fun == pytest.approx(0, abs=1e-6)
