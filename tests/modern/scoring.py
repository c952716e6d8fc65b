"""The test sets as lists of cases, and what it takes to solve one. Tests and benchmarks share it.

A solver here is any function with the arguments of scipy's `minimize` or `least_squares`.
"""

import warnings
from typing import NamedTuple

import numpy as np

import modern
from tests.modern import samples
from tests.modern.samples import problems


class Outcome(NamedTuple):
    solved: bool
    result: object
    calls: int


class Counted:
    def __init__(self, function):
        self.function, self.calls = function, 0

    def __call__(self, x):
        self.calls += 1
        return self.function(x)


class Minimum(NamedTuple):
    """A minimisation. `within` is relative to the minimum, or absolute if that is under 1."""

    name: str
    f: object
    start: object
    minima: tuple
    within: float
    bounds: object = None
    constraints: tuple = ()

    def violation(self, x):
        gaps = [0.0]
        for constraint in self.constraints:
            values = np.atleast_1d(constraint["fun"](x))
            gaps += list(abs(values) if constraint["type"] == "eq" else -values)
        for value, (low, high) in zip(x, self.bounds or (), strict=False):
            gaps += [low - value, value - high]
        return np.max(gaps)

    def attempt(self, solver):
        f, start = Counted(self.f), np.array(self.start, float)
        result = solver(f, start, bounds=self.bounds, constraints=self.constraints)
        near = any(abs(self.f(result.x) - m) <= self.within * max(1, abs(m)) for m in self.minima)
        return Outcome(bool(near and self.violation(result.x) < 1e-5), result, f.calls)

    def in_units(self, unit):
        return self._replace(
            f=lambda z: self.f(z * unit),
            start=self.start / unit,
            bounds=self.bounds and (np.array(self.bounds) / unit[:, None]).tolist(),
            constraints=[c | {"fun": lambda z, c=c: c["fun"](z * unit)} for c in self.constraints],
        )


class Regression(NamedTuple):
    """A fit, which is solved when every parameter has six certified digits."""

    name: str
    residuals: object
    start: object
    certified: object

    def attempt(self, solver):
        residuals = Counted(self.residuals)
        result = solver(residuals, self.start)
        return Outcome(problems.lre(result.x, self.certified) >= 6, result, residuals.calls)

    def in_units(self, unit):
        return Regression(
            self.name, lambda z: self.residuals(z * unit), self.start / unit, self.certified / unit
        )


def attempt(case, solver):
    """The problems overflow at wild trial points, and the peers warn of much besides."""
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        return case.attempt(solver)


def rescaled(cases, seed=0):
    """Each variable in a unit of its own, a random power of ten from 1e-6 to 1e6."""
    random = np.random.default_rng(seed)
    return [case.in_units(10.0 ** random.integers(-6, 7, len(case.start))) for case in cases]


def moved(cases, seed=0):
    """Each entry of each start multiplied by a random factor, typically 10% from 1."""
    random = np.random.default_rng(seed)
    return [c._replace(start=c.start * random.lognormal(0, 0.1, len(c.start))) for c in cases]


def nist():
    return [
        Regression(f"{data.name}-{k}", data.residuals, start, data.certified)
        for data in map(problems.load_nist, problems.NIST_FORMULAS)
        for k, start in enumerate(data.starts, 1)
    ]


def mgh():
    return [Minimum(p.name, p.f, p.x0, (p.f_min, *p.local_minima), 1e-6) for p in problems.MGH]


def more_mgh():
    return [Minimum(f"MGH{k}", p.f, p.start, p.minima, 1e-6) for k, p in samples.MGH.items()]


def hs():
    def constraints(p):
        return [{"type": "eq", "fun": h} for h in p.h] + [{"type": "ineq", "fun": g} for g in p.g]

    return [
        Minimum(p.name, p.f, p.x0, (p.f_min,), 1e-4, p.bounds, constraints(p)) for p in problems.HS
    ]


def more_hs():
    return [
        Minimum(f"HS{k}", p.f, p.start, (p.minimum, *p.others), 1e-4, p.limits, p.constraints)
        for k, p in samples.HS.items()
    ]


def held_out_error(forecast, name, dropped=0):
    """The mean absolute error, in per cent, of forecast(series, period, h) on the last two years.

    The last `dropped` years are left out altogether.
    """
    y, period = problems.load_series(name), problems.SERIES_PERIODS[name]
    y, h = y[: y.size - dropped * period], 2 * period
    return 100 * np.mean(np.abs(forecast(y[:-h], period, h) / y[-h:] - 1))


def earlier_origins():
    """Each series with 2, 4 and 6 years dropped, where that leaves three or more to learn from."""
    return [
        (name, dropped)
        for name, period in problems.SERIES_PERIODS.items()
        for dropped in (2, 4, 6)
        if problems.load_series(name).size >= (dropped + 5) * period
    ]


def winters_forecast(series, period, h):
    return modern.winters(series, period).forecast(h)


def statsmodels_forecast(series, period, h):
    from statsmodels.tsa.holtwinters import ExponentialSmoothing

    with warnings.catch_warnings(action="ignore"):
        model = ExponentialSmoothing(series, trend="add", seasonal="mul", seasonal_periods=period)
        return model.fit().forecast(h)
