"""The methods by name, and the small problems that many tests share."""

import numpy as np
import pytest

SEARCHING = ["steepest", "newton", "dfp", "fletcher", "powell", "dsc", "friedman-savage"]
MINIMISERS = [*SEARCHING, "hooke-jeeves", "flexible-tolerance"]
FITS = ["marquardt", "gauss-newton", "powell"]
LINE_SEARCHES = ["dsc", "golden", "wolfe"]

each_minimiser = pytest.mark.parametrize("method", MINIMISERS)
each_fit = pytest.mark.parametrize("method", FITS)

T = np.arange(1.0, 7.0)
NOISE = np.array([0.1, -0.2, 0.05, 0.15, -0.1, 0.02])


def q(x):
    return (x[0] - 0.5) ** 2 + (x[1] - 2.5) ** 2


def tilted(x):
    """Least, 1, at (1, -2). Its valley runs across the axes."""
    a, b = x[0] - 1, x[1] + 2
    return np.cosh(a + b) + 2 * (a - b / 2) ** 2


def rosenbrock(x):
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2


def decay(b):
    return b[0] * np.exp(-b[1] * T) - 3 * np.exp(-T / 2)


class Recorded:
    """A function that keeps the points it is called at, and its values there."""

    def __init__(self, function):
        self.function, self.points, self.values = function, [], []

    def __call__(self, x):
        self.points.append(x)
        self.values.append(self.function(x))
        return self.values[-1]
