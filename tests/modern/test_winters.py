"""Winters' smoothing, against his equations written out plainly."""

import itertools
import os
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import legacy
import modern


def wandering(size, period, seed=0):
    random = np.random.default_rng(seed)
    season = np.resize(random.normal(0, 0.3, period), size)
    return np.exp(season + random.normal(0, 0.03, size).cumsum() + random.normal(0, 0.05, size))


def by_the_book(y, L, years, a, b, c, h):
    """The one-step forecasts of the series, followed by the next h."""
    V = [np.mean(y[i * L : (i + 1) * L]) for i in range(years)]
    S, A = V[0], (V[-1] - V[0]) / ((years - 1) * L)
    F = [
        np.mean([y[i * L + j - 1] / (V[i] - ((L + 1) / 2 - j) * A) for i in range(years)])
        for j in range(1, L + 1)
    ]
    F, forecasts = [factor * L / sum(F) for factor in F], []
    for t, value in enumerate(y):
        forecasts.append((S + A) * F[t])
        S, old = a * value / F[t] + (1 - a) * (S + A), S
        F.append(b * value / S + (1 - b) * F[t])
        A = c * (S - old) + (1 - c) * A
    return forecasts + [(S + (k + 1) * A) * F[len(y) + k % L] for k in range(h)]


@pytest.mark.parametrize("period", [1, 2, 4, 7, 12, 52])
def test_the_recursion_is_winters_own(period):
    y, h = wandering(7 * period + 1, period), 2 * period + 1
    fit = modern.winters(y, period, weights=(0.3, 0.6, 0.1))
    expected = by_the_book(y, period, 3, 0.3, 0.6, 0.1, h)
    assert_allclose(np.r_[fit.fitted, fit.forecast(h)], expected, rtol=1e-12)
    errors = (y - fit.fitted)[3 * period :]
    assert_allclose(fit.deviation, np.sqrt(errors @ errors / (errors.size - 1)))


@pytest.mark.parametrize("seed", range(6))
def test_no_grid_finds_better_weights(seed):
    y = wandering(20 + 9 * seed, 4, seed)
    fit = modern.winters(y, 4)
    grid = itertools.product([0, 0.03, 0.15, 0.35, 0.55, 0.75, 0.9, 1], repeat=3)
    assert 0 <= min(fit.weights) <= max(fit.weights) <= 1
    assert fit.deviation <= min(modern.winters(y, 4, weights=w).deviation for w in grid) + 1e-12


def test_it_escapes_the_local_minima_of_the_series_of_bures():
    y = legacy.bures.friedman_savage(machine="ieee64").problem.y
    ends = [
        modern.minimize(
            lambda w: modern.winters(y, 12, weights=w).deviation, start, bounds=[(0, 1)] * 3
        ).fun
        for start in itertools.product([0, 0.9], repeat=3)
    ]
    assert max(ends) > 1.5 * min(ends)
    assert_allclose(modern.winters(y, 12).deviation, min(ends), rtol=1e-8)


@pytest.mark.parametrize("unit", [1e-200, 1e200])
def test_the_unit_of_the_series_plays_no_part(unit):
    y = wandering(40, 4)
    plain, scaled = modern.winters(y, 4), modern.winters(y * unit, 4)
    assert_allclose(scaled.forecast(8), plain.forecast(8) * unit, rtol=1e-4)


@pytest.mark.parametrize("y", [np.full(8, 5.0), 3.0 ** np.arange(12), 3.0 ** -np.arange(12)])
def test_level_and_steep_series_are_left_intact_and_get_finite_forecasts(y):
    kept = y.copy()
    assert np.isfinite(modern.winters(y, 4).forecast(4)).all()
    assert (y == kept).all()


def test_weights_that_blow_up_on_a_long_series_are_passed_over_in_silence():
    y = np.resize([10.0, 200, 30, 1], 100_000) * np.random.default_rng(0).lognormal(0, 0.5, 100_000)
    assert modern.winters(y, 4).deviation < y.std()


def test_memory_is_a_few_copies_of_the_series():
    y = 100 + np.resize([1.0, 5, 3, 9], 20_000) + np.sin(np.arange(20_000))
    modern.winters(y[:8], 4)
    tracemalloc.start()
    modern.winters(y, 4)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 6 * y.nbytes


def test_no_folder_needs_to_be_writable(tmp_path):
    package = tmp_path / "modern"
    shutil.copytree(Path(modern.__file__).parent, package, ignore=shutil.ignore_patterns("__pyc*"))
    wall = package / "_numerics" / "__pycache__"
    wall.touch()  # No folder can be made in a file, even by an administrator.
    caches = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(wall / "cache"))
    script = (
        "import sys, modern; assert 'numba' not in sys.modules;"
        "print(modern.__file__, modern.winters([1, 2] * 4, 2).forecast(2).round(6))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=os.environ | caches,
        capture_output=True,
        text=True,
    )
    assert done.stdout.strip() == f"{package / '__init__.py'} [1. 2.]", done.stderr
