"""Any of the twelve programs, legacy or modern, run by one call and recorded in one form.

A `Task` is a program and the keyword arguments of its entry point in `legacy`:

    task = Task("baron/powell", {"problem": "II", "step": 0.1})
    run_legacy(task)                          the original, on its own machine
    run_legacy(task, "ieee64", fix=["all"])   on another, with the bugs mended
    run_modern(task)                          compiles and runs nothing of `legacy`
    causes(task)                              the successive runs that lead from one to the other

Each run is an `Outcome`: the result, the `path` of iterates, the `trials` (every evaluation) and,
for a legacy run, the `legacy.Run` itself. The rest reads outcomes: `agreement` and `parting`
compare two, `mismatch` says where they minimise different functions and `caveats` what else
makes them unequal, `function` is f at any point and `surface` tabulates it round their paths,
`standard_errors` finishes a fit, and `forecast` a series. A fit's curve is
`outcome.problem.model(b, x)`.
"""

from tesis._runs._agreement import Parting, agreement, digits, parting
from tesis._runs._causes import Cause, causes
from tesis._runs._caveats import caveats, mismatch
from tesis._runs._fit import standard_errors
from tesis._runs._legacy import run_legacy
from tesis._runs._modern import run_modern
from tesis._runs._outcome import MODERN, Outcome, Visit
from tesis._runs._series import forecast
from tesis._runs._surface import Surface, extent, function, inequalities, surface
from tesis._runs._task import Task

__all__ = [
    "MODERN",
    "Cause",
    "Outcome",
    "Parting",
    "Surface",
    "Task",
    "Visit",
    "agreement",
    "causes",
    "caveats",
    "digits",
    "extent",
    "forecast",
    "function",
    "inequalities",
    "mismatch",
    "parting",
    "run_legacy",
    "run_modern",
    "standard_errors",
    "surface",
]
