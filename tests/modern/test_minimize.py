"""What every minimiser promises, and what marks each one out."""

import pickle
import re

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose, assert_array_equal

import modern
from modern import Status
from tests.modern.methods import (
    LINE_SEARCHES,
    NOISE,
    SEARCHING,
    Recorded,
    T,
    each_minimiser,
    q,
    rosenbrock,
    tilted,
)


@pytest.mark.parametrize("method", SEARCHING)
def test_any_method_takes_any_line_search(method):
    paths = set()
    for name in LINE_SEARCHES:
        f = Recorded(tilted)
        result = modern.minimize(f, [3, 1], method=method, options={"line_search": name})
        assert result.success
        assert_allclose(result.x, [1, -2], rtol=1e-6)
        assert result.restarts <= 1  # The method did the work, not the check.
        paths.add(np.array(f.points).tobytes())
    assert len(paths) == 3


@each_minimiser
def test_the_record_of_a_run(method):
    f = Recorded(tilted)
    result = modern.minimize(f, [3, 1], method=method)
    points, values, calls = zip(*result.trace, strict=True)
    assert (result.nfev, result.nit) == (len(f.points), len(points) - 1)
    assert_array_equal([points[0], points[-1]], [[3, 1], result.x])
    assert list(values) == [tilted(x) for x in points] == sorted(values, reverse=True)
    assert list(calls) == sorted(calls)
    assert calls[-1] <= result.nfev_search == result.nfev - result.nfev_check
    assert 15 < result.nfev_check < 100
    measure, threshold = re.search(
        r"converged: .* (\S+) <= tolerance (\S+)\)", str(result)
    ).groups()
    assert float(measure) <= float(threshold) < 1e-12
    assert pickle.loads(pickle.dumps(result)).message == result.message


@each_minimiser
@pytest.mark.parametrize("budget", [1, 2, 9, 40])
def test_a_run_out_of_calls_returns_its_best_point(method, budget):
    f = Recorded(rosenbrock)
    result = modern.minimize(f, [-1.2, 1], method=method, options={"maxfev": budget})
    assert (result.success, result.status, len(f.points)) == (False, Status.MAXFEV, budget)
    assert result.nfev_search + result.nfev_check == budget
    assert result.fun == rosenbrock(result.x) == min(f.values)
    assert f"maxfev {budget}" in result.message


@each_minimiser
def test_out_of_iterations(method):
    result = modern.minimize(rosenbrock, [-1.2, 1], method=method, options={"maxiter": 3})
    assert (result.success, result.status, result.nit) == (False, Status.MAXITER, 3)
    assert result.fun < 24.2


@each_minimiser
@pytest.mark.parametrize("factor", [1e-30, 1e200])
def test_the_unit_of_f_plays_no_part(method, factor):
    result = modern.minimize(lambda x: factor * tilted(x), [3, 1], method=method)
    assert result.success
    assert_allclose(result.x, [1, -2], rtol=1e-6)


@each_minimiser
@pytest.mark.parametrize("start", [(3, 1), (0, 0)])
def test_the_units_of_x_play_no_part(method, start):
    unit = np.array([1e-7, 1e6])
    result = modern.minimize(lambda z: tilted(z * unit), start / unit, method=method)
    if method == "steepest":  # Its direction does depend on them. It must say when it fails.
        assert result.success == (result.fun < 1 + 1e-10)
    else:
        assert result.success
        assert_allclose(result.x * unit, [1, -2], rtol=1e-6)


@each_minimiser
def test_a_variable_far_from_zero(method):
    result = modern.minimize(lambda x: tilted(x - [1e7, 0]), [1e7, 0], method=method)
    assert result.success
    assert_allclose(result.x - [1e7, 0], [1, -2], atol=1e-4)


@each_minimiser
@pytest.mark.parametrize("tiny", [1e-9, 1e-20, 1e-200])
def test_a_start_that_stands_for_zero(method, tiny):
    result = modern.minimize(q, [tiny, 1], method=method)
    assert result.success
    assert_allclose(result.x, [0.5, 2.5], rtol=1e-6)


@each_minimiser
def test_a_fixed_variable(method):
    result = modern.minimize(q, [3, 1], method=method, bounds=[(2, 2), (None, None)])
    assert result.success
    assert_allclose(result.x, [2, 2.5])


