"""A problem's equalities as `modern.branch_and_bound` takes them, and its search in a note."""

from typing import Any

from tesis._runs.functions import formula
from tesis._runs.outcome import Outcome
from tesis._words import shortened


def equality(given: object) -> Any:
    """The constraint that a formula is zero. If it has one variable, its roots are searched."""
    import modern

    h = formula(given, strict=True)
    if len(h.variables) != 1:
        return {"type": "eq", "fun": h}
    j = h.size - 1
    return modern.Discrete(j, lambda value: h([0.0] * j + [value]))


def search_notes(result: Any, outcome: Outcome) -> tuple[str, ...]:
    """What branch and bound found, if the result is from such a search."""
    if not result.get("searched"):
        return ()
    variables = ", ".join(outcome.names[j] for j in result.searched)
    note = f"Branch and bound searched the allowed values of {shortened(variables)}, and found "
    if result.improved:
        first = result.descent
        value = outcome.shown(first.fun) + 0.0
        before = f"at f = {value:.6g}" if first.success else "outside the constraints"
        note += f"this point; the descent alone had ended {before}."
    else:
        note += "no better point."
    if result.obstacle:
        note += f" A better one may exist, since {result.obstacle}."
    return (note,)
