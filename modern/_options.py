"""The options of a run, checked and with their defaults filled in."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from ._line_search import LINE_SEARCHES
from ._problem.arguments import choice, count, per_variable
from ._problem.objective import Options


def read_options(
    options: Any, n: int, method: str, line_search: str | None, tol: Any = None
) -> Options:
    """`line_search` is the method's default, or None if it makes no line searches."""
    if options is not None and not isinstance(options, Mapping):
        raise TypeError(f"options must be a dict, not {options!r:.60}")
    known = ["maxiter", "maxfev", "tol", "step", "disp"]
    known += ["line_search"] if line_search else []
    known += ["maxcev"] if method == "flexible-tolerance" else []
    # An option set to None asks for nothing, so it is accepted even if it is unknown.
    given = {} if tol is None else {"tol": tol}
    given |= {name: value for name, value in (options or {}).items() if value is not None}
    for name in given:
        if name not in known:
            raise ValueError(f"{method} has no option {name!r}; it takes {', '.join(known)}")
    tol, step = given.get("tol", 1e-8), given.get("step")
    if not isinstance(tol, (float, Real)) or not 0 < float(tol) < 1:
        raise ValueError(f"tol must be a number between 0 and 1, not {tol!r}")
    if step is not None:
        step = per_variable(step, n, "step")
        if not np.all((step > 0) & np.isfinite(step)):
            raise ValueError(f"step must be positive and finite, not {given['step']!r}")
    line_search = given.get("line_search", line_search or "dsc")
    maxfev = count(given.get("maxfev", 20 * (n + 1) * (n + 500)), "maxfev", 1)
    return Options(
        maxiter=count(given.get("maxiter", 2000 * (n + 1)), "maxiter", 0),
        maxfev=maxfev,
        maxcev=count(given.get("maxcev", 10 * maxfev), "maxcev", 2),
        tol=float(tol),
        step=step,
        line_search=choice(line_search, LINE_SEARCHES, "line_search"),
        disp=bool(given.get("disp")),
    )
