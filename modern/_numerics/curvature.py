"""Newton's step for a Hessian that may be indefinite, singular or badly scaled."""

import numpy as np
from scipy.linalg.lapack import dsyev

from .._result import Array


def principal_axes(H: Array, Z: Array) -> tuple[Array, Array]:
    """Curvatures λ and axes V within the span of Z, with V'HV = diag(λ).

    The diagonal is scaled to 1 first, so that the units of the variables play no part.
    """
    if not Z.size:
        return np.zeros(0), Z
    B = Z.T.dot(np.where(np.isfinite(H), H, 0.0)).dot(Z)
    B = np.where(np.isfinite(B), B, 0.0)
    diagonal = np.abs(B.diagonal())
    scale = np.sqrt(np.maximum(diagonal, 1e-24 * np.abs(B).max(initial=0.0)))
    scale[scale == 0] = 1.0
    curvatures, V, _ = dsyev(B / scale / scale[:, None])
    return curvatures, (Z / scale).dot(V)


def newton_step(g: Array, curvatures: Array, axes: Array) -> Array:
    """-H⁻¹g with each curvature made positive, which always leads downhill."""
    return np.asarray(-axes.dot(g.dot(axes) / np.maximum(np.abs(curvatures), 1e-12)))
