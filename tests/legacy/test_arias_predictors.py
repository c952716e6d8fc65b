"""Arias's programs with several predictors, and with weights."""

import numpy as np
import pytest

import legacy
import tesis
from legacy import arias

pytestmark = pytest.mark.parametrize("program", [arias.gauss, arias.marquardt, arias.powell])

S, T = (1, 2, 3, 4, 5, 6, 7), (3, 1, 4, 1, 5, 9, 2)
Y = (11.2, 6.9, 18.3, 10.8, 24.6, 41.0, 19.1)
SIGMA = (0.1, 0.1, 0.5, 0.2, 1, 3, 2)
PLANE = legacy.Formula("a*s + c*t", model=True, names=["a", "c"], columns=["t", "s"])


def best(sigma=1.0):
    """The least-squares plane and its sum of squares, by linear algebra."""
    found = np.linalg.lstsq(np.divide([S, T], sigma).T, np.divide(Y, sigma), rcond=None)
    return found[0], found[1][0]


@pytest.mark.parametrize("machine", ["vax", "ibm1130"])
@pytest.mark.parametrize("sigma", [None, SIGMA])
def test_a_plane_is_fitted(program, machine, sigma):
    run = program(PLANE, (S, T), Y, (1, 1), sigma=sigma, machine=machine, fix="all")
    b, least = best(sigma or 1.0)
    assert run.converged
    assert run.x == pytest.approx(b, rel=1e-3)
    assert run.f == pytest.approx(least, rel=1e-3)
    assert (run.problem.x, run.problem.more_x, run.problem.sigma) == (S, (T,), sigma or ())


def test_a_function_gets_the_predictors_as_an_array(program):
    formula, function = (
        program(model, np.array([S, T]), Y, (1, 1), sigma=SIGMA, machine="ieee64")
        for model in (PLANE, lambda x, a, c: a * x[0] + c * x[1])
    )
    assert (function.trace, function.message) == (formula.trace, formula.message)


def test_weights_on_the_published_data_make_a_problem_of_ones_own(program):
    run = program(sigma=[2] * 6)
    assert run.problem.name is None
    assert run.f == pytest.approx(13390.093 / 4, rel=1e-5)


def test_the_library_passes_columns_and_weights(program):
    run = tesis.run(
        f"arias/{program.__name__}",
        model="a*s + c*t",
        start={"a": 1, "c": 1},
        data={"s": S, "t": T, "y": Y, "w": SIGMA},
        y="y",
        sigma="w",
    ).to_dict()
    assert (run["converged"], run["notes"]) == (True, [])
    assert run["x"] == pytest.approx(best(SIGMA)[0], rel=1e-3)


def test_the_table_has_room_for_nine_predictors_or_eight_and_the_weights(program):
    def fit(count, sigma=None):
        x = [np.add(S, i) for i in range(count)]
        return program(lambda x, a, c: a + c * x[-1], x, 2 + 3 * x[-1], (1, 1), sigma=sigma)

    assert fit(9).x == pytest.approx((2, 3), rel=1e-3)
    run = fit(8, SIGMA)
    assert run.x == pytest.approx((2, 3), rel=1e-3)
    if program is arias.gauss:
        first = next(line for line in run.printed if line.format == 2006)
        assert first.values == pytest.approx((1, 1, 26, *range(2, 9), 0.1))
        assert len(first.lines) == 2
    with pytest.raises(legacy.DimensionError, match=r"10 predictors.*allows 9"):
        fit(10)
    with pytest.raises(legacy.DimensionError, match=r"9 predictors.*sigma.*allows 8"):
        fit(9, SIGMA)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"x": S}, "x holds 1 predictor.*the model has 2: s, t"),
        ({"model": "b1 + b2*x"}, "x holds 2 predictor.*the model has 1"),
        ({"x": (S, T[1:])}, "predictor 2 of x has 6 values and y has 7"),
        ({"x": (S, 3)}, "predictor 2 of x must be a sequence"),
        ({"sigma": SIGMA[1:]}, "sigma has 6 values"),
        ({"sigma": (*SIGMA[1:], 0)}, "value 7 of sigma must be above 0"),
        ({"model": legacy.Formula("a*x", model=True, names=["a", "c"]), "x": S}, "not use c"),
    ],
)
def test_bad_data_name_their_cause(program, given, words):
    with pytest.raises(legacy.InputError, match=words):
        program(**{"model": PLANE, "x": (S, T), "y": Y, "start": (1, 1)} | given)
