"""Fits whose start is far off in a parameter that enters linearly."""

import numpy as np
import pytest

import modern
from tests.modern.methods import Recorded

T = np.linspace(0, 10, 40)
NOISE = 0.05 * np.random.default_rng(1).standard_normal(T.size)
CURVES = {
    "decay": (lambda b: b[0] + b[1] * np.exp(-b[2] * T), [2, 5, 0.7]),
    "logistic": (lambda b: b[0] + b[1] / (1 + np.exp(-b[2] * (T - b[3]))), [1, 8, 1.5, 4]),
    "saturation": (lambda b: b[0] + b[1] * T / (b[2] + T), [1, 8, 2]),
}


def shifted(curve, offset):
    model, truth = CURVES[curve]
    y = model(truth) + NOISE + offset
    return Recorded(lambda b: model(b) - y), [truth[0] + offset, *truth[1:]]


@pytest.mark.parametrize("offset", [1e3, 1e6, 1e9])
@pytest.mark.parametrize("curve", CURVES)
def test_a_large_offset_does_not_flatten_the_curve(curve, offset):
    residuals, truth = shifted(curve, offset)
    result = modern.least_squares(residuals, np.ones(len(truth)))
    assert result.nfev == len(residuals.points)
    assert result.success
    assert result.cost == pytest.approx(modern.least_squares(residuals, truth).cost, rel=1e-4)


def test_the_second_start_keeps_within_the_bounds():
    residuals, truth = shifted("logistic", 1e6)
    low, high = [0, 0, 0, -np.inf], [np.inf, np.inf, np.inf, 20]
    result = modern.least_squares(residuals, np.ones(4), bounds=(low, high))
    assert result.x == pytest.approx(truth, rel=0.02)
    assert (np.clip(residuals.points, low, high) == residuals.points).all()


def test_it_keeps_within_every_budget():
    needed = modern.least_squares(shifted("logistic", 1e3)[0], np.ones(4)).nfev
    for maxfev in range(1, needed, 3):
        residuals, _ = shifted("logistic", 1e3)
        result = modern.least_squares(residuals, np.ones(4), options={"maxfev": maxfev})
        assert result.nfev == len(residuals.points) <= maxfev
        assert result.cost < 1 or f"maxfev {maxfev}" in result.message
