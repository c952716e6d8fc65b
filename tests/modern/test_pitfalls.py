"""Each kind of fault that users report of optimisers, in every method that could have it."""

import copy
import math
import pickle
from functools import partial

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose, assert_array_equal

import modern
from modern import Status
from tests.modern.methods import MINIMISERS, NOISE, Recorded, T, decay, each_fit, each_minimiser, q

S = np.tile([10.0, 20, 30, 40], 6)


@pytest.fixture(params=[(m, door) for m in MINIMISERS for door in ("modern", "scipy")], ids=str)
def minimize(request):
    method, door = request.param
    if door == "modern":
        return partial(modern.minimize, method=method)
    return partial(scipy.optimize.minimize, method=getattr(modern, method.replace("-", "_")))


@pytest.fixture(params=["marquardt", "gauss-newton", "powell"])
def fit(request):
    return partial(modern.least_squares, method=request.param)


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf])
def test_no_success_on_nan(minimize, value):
    result = minimize(lambda x: value, [1.0, 2.0])
    assert (result.success, result.status) == (False, Status.NOT_FINITE)
    assert "NaN" in result.message


def test_no_fit_succeeds_on_nan(fit):
    result = fit(lambda b: T * np.nan, [1.0])
    assert (result.success, result.status) == (False, Status.NOT_FINITE)
    assert "NaN" in result.message
    assert np.isnan(result.stderr).all()


@pytest.mark.parametrize("log", [np.log, math.log])
def test_leaving_the_domain(minimize, log):
    result = minimize(lambda x: x[0] - 2 * log(x[0]), [30])
    assert result.success
    assert_allclose(result.x, 2, rtol=1e-6)


@pytest.mark.parametrize("log", [np.log, math.log])
def test_a_fit_leaving_the_domain(fit, log):
    result = fit(lambda b: T * log(b[0] / 2), [30])
    assert result.success
    assert_allclose(result.x, 2, rtol=1e-6)


def test_integer_start(minimize):
    whole, real = minimize(q, np.array([3, 1])), minimize(q, np.array([3.0, 1.0]))
    assert_array_equal(whole.x, real.x)
    assert_allclose(whole.x, [0.5, 2.5], rtol=1e-6)


def test_integer_start_of_a_fit(fit):
    assert_array_equal(fit(decay, np.array([1, 1])).x, fit(decay, np.ones(2)).x)


def test_no_array_is_shared(minimize):
    x0, seen = np.array([3.0, 1.0]), []
    result = minimize(q, x0, callback=seen.append)
    assert_array_equal(x0, [3, 1])
    assert_array_equal(seen, [iterate.x for iterate in result.trace[1:]])
    arrays = [x0, result.x, *seen]
    assert not any(np.shares_memory(a, b) for k, a in enumerate(arrays) for b in arrays[:k])


def test_the_user_may_overwrite_x(minimize):
    def scribble(x):
        value = q(x)
        x[:] = np.nan
        return value

    assert_array_equal(minimize(scribble, [3, 1], callback=scribble).x, minimize(q, [3, 1]).x)


def test_a_fit_may_reuse_its_buffer_and_overwrite_x(fit):
    x0, buffer = np.ones(2), np.empty(6)

    def reusing(b):
        buffer[:] = decay(b) + NOISE
        b[:] = np.nan
        return buffer

    result, plain = fit(reusing, x0), fit(lambda b: decay(b) + NOISE, x0)
    assert_array_equal(x0, 1)
    assert_array_equal(result.x, plain.x)
    assert_array_equal(result.fun, plain.fun)


@pytest.mark.parametrize("start", [0, 1, 7])
def test_start_on_or_beyond_a_bound(minimize, start):
    f = Recorded(lambda x: (x[0] - 0.3) ** 2)
    result = minimize(f, [start], bounds=[(0, 1)])
    assert result.success
    assert_allclose(result.x, 0.3, rtol=1e-6)
    assert 0 <= np.min(f.points) <= np.max(f.points) <= 1


@pytest.mark.parametrize("start", [0, 10, -1])
def test_a_fit_starts_on_or_beyond_a_bound(fit, start):
    r = Recorded(lambda a: a * T - 2 * T)
    result = fit(r, [start], bounds=(0, 10))
    assert result.success
    assert_allclose(result.x, 2)
    assert 0 <= np.min(r.points) <= np.max(r.points) <= 10


