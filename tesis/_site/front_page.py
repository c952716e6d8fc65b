"""The front page's example: one program on two machines, call by call."""

from itertools import zip_longest
from typing import Any

from tesis._diff import digits
from tesis._runs import Outcome, Visit
from tesis._site.live.experiment import outcome_of
from tesis._site.text import shared_length

_PROGRAM = "bures/fletcher-powell"
_RIVALS = ("ieee64", "ieee32", "vax", "ibm1130")
_PLACES = 8  # as many as the 1620 kept
_OPENING = 8  # the call, from 0, at which the page opens: the first few after the runs part


def example() -> dict[str, Any]:
    """The record for static/front_page.js. The number shown is each trial's first weight."""
    original = outcome_of(_PROGRAM, {})
    rivals = [outcome_of(_PROGRAM, {"machine": machine}) for machine in _RIVALS]
    return {
        "original": _ending(original),
        "digits": _PLACES,
        "opening": _OPENING,
        "rivals": [_ending(rival) | {"rows": _rows(original, rival)} for rival in rivals],
    }


def _ending(run: Outcome) -> dict[str, Any]:
    return {"machine": run.machine, "weight": f"{run.x[0]:.{_PLACES}f}", "calls": run.calls}


def _rows(left: Outcome, right: Outcome) -> list[dict[str, Any]]:
    return [_row(a, b) for a, b in zip_longest(left.trials, right.trials)]


def _row(left: Visit | None, right: Visit | None) -> dict[str, Any]:
    a, b = (f"{visit.x[0]:.{_PLACES}f}" if visit else "" for visit in (left, right))
    shared = shared_length(a, b)
    return {
        "left": [a[:shared], a[shared:]] if left else None,
        "right": [b[:shared], b[shared:]] if right else None,
        "digits": min(digits(left.x[0], right.x[0]), _PLACES) if left and right else None,
    }
