"""Any of the twelve programs, legacy or modern, run by one call and recorded in one form.

A `Task` is a program and the keyword arguments of its entry point in `legacy`:

    task = Task("baron/powell", {"problem": "II", "step": 0.1})
    run_legacy(task)                          the original, on its own machine
    run_legacy(task, "ieee64", fix=["all"])   on another, with the bugs mended
    run_modern(task)                          the rewrite; no kernel of `legacy` runs

Each run gives an `Outcome`: the result, the `path` of iterates, the `trials` (every evaluation)
and, for a legacy run, the `legacy.Run` itself. The other functions here take outcomes. `function`
is f at any point, `surface` tabulates it, `route` is the line to draw on it, `standard_errors`
finishes a fit, and `forecast` finishes a series.
"""

from tesis._runs.fit import standard_errors
from tesis._runs.legacy import run_legacy
from tesis._runs.modern import run_modern
from tesis._runs.outcome import MODERN, Outcome, Visit
from tesis._runs.route import route
from tesis._runs.series import forecast
from tesis._runs.surface import Surface, extent, function, inequalities, surface
from tesis._runs.task import Task

__all__ = [
    "MODERN",
    "Outcome",
    "Surface",
    "Task",
    "Visit",
    "extent",
    "forecast",
    "function",
    "inequalities",
    "route",
    "run_legacy",
    "run_modern",
    "standard_errors",
    "surface",
]
