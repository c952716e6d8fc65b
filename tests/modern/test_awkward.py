"""Problems that can lead a run to a false success, or to an error that is not the user's."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import modern
from tests.modern.methods import T, decay, each_fit, each_minimiser, q


@each_minimiser
def test_a_far_start_does_not_excuse_a_rough_answer(method):
    result = modern.minimize(q, [1e12, -1e12], method=method)
    assert result.success
    assert_allclose(result.x, [0.5, 2.5], rtol=1e-6)


def test_parameters_that_end_far_below_their_start_keep_their_digits():
    s = np.geomspace(1e-7, 1e-4, 12)
    result = modern.least_squares(lambda b: b[0] * s / (b[1] + s) - 2e-9 * s / (5e-6 + s), [1, 1])
    assert result.success
    assert_allclose(result.x, [2e-9, 5e-6], rtol=1e-6)


def test_a_zero_product_is_no_minimum():
    area = {"type": "ineq", "fun": lambda x: 600 - 2 * x @ np.roll(x, 1)}
    box = modern.minimize(lambda x: -x.prod(), [0, 0, 0], bounds=[(0, None)] * 3, constraints=area)
    assert box.success
    assert_allclose(box.x, 10, rtol=1e-5)


def test_a_cusp_is_not_passed():
    """Hock and Schittkowski's 13. A violation of 1e-10 is worth 0.001 in f."""
    cusp = {"type": "ineq", "fun": lambda x: (1 - x[0]) ** 3 - x[1]}
    result = modern.minimize(
        lambda x: (x[0] - 2) ** 2 + x[1] ** 2, [-2, -2], bounds=[(0, None)] * 2, constraints=cusp
    )
    assert result.success
    assert result.fun == pytest.approx(1, abs=1e-4)


def test_the_default_method_does_not_circle_a_cone():
    towns = np.random.default_rng(1).normal(size=(8, 2)) + np.array([4.5e5, 5.4e6])
    result = modern.minimize(lambda x: np.hypot(*(towns - x).T).sum(), [0, 0])
    assert result.success
    assert result.nfev < 2000


@each_minimiser
def test_python_floats_may_divide_by_zero_or_turn_complex_at_a_trial(method):
    pole = modern.minimize(lambda x: 1 / x.item() + x.item(), 30, method=method, bounds=[(0, None)])
    root = modern.minimize(lambda x: x.item() - 2 * x.item() ** 0.5, 300, method=method)
    assert_allclose([pole.x, root.x], 1, rtol=1e-5)


@each_fit
def test_a_masked_residual_is_named_and_not_read(method):
    result = modern.least_squares(
        lambda b: np.ma.array(decay(b), mask=T == 3), [1, 1], method=method
    )
    assert not result.success
    assert "residual 3 of 6" in result.message


def test_a_constraint_takes_a_lone_argument():
    floor = {"type": "ineq", "fun": lambda x, a: x[0] - a, "args": 2}
    assert_allclose(modern.minimize(q, [3, 1], constraints=floor).x, [2, 2.5], rtol=1e-6)


def test_mistakes_are_named():
    with pytest.raises(TypeError, match="not bool"):
        modern.minimize(q, [3, 1], constraints={"type": "ineq", "fun": lambda x: x[0] > 2})
    with pytest.raises(TypeError, match="not None"):
        modern.least_squares(decay, [1, 1], bounds=[(0, None), (0, None)])
    with pytest.raises(ValueError, match="powers of ten"):
        modern.winters([1e-300, 1e300] * 4, 2)


@each_minimiser
def test_a_start_on_a_kink_is_not_taken_for_its_lowest_point(method):
    result = modern.minimize(
        lambda x: abs(x[0] - x[1]) + 0.1 * (x[0] - 3) ** 2, [0, 0], method=method
    )
    assert_allclose(result.x, 3, rtol=1e-4)


@each_minimiser
def test_a_huge_variable_does_not_excuse_a_small_one(method):
    result = modern.minimize(lambda x: (x[0] - 1e12) ** 2 + (x[1] - 1) ** 2, [1, 0], method=method)
    assert result.success
    assert_allclose(result.x, [1e12, 1], rtol=1e-6)


@each_fit
@pytest.mark.parametrize("start", [(1, 1, 1), (1, 1, 0.5), (10, 1, 2)])
def test_a_rate_that_runs_onto_a_plateau_is_no_success(method, start):
    t = np.arange(0.0, 50, 5)
    y = 22 + 63 * np.exp(-0.07 * t)
    result = modern.least_squares(
        lambda b: b[0] + b[1] * np.exp(-b[2] * t) - y, start, method=method
    )
    assert not result.success or result.x == pytest.approx([22, 63, 0.07])
