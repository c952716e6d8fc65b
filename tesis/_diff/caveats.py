"""Where the original and modern are not asked quite the same thing."""

from collections.abc import Iterable, Iterator

from tesis._catalog import RESTATED
from tesis._message import Message, joined
from tesis._runs.outcome import MODERN, Outcome
from tesis._runs.series import has_winters_model, smoothed


def mismatch(left: Outcome, right: Outcome) -> str | None:
    """Say so if a legacy run, and another run of the same task, minimise different functions."""
    if right.machine != MODERN:
        return None
    if left.task.kind == "series":
        return _series_mismatch(left, right)
    if right.task.restated:
        return joined([Message("The two sides solve different problems."), RESTATED["reactor"]])
    return None


def caveats(left: Outcome, right: Outcome) -> Iterator[str]:
    """What else a reader must know before comparing a legacy run with modern's."""
    if right.machine != MODERN:
        return
    task, old, new = left.task, left.problem, right.problem
    if task.record.penalty and old.lower:
        yield Message(
            "The original first minimises another function: the sum of squares with a penalty near "
            "the bounds, which it drops before it ends. Modern has no penalty."
        )
    if "deck" in task.arguments:
        yield Message("The original's calls are those of all the searches in its job.")
    if task.kind == "fit" and (old.lower, old.upper) != (new.lower, new.upper):
        yield Message("The original has set some bounds of its own, and its printout shows them.")
    if (old.equalities or old.inequalities) and task.maximize:
        yield Message(
            "The original accepts a point that misses the constraints by less than its tolerance, "
            "so its value can lie above the true maximum. Read it together with the violation."
        )
    elif old.equalities or old.inequalities:
        yield Message(
            "The original accepts a point that misses the constraints by less than its tolerance, "
            "so its value can lie below the true minimum. Read it together with the violation."
        )


def starts_differ(outcomes: Iterable[Outcome]) -> str | None:
    """Say so if some runs of a deck ended before its last start."""
    if len({outcome.problem.start for outcome in outcomes}) == 1:
        return None
    return Message(
        "These runs ended on different starts of the deck, so a change in f may come from the "
        "start alone. To compare like with like, leave one start in the deck."
    )


def _series_mismatch(left: Outcome, right: Outcome) -> str | None:
    hers, ours = left.problem.warm_up, smoothed(right.problem, right.problem.start).warmup
    reasons = [] if has_winters_model(left) else [RESTATED["series"]]
    if hers != ours:
        reasons.append(
            Message(
                "The listing scores its forecasts after the first {hers} values, and modern after "
                "the first {ours}.",
                hers=hers,
                ours=ours,
            )
        )
    opening = Message("The two sides minimise different functions.")
    return joined([opening, *reasons]) if reasons else None
