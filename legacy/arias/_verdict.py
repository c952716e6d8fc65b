"""Tells, after the run, whether it ended at a least sum of squares (arias-verdict).

The listings cannot. At the minimum rounding may make them report a failure or divide by zero, and
far from it they may announce a solution. We take one Gauss-Newton step in binary64 from the last
point, and see what is left to gain. The point, the counts and the printout stay as they were.
"""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from legacy._formula.formula import Formula
from legacy._runner.problem import Problem, probe
from legacy._runner.run import Run
from legacy.fortran._core import Words

_PLAIN = ("budget", "maxfun", "small-sum")  # these reasons need no second opinion
_NO_GAIN = 1e-4  # of the sum of squares
_NO_MOVE = 1e-4  # of a parameter
_ROUNDING = 1e-7  # of the data, in single precision
_LOWER = 1e-3  # of the sum of squares
_DISTANT = 0.03  # of a parameter


class _Step(NamedTuple):
    move: Words
    gain: float  # the share of the sum of squares that it promises to remove
    noise: Words  # the move in each parameter that rounding hides; infinite if it has no effect


def judged(run: Run, tolerance: ArrayLike) -> Run:
    """The run with `converged` put right. `tolerance` is the error allowed in each parameter."""
    if run.stop in _PLAIN or not math.isfinite(run.f):
        return run
    fit, b = run.problem, np.array(run.x)
    with np.errstate(all="ignore"):
        step = _gauss_newton(fit, b)
        if step is None:
            return run
        if not run.converged:
            if not _settled(b, step):
                return run
            message = f"{run.message}; but no point nearby fits better"
            return replace(run, converged=True, message=message)
        distant = np.maximum(_DISTANT * abs(b) + step.noise, 10 * np.asarray(tolerance))
        better = _better_point(fit, b, step.move, distant)
    if better is None:
        return run
    message = (
        f"the program announced a solution, as {run.message}, but the sum of squares is lower at "
        f"({', '.join(f'{v:.5g}' for v in better)}); start again from there"
    )
    return replace(run, converged=False, stop="stalled", message=message)


def _settled(b: Words, step: _Step) -> bool:
    still = (abs(step.move) <= _NO_MOVE * abs(b) + step.noise).all()
    return bool(np.isfinite(step.noise).all() and (still or step.gain <= _NO_GAIN))


def _better_point(fit: Problem, b: Words, move: Words, distant: Words) -> Words | None:
    """A point along the step that is both distant and clearly lower."""
    here = np.linalg.norm(_residuals(fit, b))
    for halvings in range(30):
        trial: Words = np.clip(b + move / 2**halvings, fit.lower or -np.inf, fit.upper or np.inf)
        if (abs(trial - b) <= distant).all():
            break
        if np.linalg.norm(_residuals(fit, trial)) < here * math.sqrt(1 - _LOWER):
            return trial
    return None


def _gauss_newton(fit: Problem, b: Words) -> _Step | None:
    """The step from b, in the parameters that no bound holds. None if the model has no slope."""
    low, high = np.array(fit.lower or -np.inf), np.array(fit.upper or np.inf)
    r, columns = _residuals(fit, b), []
    size = np.maximum(abs(b), 1e-3 * abs(np.array(fit.start)))
    for move in np.diag(1e-6 * np.where(size > 0, size, 1.0)):
        ahead, behind = np.clip(b + move, low, high), np.clip(b - move, low, high)
        columns.append((_residuals(fit, ahead) - _residuals(fit, behind)) / (ahead - behind).sum())
    slopes = np.stack(columns, axis=1)
    lengths = np.linalg.norm(slopes, axis=0)
    if not (np.isfinite(lengths).all() and np.isfinite(r @ r)):
        return None
    room = np.where(r @ slopes > 0, b - low, high - b)  # on the downhill side
    free = (lengths > 0) & (room > 10 * _NO_MOVE * size)
    step = np.zeros(b.size)
    step[free] = np.linalg.lstsq(slopes[:, free] / lengths[free], -r, 1e-8)[0] / lengths[free]
    gain = float(np.sum((slopes @ step) ** 2) / (r @ r))
    return _Step(step, gain, _ROUNDING * np.linalg.norm(fit.y) / lengths)


def _residuals(fit: Problem, b: Words) -> Words:
    """NaN where the model has no value."""
    model: Any = fit.model
    x, y = np.array(fit.x), np.array(fit.y)
    if isinstance(model, Formula):
        return np.asarray(model(b, x) - y)
    return np.asarray([probe(model, at, *b) for at in x] - y)
