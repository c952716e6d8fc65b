"""The front page's example: one program on two machines, call by call."""

from itertools import zip_longest
from typing import Any

from tesis._diff import digits
from tesis._runs import Outcome, Task, Visit, run_legacy
from tesis._site.text import MACHINES, shared_length

_TASK = Task("bures/fletcher-powell")
_RIVALS = ("ieee64", "ieee32", "vax", "ibm1130")
_PLACES = 8  # as many as the 1620 kept
_OPENING = 8  # the call, from 0, at which the page opens: the first few after the runs part


def example() -> dict[str, Any]:
    """The record for static/parting.js. The number shown is the first weight of each trial."""
    original = run_legacy(_TASK)
    return {
        "original": MACHINES[original.machine],
        "digits": _PLACES,
        "opening": _OPENING,
        "rivals": [_rival(original, run_legacy(_TASK, machine)) for machine in _RIVALS],
    }


def _rival(left: Outcome, right: Outcome) -> dict[str, Any]:
    ends = (
        f"{MACHINES[run.machine]} ends at {run.x[0]:.{_PLACES}f} after {run.calls} calls"
        for run in (left, right)
    )
    return {
        "id": right.machine,
        "name": MACHINES[right.machine],
        "summary": f"{'; '.join(ends)}.",
        "rows": [_row(a, b) for a, b in zip_longest(left.trials, right.trials)],
    }


def _row(left: Visit | None, right: Visit | None) -> dict[str, Any]:
    a, b = (f"{visit.x[0]:.{_PLACES}f}" if visit else "" for visit in (left, right))
    shared = shared_length(a, b)
    return {
        "left": [a[:shared], a[shared:]] if left else None,
        "right": [b[:shared], b[shared:]] if right else None,
        "digits": min(digits(left.x[0], right.x[0]), _PLACES) if left and right else None,
    }
