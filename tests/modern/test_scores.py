"""The standard test sets, with default options and no derivatives."""

from functools import partial

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose

import modern
from tests.modern import scoring
from tests.modern.methods import each_minimiser
from tests.modern.scoring import attempt, moved, problems, rescaled


def missed(cases, solver):
    outcomes = {case.name: attempt(case, solver) for case in cases}
    return [
        name for name, (solved, result, _) in outcomes.items() if not (solved and result.success)
    ]


def test_nist():
    cases = scoring.nist()
    assert len(cases) == 54
    assert missed(cases, modern.least_squares) == []


@pytest.mark.parametrize("seed", range(3))
def test_nist_rescaled(seed):
    assert len(missed(rescaled(scoring.nist(), seed), modern.least_squares)) <= 2


@pytest.mark.parametrize("name", sorted(set(problems.NIST_FORMULAS) - {"Lanczos1"}))
def test_nist_standard_errors(name):
    """Lanczos1 is left out: its residuals are so small that rounding sets their size."""
    data = problems.load_nist(name)
    result = modern.least_squares(data.residuals, data.starts[1])
    assert_allclose(result.stderr, data.certified_sd, rtol=1e-4)


def test_a_fit_that_succeeds_from_another_start_cannot_be_improved():
    peer = partial(scipy.optimize.least_squares, x_scale="jac", ftol=1e-15, gtol=None, max_nfev=30)
    for case in moved(scoring.nist()):
        result = attempt(case, modern.least_squares).result
        better = attempt(case._replace(start=result.x), peer).result
        assert not result.success or result.cost < better.cost * (1 + 1e-6) + 1e-20, case.name


@pytest.mark.parametrize("change", [list, rescaled])
def test_more_garbow_hillstrom(change):
    assert missed(change(scoring.mgh() + scoring.more_mgh()), modern.minimize) == []


@each_minimiser
def test_no_method_claims_a_minimum_that_it_has_not_reached(method):
    solver = partial(modern.minimize, method=method, options={"maxfev": 5000})
    outcomes = {case.name: attempt(case, solver) for case in scoring.mgh()}
    assert [name for name, o in outcomes.items() if o.result.success and not o.solved] == []


@pytest.mark.parametrize("change", [list, rescaled])
def test_hock_schittkowski(change):
    assert missed(change(scoring.hs()), modern.minimize) == []


def test_more_of_hock_and_schittkowski():
    """The benchmark runs the larger ones too."""
    cases = [case for case in scoring.more_hs() if len(case.start) <= 5]
    assert missed(cases, modern.minimize) == []


def test_held_out_forecasts():
    pytest.importorskip("statsmodels")
    ours, theirs = (
        np.mean([scoring.held_out_error(forecast, name) for name in problems.SERIES_PERIODS])
        for forecast in (scoring.winters_forecast, scoring.statsmodels_forecast)
    )
    assert ours <= 1.1 * theirs
