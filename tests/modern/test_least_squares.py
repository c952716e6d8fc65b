"""Fits: their statistics, bounds and budget."""

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose, assert_array_equal

import modern
from modern import Status
from tests.modern.methods import LINE_SEARCHES, NOISE, Recorded, T, decay, each_fit

LINE = np.c_[T, np.ones(6)]


def arias(b):
    return b[0] + b[1] * np.exp(b[2] * np.arange(-5, 6, 2)) - [127, 151, 379, 421, 460, 426]


@each_fit
@pytest.mark.parametrize("start", [(500, -150, -0.2), (400, -140, -0.13)])
def test_arias(method, start):
    result = modern.least_squares(arias, start, method=method)
    peer = scipy.optimize.least_squares(arias, start, "3-point", ftol=None, xtol=1e-14, gtol=None)
    assert result.success
    assert_allclose(result.x, peer.x, rtol=1e-6)
    assert_allclose(result.jac, peer.jac, rtol=1e-5)
    assert_allclose(2 * result.cost, 13390.093, rtol=1e-7)
    assert_array_equal(result.fun, arias(result.x))
    assert 6 <= result.nfev_check == result.nfev - result.nfev_search < 30


@pytest.mark.parametrize("method", ["gauss-newton", "powell"])
@pytest.mark.parametrize("name", LINE_SEARCHES)
def test_any_line_search(method, name):
    result = modern.least_squares(decay, [1, 1], method=method, options={"line_search": name})
    assert result.success
    assert_allclose(result.x, [3, 0.5])


@each_fit
@pytest.mark.parametrize("jac", [None, lambda b, y: LINE])
def test_the_statistics_of_a_straight_line(method, jac):
    y = 2 * T + NOISE
    result = modern.least_squares(lambda b, y: LINE @ b - y, [1, 1], jac, method=method, args=(y,))
    slope_and_intercept, covariance = np.polyfit(T, y, 1, cov=True)
    spread = np.sqrt(covariance.diagonal())
    assert_allclose(result.x, slope_and_intercept, rtol=1e-6)
    assert_allclose(result.covariance, covariance, rtol=1e-6)
    assert_allclose(result.stderr, spread, rtol=1e-6)
    assert_allclose(result.correlation, covariance / np.outer(spread, spread), rtol=1e-6)
    assert result.rank == 2


@each_fit
def test_only_the_undetermined_parameters_lose_their_errors(method):
    result = modern.least_squares(
        lambda b: (b[0] + b[1]) * T + b[2] - NOISE, [1, 3, 1], method=method
    )
    _, covariance = np.polyfit(T, NOISE, 1, cov=True)
    assert_allclose(result.stderr, [np.inf, np.inf, covariance[1, 1] ** 0.5], rtol=1e-6)


def test_no_spare_rows_give_no_errors():
    assert np.isnan(modern.least_squares(lambda b: b - [1, 2], [0, 0]).stderr).all()


@each_fit
def test_a_fixed_parameter_is_a_constant(method):
    bounds = [-np.inf, 1], [np.inf, 1]
    result = modern.least_squares(lambda b: LINE @ b - NOISE, [1, 1], bounds=bounds, method=method)
    alone = modern.least_squares(lambda a: a * T + 1 - NOISE, [1])
    assert result.success
    assert "rank" not in result.message
    assert_allclose(result.x, [*alone.x, 1])
    assert_allclose(result.stderr, [*alone.stderr, 0], atol=1e-9)


@each_fit
def test_random_linear_fits_in_random_boxes(method):
    random = np.random.default_rng(1)
    for n in [1, 2, 3, 5, 8] * 4:
        A, b = random.normal(size=(n + 3, n)), 3 * random.normal(size=n + 3)
        low, high = -random.random(n), random.random(n)
        r = Recorded(lambda x, A=A, b=b: A @ x - b)
        result = modern.least_squares(r, random.normal(size=n), bounds=(low, high), method=method)
        peer = scipy.optimize.lsq_linear(A, b, (low, high), "bvls")
        assert result.success
        assert_allclose(result.x, peer.x, atol=1e-6)
        assert_array_equal(result.active_mask, peer.active_mask)
        assert ((low <= r.points) & (r.points <= high)).all()


@each_fit
def test_a_fit_too_ill_conditioned_for_the_normal_equations(method):
    A = np.vander(np.linspace(0, 1, 40), 13)
    result = modern.least_squares(lambda b: A @ (b - 1), np.full(13, 2), lambda b: A, method=method)
    assert np.linalg.cond(A) ** 2 > 1e17
    assert result.success
    assert_allclose(result.x, 1, rtol=1e-5)


@each_fit
@pytest.mark.parametrize("budget", [1, 2, 5, 12, 20])
def test_a_fit_out_of_calls_returns_its_best_point(method, budget):
    r = Recorded(arias)
    result = modern.least_squares(r, [400, -140, -0.13], method=method, options={"maxfev": budget})
    assert (result.success, result.status, len(r.points)) == (False, Status.MAXFEV, budget)
    assert_array_equal(result.fun, arias(result.x))
    assert result.cost <= min(iterate.value for iterate in result.trace)


@each_fit
def test_squares_that_underflow_are_no_success(method):
    assert not modern.least_squares(lambda a: 1e-170 * (a - 2) * T, [1], method=method).success


def test_a_million_rows_take_no_more_calls_than_a_thousand():
    def calls(rows):
        t = np.linspace(0, 5, rows)
        y = 3 * np.exp(-t / 2) + 0.01 * np.sin(np.arange(rows))
        result = modern.least_squares(lambda b: b[0] * np.exp(-b[1] * t) - y, [1, 1])
        assert result.success
        assert_allclose(result.x, [3, 0.5], rtol=1e-3)
        return result.nfev

    assert calls(1_000_000) <= 1.5 * calls(1000)
