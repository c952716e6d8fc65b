"""The sentences that open a diff: whether the answers differ, and the main cause."""

from collections.abc import Sequence

import golden
from tesis._diff import Cause, main_causes, same_value
from tesis._report.runs.words import digits_to_tell, number, point
from tesis._runs import MODERN, Outcome


def verdict(causes: Sequence[Cause]) -> str:
    left, right = causes[0].outcome, causes[-1].outcome
    main = main_causes(causes)
    if not main:
        return f"{_same(left, right)} {_work(left, right)}".strip()
    others = [credit.name for credit in main[1:] if credit.name in left.task.bugs]
    as_well = f" Mending {' or '.join(others)} does as much." if others else ""
    why = _why(main[0].name, main[0].outcome, _end(main[0].outcome, left, right))
    return (
        f"{_side(left, right).capitalize()} {_ends(left)} at {_end(left, left, right)}, and "
        f"{_side(right, left)} {_ends(right)} at {_end(right, left, right)}. {why}{as_well}"
    )


def _side(run: Outcome, other: Outcome) -> str:
    if MODERN in (run.machine, other.machine):
        return MODERN if run.machine == MODERN else "the original"
    return f"the run on {run.machine}"


def _ends(run: Outcome) -> str:
    return "ends" if run.converged else "stops without converging"


def _end(run: Outcome, left: Outcome, right: Outcome) -> str:
    """A run's value or, where the two sides have the same value, its point."""
    if same_value(left, right):
        return point(run.x, digits_to_tell(left.x, right.x, least=4))
    value = number(run.shown(run.f), digits_to_tell([left.f], [right.f], least=5))
    if value == "none":
        return "a point where f has no value"
    return f"a value of {value}" if run.task.maximize else f"f = {value}"


def _same(left: Outcome, right: Outcome) -> str:
    if not (left.converged or right.converged):
        return "Neither side converges, and both stop at the same point."
    for run, other in ((left, right), (right, left)):
        if not run.converged:
            return (
                f"Both sides reach the same answer, though {_side(run, other)} does not converge."
            )
    return "Both sides reach the same answer."


def _work(left: Outcome, right: Outcome) -> str:
    if "deck" in left.task.arguments and right.machine == MODERN:
        return ""  # A deck's job can hold many searches, and modern makes one.
    theirs = f"{right.calls - right.check_calls:,}"
    if right.check_calls:
        theirs += f" to search and {right.check_calls:,} more to check its answer"
    return (
        f"{_side(left, right).capitalize()} takes {left.calls:,} call{'s' * (left.calls != 1)} of "
        f"the function, and {_side(right, left)} takes {theirs}."
    )


def _why(name: str, run: Outcome, end: str) -> str:
    if name in run.task.bugs:
        summary = next(entry.summary for entry in golden.ledger(run.task.work) if entry.id == name)
        return f"The main cause is the bug {name}, whose fix alone gives {end}. {summary}"
    otherwise = "the bugs mended too" if run.mended else "no statement changed"
    cause = {
        "arithmetic": f"the arithmetic: the same statements on {run.machine} reach {end}",
        "bugs": f"the bugs together: with all of them mended, the program reaches {end}",
        "tolerances": f"the tolerances: tightened, and with {otherwise}, they give {end}",
        "algorithm": (
            "the algorithm: rewriting the method does more than any change to the arithmetic, the "
            f"bugs or the tolerances, and gives {end}"
        ),
        "problem": "the statement of the problem: only modern is given QP >= 0 as a constraint",
    }[name]
    return f"The main cause is {cause}."
