"""Flexible tolerance, with constraints in each of scipy's forms."""

import math

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose
from scipy.optimize import LinearConstraint, NonlinearConstraint
from scipy.sparse import csr_array

import modern
from modern import Status
from tests.modern.methods import Recorded, q

BELOW_TWO = {
    "dict": {"type": "ineq", "fun": lambda x: 2 - x.sum()},
    "args and jac": [
        {"type": "ineq", "fun": lambda x, c: c - x.sum(), "jac": lambda x, c: [-1, -1], "args": [2]}
    ],
    "equality": {"type": "eq", "fun": lambda x: 2 - x.sum()},
    "linear": LinearConstraint([1, 1], ub=2),
    "sparse": LinearConstraint(csr_array([[1.0, 1.0]]), ub=2),
    "nonlinear": NonlinearConstraint(np.sum, -np.inf, 2),
}


@pytest.mark.parametrize("form", BELOW_TWO)
@pytest.mark.parametrize("minimize", [modern.minimize, scipy.optimize.minimize])
def test_each_form(minimize, form):
    result = minimize(q, [3, 1], method=modern.flexible_tolerance, constraints=BELOW_TWO[form])
    assert result.success
    assert_allclose(result.x, [0, 2], atol=1e-6)
    assert result.maxcv < 1e-12
    assert result.kkt < 1e-6
    assert_allclose(result.multipliers, [1], rtol=1e-5)


def test_an_equality_an_inequality_and_a_bound_together():
    result = modern.minimize(
        lambda x: -x.sum(),
        [5, 5, 5, 5],
        bounds=[(None, 0.1)] + [(None, None)] * 3,
        constraints=[NonlinearConstraint(lambda x: [x @ x, x[1]], [1, -1], [1, 0.2])],
    )
    assert result.success
    assert_allclose(result.x, [0.1, 0.2, 0.475**0.5, 0.475**0.5], rtol=1e-6)
    assert result.kkt < 1e-6


def test_the_kuhn_tucker_residual_shows_an_unfinished_run():
    result = modern.minimize(q, [-3, 1], constraints=BELOW_TWO["dict"], options={"maxiter": 1})
    assert_allclose(result.kkt, np.abs(2 * (result.x - [0.5, 2.5])).max(), rtol=1e-6)


@pytest.mark.parametrize("factor", [1e-9, 1e9])
def test_the_unit_of_a_constraint_plays_no_part(factor):
    disc = {"type": "ineq", "fun": lambda x: factor * (1 - x @ x)}
    result = modern.minimize(q, [3, 1], constraints=disc)
    assert result.success
    assert_allclose(result.x, np.array([0.5, 2.5]) / 6.5**0.5, rtol=1e-6)


def test_an_objective_defined_only_in_the_region():
    inside = {"type": "ineq", "fun": lambda x: x[0] - 1}
    result = modern.minimize(lambda x: np.sqrt(x[0] - 1) ** 3 + q(x), [-3, 1], constraints=inside)
    assert result.success
    assert_allclose(result.x, [1, 2.5], rtol=1e-6)


def test_a_constraint_may_leave_its_domain():
    result = modern.minimize(
        q, [30, 1], constraints={"type": "ineq", "fun": lambda x: math.log(x[0])}
    )
    assert result.success
    assert_allclose(result.x, [1, 2.5], rtol=1e-6)


@pytest.mark.parametrize(
    ("kind", "c", "status"),
    [
        ("eq", lambda x: x @ x + 1, Status.INFEASIBLE),
        ("eq", lambda x: np.floor(x[0]) - 0.5, Status.INFEASIBLE),
        ("ineq", lambda x: -1, Status.INFEASIBLE),
        ("ineq", lambda x: np.nan, Status.NOT_FINITE),
        ("eq", lambda x: x[0] - x[1] - 1, Status.UNBOUNDED),
    ],
)
def test_failures(kind, c, status):
    result = modern.minimize(np.sum, [3, 1], constraints={"type": kind, "fun": c})
    assert (result.success, result.status) == (False, status)


def test_no_success_with_a_violation_that_is_small_only_beside_the_start():
    cubic = {"type": "eq", "fun": lambda x: 3 * x[0] - x[0] ** 3 / 3 - 0.5}
    result = modern.minimize(lambda x: np.sin(x[0] ** 2), [1e9], constraints=cubic)
    assert not result.success or result.maxcv < 1e-5


def test_random_linear_programmes():
    random = np.random.default_rng(2)
    for n in 2, 3, 4, 6:
        c, A, b = random.normal(size=n), random.normal(size=(n + 2, n)), random.random(n + 2)
        below, box = LinearConstraint(A, ub=b), [(-5, 5)] * n
        result = modern.minimize(c.dot, random.normal(size=n), bounds=box, constraints=below)
        assert result.success
        assert_allclose(result.fun, scipy.optimize.linprog(c, A, b, bounds=box).fun, rtol=1e-7)


@pytest.mark.parametrize(
    ("options", "limit"), [({"maxfev": 100}, 1000), ({"maxcev": 700}, 700), ({"maxcev": 2}, 2)]
)
@pytest.mark.parametrize("start", [0, 1])
def test_the_calls_of_a_constraint_are_counted_and_bounded(start, options, limit):
    """On this thin ellipsoid, moving one point into the region takes hundreds of calls."""
    weights = np.geomspace(1, 1e4, 10)
    h = Recorded(lambda x: 1 - x[0] + weights @ (x - 1) ** 2)
    equality = {"type": "eq", "fun": h}
    result = modern.minimize(lambda x: x @ x, [start] * 10, constraints=equality, options=options)
    assert result.status == Status.MAXFEV
    assert f"maxcev {limit}" in result.message
    assert result.ncev == len(h.points) == limit
    assert result.maxcv == abs(h(result.x))


def test_a_finished_run_counts_the_calls_of_its_constraint():
    g = Recorded(lambda x: 2 - x.sum())
    result = modern.minimize(q, [3, 1], constraints={"type": "ineq", "fun": g})
    assert (result.success, result.ncev) == (True, len(g.points))
