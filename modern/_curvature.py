"""Newton's step for a Hessian that may be indefinite, singular or badly scaled."""

import numpy as np

from ._result import Array


def principal_axes(H: Array, Z: Array) -> tuple[Array, Array]:
    """Curvatures λ and axes V within the span of Z, with V'HV = diag(λ).

    The diagonal is scaled to 1 first, so that the units of the variables play no part.
    """
    B = Z.T @ np.where(np.isfinite(H), H, 0.0) @ Z
    B = np.where(np.isfinite(B), B, 0.0)
    diagonal = np.abs(B.diagonal())
    scale = np.sqrt(np.maximum(diagonal, 1e-24 * np.abs(B).max(initial=0.0)))
    scale[scale == 0] = 1.0
    curvatures, V = np.linalg.eigh(B / scale / scale[:, None])
    return curvatures, (Z / scale) @ V


def newton_step(g: Array, curvatures: Array, axes: Array) -> Array:
    """-H⁻¹g with each curvature made positive, which always leads downhill."""
    return -axes @ (g @ axes / np.maximum(np.abs(curvatures), 1e-12))
