"""The sentences that open a diff: whether the answers differ, why, and how sure that is."""

import math
from collections.abc import Iterator

import golden
from tesis._catalog import CONSTRAINT
from tesis._diff import Diff, same_answer, same_value
from tesis._message import Message, counted, joined
from tesis._report.runs.words import digits_to_tell, number, point
from tesis._runs import MODERN, Outcome

TWO_MINIMA = Message(
    "The runs end at different local minima. Both are true minima, and neither method searches for "
    "the lowest."
)


def verdict(diff: Diff) -> Message:
    return joined(_sentences(diff))


def _sentences(diff: Diff) -> Iterator[str]:
    left, right, finding = diff.left, diff.right, diff.verdict.finding
    if diff.stable is False:
        yield _unstable(diff)
        yield Message("What follows is true of this start, and may not be true of the problem.")
    if finding == "same":
        yield from _same(left, right)
        return
    if finding in ("infeasible", "unbounded", "levels off"):
        yield _no_minimum(finding, left)
        return
    yield from (_ending(run, diff) for run in (left, right))
    if diff.two_minima:
        yield TWO_MINIMA
    if diff.verdict.cause is None:
        yield Message("There is no main cause, since modern gives no answer to measure against.")
    else:
        yield from _why(diff, *diff.verdict.cause)
    if diff.as_well:
        yield counted(
            "Mending {bugs} does as much.",
            "Mending any one of these does as much: {bugs}.",
            len(diff.as_well),
            bugs=", ".join(diff.as_well),
        )


def _unstable(diff: Diff) -> Message:
    counts = {"starts": diff.starts, "other": diff.starts - diff.same}
    if diff.verdict.finding == "same":
        return Message(
            "The two sides agree from this start, but whether there is a difference is within what "
            "the start alone changes: of {starts} starts within 0.1% of this one, {other} gave "
            "another verdict.",
            **counts,
        )
    if diff.always_apart:
        return Message(
            "The cause of the difference is within what the start alone changes: of {starts} "
            "starts within 0.1% of this one, {other} gave another cause.",
            **counts,
        )
    return Message(
        "The difference is within what the start alone changes: of {starts} starts within 0.1% of "
        "this one, {other} gave another verdict.",
        **counts,
    )


def _no_minimum(finding: str, left: Outcome) -> Message:
    if finding == "infeasible":
        return Message(
            "The problem appears to be infeasible: neither the original nor modern finds a point "
            "that meets all the constraints. So there is no answer to compare, and no main cause."
        )
    if finding == "levels off":
        return Message(
            "The problem has no optimum: the function goes on improving as the point runs off "
            "without bound. So there is no answer to compare, and no main cause."
        )
    if left.task.maximize:
        return Message(
            "The problem is unbounded: the objective rises without limit. So there is no answer to "
            "compare, and no main cause."
        )
    return Message(
        "The problem is unbounded: f falls without limit. So there is no answer to compare, and no "
        "main cause."
    )


def _side(run: Outcome, other: Outcome) -> Message:
    """The subject of a sentence."""
    if MODERN not in (run.machine, other.machine):
        return Message("The run on {machine}", machine=run.machine)
    return Message("Modern") if run.machine == MODERN else Message("The original")


def _ending(run: Outcome, diff: Diff) -> Message:
    side, end = _side(run, diff.right if run is diff.left else diff.left), _end(run, diff)
    if not math.isfinite(run.f):
        return Message("{side} fails before it has any value.", side=side)
    if run.converged:
        return Message("{side} ends at {end}.", side=side, end=end)
    return Message("{side} stops without converging at {end}.", side=side, end=end)


def _end(run: Outcome, diff: Diff) -> str:
    """A run's value or, where the two sides have the same value, its point."""
    left, right = diff.left, diff.right
    place = point(run.x, digits_to_tell(left.x, right.x, least=4))
    cause = diff.verdict.cause
    if same_value(left, right) and (cause is None or same_answer(cause.outcome, right)):
        return place
    value = number(run.shown(run.f), digits_to_tell([left.f], [right.f], least=5))
    if diff.two_minima:
        return Message("{point}, with a value of {value}", point=place, value=value)
    return Message("a value of {value}", value=value) if run.task.maximize else f"f = {value}"


def _same(left: Outcome, right: Outcome) -> Iterator[Message]:
    if not (left.converged or right.converged):
        yield Message("Neither side converges, and both stop at the same point.")
    else:
        yield Message("Both sides reach the same answer.")
        for run, other in ((left, right), (right, left)):
            if not run.converged:
                yield Message("{side} does not converge there.", side=_side(run, other))
    if "deck" in left.task.arguments and right.machine == MODERN:
        return  # A deck's job can hold many searches, and modern makes one.
    for run, other in ((left, right), (right, left)):
        side, calls = _side(run, other), run.calls - run.check_calls
        if run.check_calls:
            yield Message(
                "{side} takes {calls:,} to search and {check:,} more to check its answer.",
                side=side,
                calls=calls,
                check=run.check_calls,
            )
        else:
            yield counted(
                "{side} takes {count:,} call of the function.",
                "{side} takes {count:,} calls of the function.",
                calls,
                side=side,
            )


def _why(diff: Diff, name: str, run: Outcome) -> Iterator[str]:
    end = _end(run, diff)
    if diff.right.machine != MODERN:
        yield Message("The main cause is the arithmetic, since nothing else differs.")
        return
    if name in run.task.bugs:
        yield Message(
            "The main cause is the bug {bug}, whose fix alone gives {end}.", bug=name, end=end
        )
    else:
        yield _cause(name, run, end)
    if diff.verdict.finding == "nears":
        yield Message("That closes most of the gap, and no change to the listing closes all of it.")
    if not run.converged:
        yield Message("That run ends there without passing its own test of convergence.")
    yield from (entry.summary for entry in golden.ledger(run.task.work) if entry.id == name)


def _cause(name: str, run: Outcome, end: str) -> Message:
    if name == "arithmetic":
        return Message(
            "The main cause is the arithmetic: the same statements on {machine} reach {end}.",
            machine=run.machine,
            end=end,
        )
    if name == "bugs":
        return Message(
            "The main cause is the bugs together: with all of them mended, the program reaches "
            "{end}.",
            end=end,
        )
    if name == "tolerances" and run.mended:
        return Message(
            "The main cause is the tolerances: tightened, and with the bugs mended too, they give "
            "{end}.",
            end=end,
        )
    if name == "tolerances":
        return Message(
            "The main cause is the tolerances: tightened, and with no statement changed, they give "
            "{end}.",
            end=end,
        )
    if name == "algorithm":
        return Message(
            "The main cause is the algorithm: the rewritten method gives {end}, and no change to "
            "the arithmetic, the bugs or the tolerances converges to that.",
            end=end,
        )
    return Message(
        "The main cause is the statement of the problem: only modern is given {constraint} as a "
        "constraint.",
        constraint=CONSTRAINT,
    )
