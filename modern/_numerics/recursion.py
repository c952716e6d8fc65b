"""Winters' recursion, compiled. It has a file of its own so that numba is imported late."""

import logging
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from .._result import Array


def _compiled(function: Callable[..., Any]) -> Any:
    try:
        import numba
    except (ImportError, OSError) as error:
        logging.getLogger("modern").warning("Winters' recursion is interpreted: %s.", error)
        return function
    # On Windows, numba's own test of a folder that it may not write never ends (CPython 66305).
    folder = Path(numba.config.CACHE_DIR or Path(__file__).parent / "__pycache__")
    try:
        return numba.njit(cache=os.name != "nt" or _writable(folder), error_model="numpy")(function)
    except RuntimeError:  # No cache folder can be written, so compile in every process.
        return numba.njit(error_model="numpy")(function)


def _writable(folder: Path) -> bool:
    try:
        (probe := folder / os.urandom(6).hex()).mkdir(parents=True)
        probe.rmdir()
    except OSError:
        return False
    return True


def smooth(y: Array, state: Array, weights: Array, warmup: int, fitted: Array) -> Any:
    """Run the series once for each row of `weights`, which are (level, seasonal, trend).

    `state` is S, A and the L factors F. Returns each run's sum of squared one-step errors after
    the warm-up, and the first run's final state. `fitted`, unless empty, gets its forecasts.
    """
    # The arrays are made here, because numba takes seconds to compile numpy's constructors.
    work = np.zeros((4 + state.size, len(weights)))
    work[1:4], work[4:] = weights.T, state[:, None]
    with np.errstate(all="ignore"):  # for the interpreter
        _advance(y, work, warmup, fitted)
    return work[0], (float(work[4, 0]), float(work[5, 0]), work[6:, 0])


@_compiled
def _advance(y: Array, work: Array, warmup: int, fitted: Array) -> None:
    """Each column of `work` is a run: its sum of squares, its three weights, S, A and the factors.

    The runs advance side by side, so that the processor works on several at once.
    """
    squares, a, b, c, S, A = work[0], work[1], work[2], work[3], work[4], work[5]
    K, L, j = work.shape[1], work.shape[0] - 6, 0
    for t in range(y.size):
        F, value = work[6 + j], y[t]
        if fitted.size:
            fitted[t] = (S[0] + A[0]) * F[0]
        counts = 1.0 if t >= warmup else 0.0
        for k in range(K):
            expected = S[k] + A[k]
            error = value - expected * F[k]
            squares[k] += counts * (error * error)
            level = a[k] * value / F[k] + (1 - a[k]) * expected
            F[k] = b[k] * value / level + (1 - b[k]) * F[k]
            A[k] = c[k] * (level - S[k]) + (1 - c[k]) * A[k]
            S[k] = level
        j = j + 1 if j + 1 < L else 0
    for k in range(K):
        if not squares[k] < np.inf:
            squares[k] = np.inf
