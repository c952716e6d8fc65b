"""Two runs as text: their results, where they part, and the causes."""

from collections.abc import Sequence

from tesis._diff import Cause, Parting, agreement, mismatch, parting
from tesis._diff.agreement import ALL_DIGITS, APART
from tesis._report.console import out, print_table, say
from tesis._report.runs.findings import Findings
from tesis._report.runs.words import ending, number, point, print_heading
from tesis._runs import MODERN, Outcome, Visit

_BUG_INDENT = "  "


def print_diff(
    left: Findings, right: Findings, causes: Sequence[Cause], notes: Sequence[str]
) -> None:
    pair = left.outcome, right.outcome
    print_heading(left.outcome, f"{pair[0].label} against {pair[1].label}")
    out.print()
    _print_results(left, right)
    out.print()
    width = max(len(run.label) for run in pair) + 2
    for run in pair:
        say(ending(run), label=run.label.ljust(width))
    for side in (left, right):
        own = [str(note) for note in (side.kuhn_tucker, *side.notes) if note]
        out.print(end="\n" * bool(own))
        for note in own:
            say(note, label=side.outcome.label.ljust(width))
    for note in filter(None, [mismatch(*pair), *notes]):
        out.print()
        say(note)
    _print_title("Where they part")
    _print_parting(*pair, width)
    _print_title("Why: one change at a time")
    _print_causes(causes)
    if left.forecast and right.forecast:
        _print_title("Forecast")
        steps = enumerate(zip(left.forecast, right.forecast, strict=True), 1)
        rows = [(f"+{h}", number(a, 7), number(b, 7)) for h, (a, b) in steps]
        print_table(">>>", ("step", *(run.label for run in pair)), rows)


def _print_title(title: str) -> None:
    out.print()
    say(title, "bold")


def _digits(count: float) -> str:
    return "all" if count == ALL_DIGITS else f"{count:.1f}"


def _print_results(left: Findings, right: Findings) -> None:
    a, b = left.outcome, right.outcome
    shared = agreement(a, b)
    names = *a.names, f"f ({a.measure})"
    values = zip(names, (*a.x, a.f), (*b.x, b.f), (*shared.x, shared.f), strict=True)
    rows = [(name, number(u), number(v), _digits(count)) for name, u, v, count in values]
    if left.standard_errors and right.standard_errors:
        errors = zip(a.names, left.standard_errors, right.standard_errors, strict=True)
        rows += [(f"standard error of {n}", number(u, 6), number(v, 6), "") for n, u, v in errors]
    if left.violation is not None and right.violation is not None:
        misses = number(left.violation, 3), number(right.violation, 3)
        rows.append(("constraint violation", *misses, ""))
    rows += [
        ("iterations", f"{a.iterations:,}", f"{b.iterations:,}", ""),
        ("evaluations, as counted", f"{a.evaluations:,}", f"{b.evaluations:,}", ""),
        ("true calls", f"{a.calls:,}", f"{b.calls:,}", ""),
    ]
    print_table("<>>>", ("", a.label, b.label, "digits agreeing"), rows)


def _print_parting(left: Outcome, right: Outcome, width: int) -> None:
    def show(place: Parting, what: str) -> None:
        say(f"At evaluation {place.evaluation:,} {what}:")
        sides: tuple[tuple[Outcome, Visit | None], ...] = (left, place.left), (right, place.right)
        digits = _telling_digits(place)
        for run, visit in sides:
            text = (
                f"f{point(visit.x, digits)} = {number(visit.f, digits)}" if visit else "had ended"
            )
            say(text, indent=2, label=run.label.ljust(width))

    first, apart = parting(left, right), parting(left, right, APART)
    if first is None:
        say(f"They never do: all {left.calls:,} evaluations are the same in every bit.")
        return
    if first.left is None or first.right is None:
        show(first, "one run goes on alone")
        return
    show(first, f"the {'values' if first.left.x == first.right.x else 'points'} first differ")
    if apart is None:
        say(f"The points tried keep {APART} digits or more in common to the end.")
    elif apart.left is None or apart.right is None:
        say(
            f"The points tried keep {APART} digits or more in common until one run ends, after "
            f"evaluation {apart.evaluation - 1:,}."
        )
    elif apart != first:
        show(apart, f"the paths separate, with fewer than {APART} digits in common")


def _telling_digits(place: Parting) -> int:
    """Enough digits to show that the two evaluations differ."""
    a, b = place.left, place.right
    if a is None or b is None:
        return 8
    u, v = ((a.f,), (b.f,)) if a.x == b.x else (a.x, b.x)
    return _digits_to_tell(u, v, least=8)


def _digits_to_tell(u: Sequence[float], v: Sequence[float], least: int) -> int:
    return next((n for n in range(least, 17) if point(u, n) != point(v, n)), 17)


def _print_causes(causes: Sequence[Cause]) -> None:
    bugs = causes[0].outcome.task.bugs
    rows = []
    for cause in causes:
        run = cause.outcome
        name = f"{_BUG_INDENT}{cause.name}" if cause.name in bugs else cause.name
        stop = run.stop if run.converged else f"{run.stop}*"
        rows.append((name, number(run.f), _change(cause), f"{run.calls:,}", stop))
    print_table("<>>><", ("cause", "f", "change in f", "calls", "stop"), rows)
    if not all(cause.outcome.converged for cause in causes):
        say("* did not converge")
    out.print()
    width = max(len(name) for name, *_ in rows) + 2
    for (name, *_), cause in zip(rows, causes, strict=True):
        say(f"{cause.summary} {_effect(cause)}", label=name.ljust(width))
    if causes[-1].outcome.machine == MODERN:
        out.print()
        say(_verdict(causes))


def _verdict(causes: Sequence[Cause]) -> str:
    bugs = causes[0].outcome.task.bugs
    method = (
        "Each bug is mended alone on ieee64, and then all together."
        if bugs
        else "The program has no bug to mend."
    )
    singles = [cause for cause in causes if cause.name != "bugs" and abs(_shift(cause)) > 0]
    if not singles:
        return method
    most = max(singles, key=lambda cause: abs(_shift(cause)))
    assert most.before is not None
    ends = (most.before.f,), (most.outcome.f,)
    before, after = (number(f, _digits_to_tell(*ends, least=6)) for (f,) in ends)
    what = f"mending {most.name}" if most.name in bugs else f"the {most.name}"
    return f"{method} The one change that moves f most is {what}: from {before} to {after}."


def _change(cause: Cause) -> str:
    if cause.before is None:
        return ""
    return f"{_shift(cause):+.4g}" if abs(_shift(cause)) > 0 else number(_shift(cause))


def _shift(cause: Cause) -> float:
    return 0.0 if cause.before is None else cause.outcome.f - cause.before.f


def _effect(cause: Cause) -> str:
    before, run = cause.before, cause.outcome
    if before is run:
        return "That is the run above."
    if before and (before.x, before.f, before.calls) == (run.x, run.f, run.calls):
        return "It makes no difference here."
    return f"Ends at {point(run.x, 7)}."
