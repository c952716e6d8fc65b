"""Winters' recursion, compiled. It has a file of its own so that numba is imported late."""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from ._result import Array


def _compiled(function: Callable[..., Any]) -> Any:
    try:
        return numba.njit(cache=True, error_model="numpy")(function)
    except RuntimeError:  # No cache folder can be written, so compile in every process.
        return numba.njit(error_model="numpy")(function)


def _smooth(y: Array, state: Array, weights: Array, warmup: int, fitted: Array) -> Any:
    """Run the series once for each row of `weights`, which are (level, seasonal, trend).

    `state` is S, A and the L factors F. Returns each run's sum of squared one-step errors after
    the warm-up, and the last run's final state. `fitted`, unless empty, gets its forecasts.
    """
    squares, end = np.empty(len(weights)), state.copy()
    F = end[2:]
    for k in range(len(weights)):
        a, b, c = weights[k, 0], weights[k, 1], weights[k, 2]
        for j in range(state.size):
            end[j] = state[j]
        S, A, total, j = state[0], state[1], 0.0, 0
        for t in range(y.size):
            forecast = (S + A) * F[j]
            if fitted.size:
                fitted[t] = forecast
            if t >= warmup:
                total += (y[t] - forecast) ** 2
            level = a * y[t] / F[j] + (1 - a) * (S + A)
            F[j] = b * y[t] / level + (1 - b) * F[j]
            A = c * (level - S) + (1 - c) * A
            S = level
            j = j + 1 if j + 1 < F.size else 0
        squares[k] = total if total < np.inf else np.inf
        end[0], end[1] = S, A
    return squares, end


smooth = _compiled(_smooth)
