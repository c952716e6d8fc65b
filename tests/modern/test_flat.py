"""Flat minima, plateaus and cliffs: places where derivatives say nothing of the way down."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import modern
from modern import Status
from tests.modern.methods import MINIMISERS, NOISE, T, each_fit, q, rosenbrock

# The other two crawl in any narrow valley.
each_fast_method = pytest.mark.parametrize(
    "method", [name for name in MINIMISERS if name not in ("steepest", "friedman-savage")]
)
YEARS = np.arange(1990.0, 2021)
SCATTER = np.random.default_rng(0).normal(0, 1, YEARS.size)


def flat_valley(x):
    return x[0] ** 4 + (x[0] + x[1] ** 2) ** 2


def logistic(b):
    return b[0] / (1 + np.exp(-b[1] * (YEARS - b[2])))


def peak(b):
    return b[0] * np.exp(-(((YEARS - b[1]) / b[2]) ** 2)) + b[3]


def residuals(curve, truth):
    y = curve(truth) + SCATTER
    return lambda b: curve(b) - y


@each_fast_method
def test_a_flat_minimum_where_f_is_zero(method):
    result = modern.minimize(flat_valley, [3, 1], method=method)
    assert result.success
    assert result.nfev < 2000
    assert result.fun < 2e-12


@pytest.mark.parametrize("factor", [1e-30, 1e30])
def test_the_unit_of_f_does_not_decide_what_is_zero(factor):
    result = modern.minimize(lambda x: factor * flat_valley(x), [3, 1])
    assert result.success
    assert result.fun < 2e-12 * factor


def test_a_flat_minimum_on_a_constraint_ends_feasible():
    circle = {"type": "eq", "fun": lambda x: x[2] ** 2 + x[1] ** 2 - 4}
    result = modern.minimize(flat_valley, [3, 1, 1], constraints=circle)
    assert result.success
    assert result.fun < 2e-12
    assert result.maxcv < 1e-12


def test_a_tighter_tolerance_asks_for_a_smaller_value():
    result = modern.minimize(flat_valley, [3, 1], method="newton", tol=2e-9)
    assert result.success
    assert result.fun < 5e-14


def test_a_slow_run_from_far_away_is_not_taken_for_finished():
    result = modern.minimize(rosenbrock, [1e6, 1e6], method="steepest", options={"maxfev": 2000})
    assert result.status == Status.MAXFEV


@each_fit
def test_a_fit_leaves_a_plateau(method):
    r = residuals(logistic, [80, 0.3, 2006])
    result = modern.least_squares(r, [1, 1, 1], method=method)
    assert result.success
    assert_allclose(result.x, modern.least_squares(r, [80, 0.3, 2006]).x, rtol=1e-5)


@each_fast_method
def test_a_minimiser_leaves_a_plateau(method):
    r = residuals(logistic, [80, 0.3, 2006])
    result = modern.minimize(lambda b: r(b) @ r(b), [1, 1, 1], method=method)
    assert result.success
    assert_allclose(result.x, [80, 0.3, 2006], rtol=0.05)


@each_fit
@pytest.mark.parametrize(
    ("curve", "truth", "names"),
    [
        (logistic, [80, -0.3, 2006], "x[1] and x[2]"),
        (peak, [50, 2005, 4, 3], "x[0], x[1] and x[2]"),
    ],
)
def test_a_fit_that_stays_on_a_plateau_names_the_parameters(method, curve, truth, names):
    result = modern.least_squares(residuals(curve, truth), np.ones(len(truth)), method=method)
    assert result.status == Status.STALLED
    assert f"{names} have no effect on the fit" in result.message


@each_fast_method
def test_a_plateau_that_only_rounding_makes_level_is_no_minimum(method):
    result = modern.minimize(lambda x: math.exp(-x[0]) + (x[1] - 1) ** 2 + 1, [5, 0], method=method)
    assert result.status == Status.STALLED
    assert "x[0] has no effect" in result.message


@each_fast_method
@pytest.mark.parametrize(
    "term", [lambda v: 0, lambda v: max(0, v), lambda v: max(0, v) ** 4, lambda v: v**8]
)
def test_a_true_plateau_is_a_minimum(method, term):
    result = modern.minimize(lambda x: term(x[0]) + (x[1] - 1) ** 2 + 1, [3, 0], method=method)
    assert result.success
    assert result.fun == pytest.approx(1, abs=1e-12)


@each_fit
@pytest.mark.parametrize("penalty", [lambda v: 0, lambda v: max(0, v - 5)])
def test_a_parameter_that_truly_has_no_effect_is_named_in_a_success(method, penalty):
    result = modern.least_squares(
        lambda b: [*(b[0] * T - NOISE), penalty(b[1])], [1, 1], method=method
    )
    assert result.success
    assert result.message.endswith("the data do not determine x[1]")


@pytest.mark.parametrize("method", ["fletcher", "powell", "hooke-jeeves"])
def test_the_foot_of_a_cliff_across_the_axes_is_no_success(method):
    result = modern.minimize(lambda x: 1e10 if x.sum() < 4.7 else q(x), [5, 1], method=method)
    assert result.status == Status.STALLED
    assert "state that limit as a constraint" in result.message


@each_fast_method
def test_cliffs_along_the_axes_are_like_bounds(method):
    result = modern.minimize(lambda x: 1e10 if min(x) < 3 else q(x), [5, 4], method=method)
    assert result.success
    assert_allclose(result.x, 3, rtol=1e-5)


@pytest.mark.parametrize("method", ["powell", "hooke-jeeves"])
def test_a_steep_penalty_does_not_excuse_a_rough_answer(method):
    result = modern.minimize(lambda x: q(x) + 1e6 * max(0, 5 - x.sum()), [5, 1], method=method)
    assert not result.success or result.fun == pytest.approx(2, rel=1e-5)


@pytest.mark.parametrize(("method", "start"), [("dfp", (3, 0)), ("newton", (5, -3))])
def test_a_floor_that_is_reached_without_a_corner_is_a_minimum(method, start):
    result = modern.minimize(
        lambda x: 1e-6 * max(0, x[0]) ** 4 + (x[1] - 1) ** 2 + 1, start, method=method
    )
    assert (result.success, result.fun) == (True, pytest.approx(1, abs=1e-14))


@pytest.mark.parametrize("tail", [lambda x: np.exp(-x), lambda x: np.exp(-((x / 30) ** 2))])
def test_a_tail_that_only_fades_is_still_no_minimum(tail):
    assert modern.minimize(lambda x: 1 + tail(x[0]), [1.0]).status == Status.UNBOUNDED


def test_restarts_that_gain_only_what_is_as_good_as_zero_end_in_success():
    def rings(x):
        y = x[:-1] ** 2 + x[1:] ** 2
        return np.sum((y**0.125 * (np.sin(50 * y**0.1) + 1)) ** 2)

    result = modern.minimize(rings, [1] + [-1] * 9)
    assert (result.success, result.fun) == (True, pytest.approx(0, abs=1e-20))
