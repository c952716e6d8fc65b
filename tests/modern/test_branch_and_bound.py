"""Variables that may take only separate values."""

import itertools
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import modern
from modern import Discrete, Status
from tests.modern.methods import Recorded, q


def whole(v):
    return np.sin(np.pi * v)


def valley(x):
    return (x[0] - 3.4) ** 2 + 5 * (x[1] - 0.6 * x[0]) ** 2


BOTH_WHOLE = [Discrete(0, whole), Discrete(1, whole)]


def test_it_ends_where_enumeration_does_and_counts_all_its_work():
    f, cap = Recorded(valley), {"type": "ineq", "fun": lambda x: 4.5 - x.sum()}
    result = modern.branch_and_bound(f, [-2, 0], constraints=[*BOTH_WHOLE, cap])
    allowed = [x for x in itertools.product(range(-5, 6), repeat=2) if sum(x) <= 4.5]
    assert_allclose(result.x, min(allowed, key=valley))
    assert (result.success, result.improved, result.obstacle) == (True, True, None)
    assert result.searched == (0, 1)
    assert result.descent.fun > result.fun
    assert result.nfev == len(f.points) == result.nfev_search + result.nfev_check
    assert all(step.value in f.values[: step.nfev] for step in result.trace[1:])


def test_bounds_and_args():
    result = modern.branch_and_bound(
        lambda x, c: (x[0] - c) ** 2, [0], (7.2,), bounds=[(0, 4.5)], constraints=Discrete(0, whole)
    )
    assert_allclose(result.x, [4])


def test_with_no_choice_it_is_minimize():
    result = modern.branch_and_bound(q, [3, 1], constraints=Discrete(0, lambda v: v - 2))
    plain = modern.minimize(q, [3, 1], constraints={"type": "eq", "fun": lambda x: x[0] - 2})
    assert (result.searched, result.improved) == ((), False)
    assert (result.fun, result.nfev) == (plain.fun, plain.nfev)


def test_the_runs_share_one_budget():
    result = modern.branch_and_bound(
        valley, [-2, 0], constraints=BOTH_WHOLE, options={"maxfev": 200}
    )
    assert (result.nfev, result.obstacle) == (200, "the budget ran out")
    assert result.status == Status.CONVERGED


@pytest.mark.parametrize(
    ("constraint", "cause"),
    [
        (Discrete(2, whole), r"x\[2\], but x0 has 2"),
        (Discrete(-1, whole), "at least 0"),
        (Discrete(0, math.sin), "must take an array"),
        (Discrete(0, np.sum), "must take an array"),
        (Discrete(0, [1, 2]), "must take an array"),
    ],
)
def test_bad_input(constraint, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        modern.branch_and_bound(q, [3, 1], constraints=constraint)
