"""Hooke and Jeeves's pattern search (1961): Farías's method of comparison. It uses values only.

*Explore*: try a step each way in each variable, and keep what helps. After a success, repeat the
whole move at once (the *pattern*) and explore from there, so that the moves lengthen along a
valley. When exploring round the best point fails, halve the steps.

Since the thesis: it has no listing, but its counts of evaluations imply that a failed pattern move
also halved the steps. Here the best point is explored first, as Hooke and Jeeves had it. The steps
are in proportion to each variable, and double during a long run of successes.
"""

import numpy as np

from .._driver import Steps
from .._problem.objective import Objective
from .._result import Array, Point


def explore(objective: Objective, x: Array, f: float, step: Array) -> Point:
    """Each entry of `step` keeps the sign that last helped."""
    for j in range(x.size):
        for _ in range(2):
            trial = x.copy()
            trial[j] += step[j]
            trial = objective.box.clip(trial)
            if trial[j] != x[j] and (value := objective(trial)) < f:
                x, f = trial, value
                break
            step[j] = -step[j]
    return x, f


def hooke_jeeves(objective: Objective, x: Array, f: float) -> Steps:
    step = objective.scale.step.copy()
    while not objective.scale.negligible(step):
        new, value = explore(objective, x, f, step)
        if value >= f:
            step /= 2
        while value < f:
            move, x, f = new - x, new, value
            yield x, f
            if (np.abs(move) < np.abs(step) / 2).all():  # Only rounding is left of the pattern.
                break
            step[np.abs(move) > 8 * np.abs(step)] *= 2
            new, value = explore(objective, *objective.visit(x + move), step)
