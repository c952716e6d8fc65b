"""Where the original and modern are not asked quite the same thing."""

from collections.abc import Iterable, Iterator

from tesis._runs.outcome import MODERN, Outcome
from tesis._runs.series import has_winters_model, smoothed


def mismatch(left: Outcome, right: Outcome) -> str | None:
    """Say so if a legacy run, and another run of the same task, minimise different functions."""
    if right.machine != MODERN:
        return None
    if left.task.kind == "series":
        return _series_mismatch(left, right)
    if right.task.restated:
        return (
            "The two sides solve different problems. The listing puts a false value on the profit "
            "where the heat load QP is negative. Modern is given the constraint QP >= 0 instead, "
            "and keeps to it by flexible tolerance."
        )
    return None


def caveats(left: Outcome, right: Outcome) -> Iterator[str]:
    """What else a reader must know before comparing a legacy run with modern's."""
    if right.machine != MODERN:
        return
    task, old, new = left.task, left.problem, right.problem
    if task.record.penalty and old.lower:
        yield (
            "The original first minimises another function: the sum of squares with a penalty near "
            "the bounds, which it drops before it ends. Modern has no penalty."
        )
    if "deck" in task.arguments:
        yield "The original's calls are those of all the searches in its job."
    if task.kind == "fit" and (old.lower, old.upper) != (new.lower, new.upper):
        yield "The original has set some bounds of its own, and its printout shows them."
    if old.equalities or old.inequalities:
        beyond = "above the true maximum" if task.maximize else "below the true minimum"
        yield (
            "FLEXI accepts a point that misses the constraints by less than its tolerance, so its "
            f"value can lie {beyond}. Read the value together with the violation."
        )


def starts_differ(outcomes: Iterable[Outcome]) -> str | None:
    """Say so if some runs of a deck ended before its last start."""
    if len({outcome.problem.start for outcome in outcomes}) == 1:
        return None
    return (
        "These runs ended on different starts of the deck, so a change in f may come from the "
        "start alone. To compare like with like, leave one start in the deck."
    )


def _series_mismatch(left: Outcome, right: Outcome) -> str | None:
    hers, ours = left.problem.warm_up, smoothed(right.problem, right.problem.start).warmup
    reasons = ["the listing has bugs in Winters' model"] * (not has_winters_model(left))
    if hers != ours:
        reasons.append(
            f"the listing scores its forecasts after the first {hers} values, and modern after "
            f"the first {ours}"
        )
    return f"The two sides minimise different functions: {'; '.join(reasons)}." if reasons else None
