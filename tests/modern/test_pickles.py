"""What version 0.1.0 (commit b0e4909) pickled still opens, and still works."""

import pickle
from pathlib import Path

import pytest
from numpy.testing import assert_allclose

import modern
from tests.modern.methods import MINIMISERS, q


@pytest.fixture(scope="module")
def released():
    return pickle.loads(Path(__file__).with_name("released-0.1.0.pickle").read_bytes())


@pytest.mark.parametrize(("name", "x"), [("minimum", [0.5, 2.5]), ("fit", [3, 0.5])])
def test_a_result(released, name, x):
    result = released[name]
    assert result.status is modern.Status.CONVERGED
    assert_allclose([result.x, result.trace[-1].x], [x, x], rtol=1e-6)
    assert f"[{result.nit + 1} iterates]" in repr(result)


def test_a_forecast_a_design_and_the_functions(released):
    assert_allclose(released["winters"].forecast(4), [10, 20, 30, 40])
    assert released["design"].profit == pytest.approx(modern.reactor.profit(200, 1800))
    functions = [modern.minimize, modern.least_squares, modern.winters, modern.reactor.optimum]
    assert released["functions"] == functions


@pytest.mark.parametrize("name", MINIMISERS)
def test_a_method(released, name):
    result = modern.minimize(q, [3, 1], method=released["methods"][name.replace("-", "_")])
    assert_allclose(result.x, [0.5, 2.5], rtol=1e-6)
