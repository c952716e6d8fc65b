"""Newton's method with a line search: Barón's NEWREVIS.

Near x, f is about f + g'd + d'Hd/2, which is least at d = -H⁻¹g. Search along that d. Close to a
minimum the whole step is right, and the number of correct digits doubles each time.

Since the thesis: H is split into its eigenvalues, not inverted, and each is made positive, so d
leads downhill where H is indefinite or singular. Barón coded g and H for each function; here
they may be left to differences, at n(n + 1) calls for each H.
"""

from .._driver import Steps
from .._line_search import Line, search
from .._numerics.curvature import newton_step, principal_axes
from .._problem.objective import Objective
from .._result import Array


def newton(objective: Objective, x: Array, f: float) -> Steps:
    longest = objective.options.step
    while True:
        g, H, Z = objective.quadratic(x, f)
        phi = Line(objective, x, f, newton_step(g, *principal_axes(H, Z)), g, slope_ratio=0.9)
        # Where H is nearly singular, the whole step would leap out of the region it describes.
        t = min(1.0, phi.step_for(10 * objective.scale.size(x) if longest is None else longest))
        t, new, f = search(phi, t)
        if t:
            yield new, f
        if objective.scale.negligible(new - x):
            return
        x, longest = new, None