@pytest.mark.parametrize("start", [(1, 1), (0, 0), (5, 0.01)])
@pytest.mark.parametrize("mix", [np.prod, np.sum])
def test_singular_jacobian(fit, mix, start):
    result = fit(lambda b: mix(b) * T - 2 * T - NOISE, start)
    assert result.success
    assert_allclose(mix(result.x), 2 + T @ NOISE / (T @ T))
    assert np.abs(result.x).max() < 1e3
    assert result.rank == 1
    assert "rank 1 of 2" in result.message
    assert not np.isfinite(result.stderr).any()


def test_singular_hessian(minimize):
    result = minimize(lambda b: np.sum((b[0] * b[1] * T - 2 * T - NOISE) ** 2), [1, 1])
    assert result.success
    assert_allclose(result.x.prod(), 2 + T @ NOISE / (T @ T))


@pytest.mark.parametrize("start", [(1, 1), (0, 0), (1, 1e-30), (3, 0.5)])
def test_zero_residual(fit, start):
    result = fit(decay, start)
    assert result.success
    assert_allclose(result.x, [3, 0.5])


def test_zero_minimum(minimize):
    result = minimize(lambda b: decay(b) @ decay(b), [1, 1])
    assert result.success
    assert_allclose(result.x, [3, 0.5], rtol=1e-5)


@pytest.mark.parametrize(
    "f",
    [np.negative, np.log, lambda x: x**3, lambda x: np.exp(-x), lambda x: 1 + 1 / x],
    ids=["-x", "log x", "x^3", "exp(-x)", "1 + 1/x"],
)
def test_no_minimum(minimize, f):
    result = minimize(f, [1.0])
    assert result.status in (Status.UNBOUNDED, Status.NOT_FINITE)
    assert not result.success
    assert -math.inf < result.fun < f(1.0)
    assert result.nfev < 5000


@each_fit
@pytest.mark.parametrize("r", [lambda b: np.exp(-b), lambda b: 1 + 1 / b**2])
def test_a_fit_with_no_minimum(method, r):
    result = modern.least_squares(r, [1.0], method=method)
    assert (result.success, result.status) == (False, Status.UNBOUNDED)


def test_no_success_while_infeasible(minimize):
    apart = [
        {"type": "ineq", "fun": lambda x: x[0] - 2},
        {"type": "ineq", "fun": lambda x: 1 - x[0]},
    ]
    if minimize.keywords["method"] in ("flexible-tolerance", modern.flexible_tolerance):
        result = minimize(q, [3, 1], constraints=apart)
        assert (result.success, result.status) == (False, Status.INFEASIBLE)
        assert_allclose(result.maxcv, 0.5, rtol=1e-3)
        assert "violation 0.5" in result.message
    else:
        with pytest.raises(ValueError, match="cannot honour constraints"):
            minimize(q, [3, 1], constraints=apart)


def test_bounds_that_leave_no_room(minimize):
    with pytest.raises(ValueError, match=r"no value lies within the bounds of x\[0\]"):
        minimize(q, [3, 1], bounds=[(2, 1), (None, None)])


@pytest.mark.parametrize("bounds", [[(1, None), (None, 2)], scipy.optimize.Bounds([1, -9], [9, 2])])
def test_pairs_and_bounds(minimize, bounds):
    result = minimize(q, [3, 1], bounds=bounds)
    assert result.success
    assert_allclose(result.x, [1, 2])


def test_both_callbacks_may_stop_the_run(minimize):
    seen = []

    def new_form(intermediate_result):
        assert intermediate_result.fun == q(intermediate_result.x)
        old_form(intermediate_result.x)

    def old_form(xk):
        seen.append(xk)
        raise StopIteration

    for callback in new_form, old_form:
        result = minimize(q, [3, 1], callback=callback)
        assert (result.success, result.status, result.nit) == (False, Status.CALLBACK, 1)
        assert_array_equal(result.x, seen.pop())


def test_args_tol_and_a_paired_gradient(minimize):
    def f(x, centre):
        return (x - centre) @ (x - centre), 2 * (x - centre)

    result = minimize(f, [3, 1], args=(np.array([1.0, 2.0]),), jac=True, tol=1e-6)
    assert result.success
    assert_allclose(result.x, [1, 2], rtol=1e-4)


