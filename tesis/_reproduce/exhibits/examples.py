"""The worked examples, which no listed program made. We work them again in double precision.

Each step starts from the numbers that the author printed for the step before. So one slip costs
one cell, and not every cell after it. His mistakes of method are kept, as a program's bugs are.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

import golden
from tesis._reproduce.exhibits.cells import Cells, Output, Setup, named, unprinted

Array = NDArray[np.float64]

_X = np.array([-5.0, -3, -1, 1, 3, 5])  # where Arias's six observations were made
_LAMBDA = 0.001


def compute(name: str, _setup: Setup) -> Output:
    return Output(dict(_EXAMPLES[name]()))


def _printed(exhibit: str, name: str) -> Array:
    """The published numbers of one vector or matrix, row after row."""
    cells = golden.exhibit(exhibit).cells
    return np.array([c.expected for c in cells if c.row.partition(" row ")[0] == name], float)


def _cells(name: str, numbers: ArrayLike) -> Cells:
    """A vector or a matrix, with its rows and columns counted from 1."""
    for index, number in np.ndenumerate(np.asarray(numbers, float)):
        row = f"{name} row {index[0] + 1}" if len(index) == 2 else name
        yield f"{row}, {index[-1] + 1}", unprinted(float(number))


def _model(theta: Array) -> Array:
    return np.asarray(theta[0] + theta[1] * np.exp(theta[2] * _X))


def _gauss_printed(name: str) -> Array:
    return _printed("arias/gauss-example", name)


def _printed_z() -> Array:
    return np.column_stack([np.ones(6), _gauss_printed("Z").reshape(6, 2)])


def _normal_equations() -> tuple[Array, Array]:
    """Z'Z and Z'(y - f), from the printed Z and f. Both of Arias's examples start from them."""
    z = _printed_z()
    return z.T @ z, z.T @ (_gauss_printed("y") - _gauss_printed("f"))


def _gauss() -> Cells:
    start = _gauss_printed("start")
    growth = np.exp(start[2] * _X)
    # The last column should have the factor θ2 (arias-gauss-example).
    yield from _cells("Z", np.column_stack([np.ones(6), growth, _X * growth]))
    yield from _cells("Z'", _printed_z().T)
    matrix, gradient = _normal_equations()
    yield from _cells("Z'Z", matrix)
    yield from _cells("f", _model(start))
    yield from _cells("step", np.linalg.solve(matrix, gradient))
    yield from _cells("new point", start + _gauss_printed("step"))


def _marquardt() -> Cells:
    def printed(name: str) -> Array:
        return _printed("arias/marquardt-example", name)

    start, (matrix, gradient) = _gauss_printed("start"), _normal_equations()
    scales = np.linalg.norm(matrix, axis=1)  # arias-example-scales
    yield from _cells("scaled matrix", matrix / np.outer(scales, scales))
    yield from _cells("scaled gradient", gradient / scales)
    damped = (1 + _LAMBDA) * np.eye(3)
    damped[damped == 0] = printed("scaled matrix")
    yield from _cells("inverse", np.linalg.inv(damped))
    yield from _cells("scaled step", printed("inverse").reshape(3, 3) @ printed("scaled gradient"))
    yield from _cells("step", printed("scaled step") / scales)
    yield from _cells("new point", start + printed("step"))
    for row, theta in (("start", start), ("new point", printed("new point")[:3])):
        residuals = _gauss_printed("y") - _model(theta)
        yield f"{row}, S", unprinted(float(residuals @ residuals))


def _tolerance() -> Cells:
    """As Donolo works it, which is not as his formula says (donolo-tolerance-example)."""

    def printed(name: str) -> Array:
        return _printed("donolo/tolerance-example", name)

    vertices = printed("vertices").reshape(5, 4)
    yield from _cells("largest", vertices.max(axis=0))
    yield from _cells("sum", vertices.sum(axis=0))
    yield from _cells("rest", printed("sum") - printed("largest"))
    yield from _cells("centroid", printed("rest") / len(vertices))
    # The formula's factor, (m + 1)/(n + 1), is 1 here.
    yield "result, tolerance", unprinted(float(np.linalg.norm(vertices - printed("centroid"))))


def _multipliers() -> Cells:
    """Each equation is one component of the Lagrangian's gradient at the optimum of problem 7.1."""
    x1, x2 = _printed("donolo/multipliers", "point").tolist()
    equations = {
        "equation a": (4, 2 * x1 - 10, -2 * x1),
        "equation b": (-2 * x2, 2 * x2 - 10, -2 * x2),
    }
    for row, coefficients in equations.items():
        yield from named(row, ("constant", "mu1", "v1"), map(unprinted, coefficients))
    system = np.array([_printed("donolo/multipliers", row) for row in equations])
    solution = np.linalg.solve(system[:, 1:], -system[:, 0])
    yield from named("result", ("mu1", "v1"), map(unprinted, solution.tolist()))


_EXAMPLES: dict[str, Callable[[], Cells]] = {
    "gauss-example": _gauss,
    "marquardt-example": _marquardt,
    "tolerance-example": _tolerance,
    "multipliers": _multipliers,
}