@each_minimiser
def test_a_saddle_is_left(method):
    result = modern.minimize(lambda x: x[0] * x[1] + np.sum(x**4), [0, 0], method=method)
    assert result.success
    assert_allclose(result.fun, -1 / 8)


@each_minimiser
def test_a_plateau_is_no_success(method):
    result = modern.minimize(lambda x: -np.exp(-x @ x), [100, 100], method=method)
    assert not result.success
    assert "flat" in result.message


@each_minimiser
def test_a_penalty_that_reaches_zero_is_a_success(method):
    result = modern.minimize(lambda x: max(x[0], 0) ** 2, [3], method=method)
    assert result.success
    assert result.fun < 1e-15


@each_minimiser
@pytest.mark.parametrize(
    ("f", "start", "least"),
    [
        (lambda x: abs(x[0] - 1) + 2 * abs(x[0] + x[1]), (3, 2), 0),
        (lambda x: 10 * abs(x[0] - x[1] ** 2) + (x[1] - 1) ** 2, (3, -2), 0),
        (lambda b: np.abs(b[0] * T + b[1] - 2 * T - NOISE).sum(), (1, 1), 0.53),
    ],
    ids=["straight", "curved", "least deviations"],
)
def test_no_success_half_way_along_a_kink(method, f, start, least):
    result = modern.minimize(f, start, method=method, options={"maxfev": 6000})
    assert not result.success or result.fun < least + 1e-5


def test_the_edge_of_the_domain_is_named():
    result = modern.minimize(lambda x: np.sqrt(x[0] - 1) + x[1] ** 2, [2, 1])
    assert (result.success, result.status) == (False, Status.NOT_FINITE)
    assert "state that edge as a bound" in result.message


@each_minimiser
def test_the_users_own_error_is_not_swallowed(method):
    def f(x):
        if x[0] < 2:
            raise ValueError("mine")
        return q(x)

    with pytest.raises(ValueError, match="mine"):
        modern.minimize(f, [3, 1], method=method)


@pytest.mark.parametrize("method", ["newton", "dfp", "fletcher"])
def test_the_users_derivatives_save_calls(method):
    given = {"jac": scipy.optimize.rosen_der, "hess": scipy.optimize.rosen_hess}
    exact = modern.minimize(rosenbrock, [-1.2, 1], method=method, **given)
    assert exact.success
    assert_allclose(exact.x, 1)
    assert exact.njev > 0
    assert exact.nfev < 0.7 * modern.minimize(rosenbrock, [-1.2, 1], method=method).nfev


def test_a_wrong_gradient_is_suspected():
    result = modern.minimize(rosenbrock, [-1.2, 1], jac=lambda x: np.zeros(2))
    assert not result.success
    assert "is jac right?" in result.message


@pytest.mark.parametrize(("method", "steps"), [("newton", 1), ("dfp", 4), ("fletcher", 4)])
def test_exact_searches_finish_a_quadratic(method, steps):
    A = np.diag([1.0, 3, 7, 15]) + 1
    result = modern.minimize(
        lambda x: x @ A @ x, np.ones(4), method=method, options={"line_search": "dsc"}
    )
    assert result.trace[steps].value < 1e-10


def test_steepest_descent_turns_at_right_angles():
    trace = modern.minimize(tilted, [3, 1], method="steepest").trace
    a, b = np.diff([iterate.x for iterate in trace[:3]], axis=0)
    assert abs(a @ b) < 0.02 * np.linalg.norm(a) * np.linalg.norm(b)


def test_a_hundred_variables():
    result = modern.minimize(scipy.optimize.rosen, np.zeros(100), jac=scipy.optimize.rosen_der)
    assert result.success
    assert_allclose(result.x, 1, rtol=1e-6)


@each_minimiser
def test_random_bowls_in_random_boxes(method):
    random = np.random.default_rng(3)
    for n in 1, 2, 3, 4, 5:
        A, b = random.normal(size=(3 * n, n)), 5 * random.normal(size=3 * n)
        low, high = -random.random(n), random.random(n)
        f = Recorded(lambda x, A=A, b=b: np.sum((A @ x - b) ** 2))
        result = modern.minimize(f, random.normal(size=n), method=method, bounds=np.c_[low, high])
        assert result.success
        assert_allclose(result.x, scipy.optimize.lsq_linear(A, b, (low, high), "bvls").x, atol=1e-5)
        assert ((low <= f.points) & (f.points <= high)).all()