@pytest.mark.parametrize(
    ("value", "cause"), [(0, "zero"), (np.nan, "missing"), (-3, "negative"), (np.inf, "infinite")]
)
def test_zero_or_gap_in_a_series(value, cause):
    y = S.copy()
    y[9] = value
    with pytest.raises(ValueError, match=rf"series\[9\] is {cause}"):
        modern.winters(y, 4)


def test_partial_or_short_cycle():
    assert_allclose(modern.winters(S[:14], 4).forecast(4), [30, 40, 10, 20])
    with pytest.raises(ValueError, match="it has 5 values, and two full cycles need 8"):
        modern.winters(S[:5], 4)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))])
@each_minimiser
def test_a_copied_method_is_the_method(method, duplicate):
    original = getattr(modern, method.replace("-", "_"))
    assert duplicate(original) is original


def test_scipys_options(minimize, capsys):
    plain = minimize(q, [3, 1], options={"disp": 0, "gtol": None})
    assert_allclose(plain.x, [0.5, 2.5], rtol=1e-6)
    assert capsys.readouterr().out == ""
    minimize(q, [3, 1], options={"disp": True})
    assert capsys.readouterr().out == plain.message + "\n"


def test_scipys_keywords_are_ignored_only_if_they_are_none(fit):
    assert modern.minimize(q, [3, 1], hessp=None).success
    assert fit(decay, [1, 1], max_nfev=None, options={"disp": 0, "ftol": None}).success
    with pytest.raises(TypeError, match="max_nfev"):
        fit(decay, [1, 1], max_nfev=5)


def test_statsmodels_can_use_a_method():
    poisson = pytest.importorskip("statsmodels.discrete.discrete_model").Poisson
    model = poisson([1, 2, 2, 5, 7, 12], np.c_[np.ones(6), T])
    ours = model.fit(method="minimize", min_method=modern.fletcher, disp=0)
    assert_allclose(ours.params, model.fit(disp=0).params, rtol=1e-5)


@pytest.mark.parametrize(
    ("residuals", "jac", "args"),
    [
        (lambda a, t, y: a * t - y, lambda a, t, y: t, [T, 2 * T]),
        (lambda a, y: a * T - y, lambda a, y: T, [2 * T]),
        (lambda a, t, y=0: a * t - y, None, np.array([T, 2 * T])),
        (lambda a, *data: a * data[0] - data[1], None, [T, 2 * T]),
        (lambda a, data: a * data[0] - data[1], lambda a, data: data[0], [T, 2 * T]),
        (lambda a, data: a * T - data[0], None, [2 * T]),
    ],
    ids=["two", "one", "array", "starred", "whole", "one, whole"],
)
def test_a_list_of_args_is_unpacked_unless_the_function_takes_it_whole(fit, residuals, jac, args):
    assert_allclose(fit(residuals, [1], jac, args=args).x, 2)


def test_a_table_of_one_column_is_a_vector(fit):
    assert_array_equal(modern.winters(S[:, None], 4).fitted, modern.winters(S, 4).fitted)
    assert_array_equal(modern.minimize(q, [[3], [1]]).x, modern.minimize(q, [3, 1]).x)
    assert_array_equal(fit(lambda b: decay(b)[:, None], [1, 1]).x, fit(decay, [1, 1]).x)


def test_a_domain_error_in_any_pythons_words(minimize):
    result = minimize(lambda x: (math.log1p(x[0]) + 4) ** 2, [1])
    assert result.success
    assert_allclose(result.x, math.expm1(-4), rtol=1e-6)


@pytest.mark.parametrize(
    "name", ["log", "log2", "log10", "log1p", "sqrt", "asin", "acosh", "atanh", "gamma", "lgamma"]
)
def test_every_domain_error_of_math_shortens_the_step(name):
    def outside(x):
        return getattr(math, name)(-3.0) if x[0] < 2 else (x[0] - 2.1) ** 2

    f = Recorded(outside)
    assert_allclose(modern.minimize(f, [9], options={"step": 20}).x, 2.1, rtol=1e-6)
    assert np.min(f.points) < 2
