"""Starts near a given one. They are chosen in the same way every time."""

import math
from contextlib import suppress

import legacy
from tesis._runs import Task
from tesis._runs.outcome import Point

NUDGE = 1e-3
_GOLDEN = (math.sqrt(5) - 1) / 2  # Its multiples spread evenly, and never repeat.


def extra_run(task: Task) -> suppress:
    """For a run that the user did not ask for. It is given up if the program refuses its start, or
    if it takes a user's Python function to a point where that raises.
    """
    given = task.arguments
    parts = [given.get("objective"), given.get("model")]
    parts += [*given.get("equalities", ()), *given.get("inequalities", ())]
    python = any(callable(part) and not isinstance(part, legacy.Formula) for part in parts)
    return suppress(Exception if python else legacy.InputError)


def nearby_starts(problem: legacy.Problem, count: int) -> list[Point]:
    """Each variable moves by between half of NUDGE and all of it, as a share of its size.

    The first start moves every variable outwards and the second inwards. In the others the
    directions are mixed. A zero moves up, and no variable passes a bound.
    """
    start = problem.start
    n, unit = len(start), min(max(map(abs, start)) or 1.0, 1.0)
    lower, upper = problem.lower or (-math.inf,) * n, problem.upper or (math.inf,) * n

    def moved(k: int, i: int) -> float:
        size = NUDGE * (1 + (k * n + i + 1) * _GOLDEN % 1) / 2
        inwards = (k + ((k // 2) & (i % 3 + 1)).bit_count()) % 2
        move = start[i] * size * (-1) ** inwards or unit * size
        tries = (float(f"{start[i] + way * move:.8g}") for way in (1, -1))  # short enough to type
        return next((x for x in tries if lower[i] <= x <= upper[i]), start[i])

    return [tuple(moved(k, i) for i in range(n)) for k in range(count)]
