"""Bad input gets an error that names its cause."""

import numpy as np
import pytest
import scipy.optimize
from scipy.optimize import LinearConstraint, NonlinearConstraint

import modern
from tests.modern.methods import decay, q

COMMON = [
    ({"x0": []}, "at least one number"),
    ({"x0": [[1, 2], [3, 4]]}, "must be a vector"),
    ({"x0": [1, np.nan]}, r"x0\[1\] is nan"),
    ({"x0": ["1", "2"]}, "x0 must be real numbers"),
    ({"x0": [1j, 2]}, "x0 must be real numbers"),
    ({"fun": 3}, "fun must be callable"),
    ({"fun": lambda x: None}, "must be real numbers"),
    ({"fun": lambda x: x[0] * 1j}, "must be real numbers"),
    ({"fun": lambda x: np.eye(2)}, r"shape \(2, 2\)"),
    ({"jac": lambda x: np.ones(3)}, "jac must have shape"),
    ({"method": "BFGS"}, "unknown method 'BFGS'; choose from"),
    ({"bounds": 3}, "bounds must be"),
    ({"options": {"gtol": 1}}, "no option 'gtol'; it takes"),
    ({"options": {"maxfev": 0}}, "maxfev must be at least 1"),
    ({"options": {"maxiter": 2.5}}, "maxiter must be a whole number"),
    ({"options": {"tol": -1}}, "tol must be"),
    ({"options": {"step": [1, 0]}}, "step must be positive"),
]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        *COMMON,
        ({"bounds": [(0, 1)]}, "1 pairs, but x0 has 2"),
        ({"bounds": [(0, np.nan)] * 2}, "no value lies within"),
        ({"jac": True}, r"must return \(value, gradient\)"),
        ({"options": {"line_search": "armijo"}}, "choose from dsc, golden, wolfe"),
        ({"method": "hooke-jeeves", "options": {"line_search": "dsc"}}, "no option 'line_search'"),
        ({"constraints": q}, "must be a dict"),
        ({"constraints": {"type": "le", "fun": q}}, "'eq' or 'ineq'"),
        ({"constraints": {"type": "eq", "func": q}}, "unknown key 'func'"),
        ({"constraints": LinearConstraint([1, 1, 1], 0)}, "matrix must have shape"),
        ({"constraints": NonlinearConstraint(q, 1, 0)}, "no value lies within"),
        ({"constraints": NonlinearConstraint(q, 0, 1, keep_feasible=True)}, "keep_feasible"),
    ],
)
def test_minimize(given, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        modern.minimize(**{"fun": q, "x0": [3, 1]} | given)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        *COMMON,
        ({"fun": lambda b: np.ones(3 if b[0] == 1 else 4)}, "3 residuals at first, and now 4"),
        ({"bounds": ([0, 0, 0], 9)}, "lower bounds must be one number or 2"),
    ],
)
def test_least_squares(given, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        modern.least_squares(**{"fun": decay, "x0": [1, 1]} | given)


def test_hessp_is_refused():
    with pytest.raises(ValueError, match="cannot use hessp"):
        scipy.optimize.minimize(q, [3, 1], method=modern.newton, hessp=lambda x, p: p)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"period": 0}, "period must be at least"),
        ({"period": 2.5}, "period must be a whole number"),
        ({"series": np.ones((8, 2))}, "one column"),
        ({"series": ["1"] * 8}, "must be real numbers"),
        ({"series": np.ma.masked_equal(range(1, 9), 3)}, r"series\[2\] is missing"),
        ({"weights": (0.5, 0.5, 1.5)}, r"each in \[0, 1\]"),
    ],
)
def test_winters(given, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        modern.winters(**{"series": np.ones(8), "period": 4} | given)
