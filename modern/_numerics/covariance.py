"""How well the data determine a fit's parameters, from the linear model at the answer.

The covariance is s²(J'J)⁻¹ with s² = r'r/(m - rank), computed from the singular values of J.
Where J has lost rank, some combination of parameters can change without changing the fit. Each
parameter in such a combination has an infinite standard error; the others keep theirs.
"""

import math
from typing import Any

import numpy as np

from .._result import Array
from .linear_model import LinearModel


def statistics(model: LinearModel | None, r: Array, free: Any, precision: float) -> dict[str, Any]:
    """`precision` is the relative error of J. A parameter that is not `free` is a constant."""
    m, n = r.size, free.size
    if model is None:  # J is not finite.
        unknown = np.full((n, n), np.nan)
        stderr = np.full(n, np.nan)
        return {"stderr": stderr, "covariance": unknown, "correlation": unknown.copy(), "rank": 0}
    singular = model.S.tolist()
    rank = sum(value > precision * singular[0] for value in singular)
    V = model.Vt[:rank].T
    W = V / model.S[:rank]
    C = W.dot(W.T)
    spread = np.sqrt(C.diagonal())
    correlation = C / outer(spread)
    scale = (math.sqrt(r.dot(r) / (m - rank)) if m > rank else np.nan) / model.D
    covariance, stderr = C * outer(scale), spread * scale
    if rank < n:
        lost = np.flatnonzero(free & ((V * V).sum(axis=1) < 1 - 1e-10))
        for matrix in (covariance, correlation):
            matrix[lost] = matrix[:, lost] = np.nan
        covariance[lost, lost] = stderr[lost] = np.inf
    return {"stderr": stderr, "covariance": covariance, "correlation": correlation, "rank": rank}


def outer(v: Array) -> Array:
    return np.asarray(v[:, None].dot(v[None]))
