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
    """`line_search` is the method's own, or None if it has no use for one."""
    if options is not None and not isinstance(options, Mapping):
        raise TypeError(f"options must be a dict, not {options!r:.60}")
    known = ["maxiter", "maxfev", "tol", "step", *(["line_search"] if line_search else [])]
    given = {} if tol is None else {"tol": tol}
    for name, value in (options or {}).items():
        if name not in known:
            raise ValueError(f"{method} has no option {name!r}; it takes {', '.join(known)}")
        if value is not None:
            given[name] = value
    tol, step = given.get("tol", 1e-8), given.get("step")
    if not isinstance(tol, (float, Real)) or not 0 < float(tol) < 1:
        raise ValueError(f"tol must be a number between 0 and 1, not {tol!r}")
    if step is not None:
        step = per_variable(step, n, "step")
        if not np.all((step > 0) & np.isfinite(step)):
            raise ValueError(f"step must be positive and finite, not {given['step']!r}")
    line_search = given.get("line_search", line_search or "dsc")
    return Options(
        maxiter=count(given.get("maxiter", 2000 * (n + 1)), "maxiter", 0),
        maxfev=count(given.get("maxfev", 20 * (n + 1) * (n + 500)), "maxfev", 1),
        tol=float(tol),
        step=step,
        line_search=choice(line_search, LINE_SEARCHES, "line_search"),
    )
