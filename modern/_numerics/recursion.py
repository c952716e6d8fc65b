"""Winters' recursion, compiled. It has a file of its own so that numba is imported late."""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from .._result import Array


def _compiled(function: Callable[..., Any]) -> Any:
    try:
        return numba.njit(cache=True, error_model="numpy")(function)
    except RuntimeError:  # No cache folder can be written, so compile in every process.
        return numba.njit(error_model="numpy")(function)


def _smooth(y: Array, state: Array, weights: Array, warmup: int, fitted: Array) -> Any:
    """Run the series once for each row of `weights`, which are (level, seasonal, trend).

    `state` is S, A and the L factors F. Returns each run's sum of squared one-step errors after
    the warm-up, and the first run's final state. `fitted`, unless empty, gets its forecasts.
    The runs advance side by side, so that the processor works on several at once.
    """
    K, L = len(weights), state.size - 2
    a, b, c = weights[:, 0].copy(), weights[:, 1].copy(), weights[:, 2].copy()
    S, A, factors = np.full(K, state[0]), np.full(K, state[1]), np.empty((L, K))
    for j in range(L):
        factors[j, :] = state[2 + j]
    squares, j = np.zeros(K), 0
    for t in range(y.size):
        F, value = factors[j], y[t]
        if fitted.size:
            fitted[t] = (S[0] + A[0]) * F[0]
        counts = 1.0 if t >= warmup else 0.0
        for k in range(K):
            expected = S[k] + A[k]
            squares[k] += counts * (value - expected * F[k]) ** 2
            level = a[k] * value / F[k] + (1 - a[k]) * expected
            F[k] = b[k] * value / level + (1 - b[k]) * F[k]
            A[k] = c[k] * (level - S[k]) + (1 - c[k]) * A[k]
            S[k] = level
        j = j + 1 if j + 1 < L else 0
    for k in range(K):
        if not squares[k] < np.inf:
            squares[k] = np.inf
    return squares, (S[0], A[0], factors[:, 0])


smooth = _compiled(_smooth)
