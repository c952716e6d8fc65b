"""Run a program's modern counterpart, and go on where a lower minimum can be looked for."""

from dataclasses import replace

import legacy
from tesis._runs.branching import branch_and_bound, confined
from tesis._runs.descent import descend
from tesis._runs.outcome import History, Outcome, Visit
from tesis._runs.question import problem_of
from tesis._runs.series import smoothed
from tesis._runs.task import Task
from tesis._words import shortened

_WORTH_SAYING = 1e-4  # a relative gain in a series' deviation


def run_modern(task: Task, *, trials: bool = True) -> Outcome:
    """Without `trials` the evaluations are counted and not kept: they can outgrow the memory."""
    outcome = descend(task, problem_of(task), trials)
    if outcome.problem.equalities:
        outcome = _best_choice(outcome, trials)
    if task.arguments.keys() >= {"deck", "switches"}:
        notes = "Of a deck, modern takes only the last start.", *outcome.notes
        return replace(outcome, notes=notes)
    return _lowest_hollow(outcome, trials) if task.kind == "series" else outcome


def _lowest_hollow(first: Outcome, keep: bool) -> Outcome:
    """A series' deviation has several. Go on to the lowest, unless the user said how to search."""
    if not first.converged:
        return first
    best = smoothed(first.problem, None)
    if not best.deviation < first.f * (1 - _WORTH_SAYING):
        return first
    if first.task.arguments.keys() & {"start", "budget", "maxiter"}:
        start = ",".join(f"{weight:.4g}" for weight in best.weights)
        note = (
            "This is a local minimum. A search of all weights finds a deviation of "
            f"{best.deviation:.6g}; to reach it, give --start {start}."
        )
        return replace(first, notes=(note,))
    second = descend(first.task, replace(first.problem, start=tuple(best.weights)), keep)
    note = (
        f"Modern first met a local minimum of {first.f:.6g}. A search of all weights, whose calls "
        "are not counted, found a lower hollow, and the run went on from there."
    )
    return replace(_joined(first, [], second), notes=(note,))


def _best_choice(first: Outcome, keep: bool) -> Outcome:
    """Where equalities confine variables to separate values, look among those for a lower point."""
    if not (first.converged or first.stop == "infeasible"):
        return first
    if not (choices := confined(first.problem)):
        return first
    task, parts = first.task, list[Outcome]()

    def within_budget(problem: legacy.Problem) -> Outcome:
        arguments = dict(task.arguments)
        if arguments.get("budget") is not None:
            arguments["budget"] -= first.calls + sum(part.calls for part in parts)
            if arguments["budget"] < 1:
                return replace(first, converged=False, stop="budget")
        parts.append(descend(replace(task, arguments=arguments), problem, keep))
        return parts[-1]

    best, obstacle = branch_and_bound(first, choices, within_budget)
    names = ", ".join(dict.fromkeys(first.names[h.index] for h in choices))
    note = f"Branch and bound searched the allowed values of {shortened(names)}, and found "
    if best:
        exact = within_budget(replace(first.problem, start=best.x))  # with the equalities again
        best = exact if exact.converged else best
        before = f"at f = {first.f + 0.0:.6g}" if first.converged else "outside the constraints"
        note += f"this point; the descent alone had ended {before}."
    else:
        note += "no better point."
    if obstacle:
        note += f" A better one may exist, since {obstacle}."
    others = [part for part in parts if part is not best]
    return replace(_joined(first, others, best), notes=(note,))


def _joined(first: Outcome, between: list[Outcome], last: Outcome | None) -> Outcome:
    """Successive runs as one, which ends as `last` or else as `first`. All their work counts."""
    runs = [first, *between, *([last] if last else [])]

    def history() -> History:
        path: list[Visit] = []
        trials: list[Visit] = []
        calls = 0
        for run in runs:
            if run is first or run is last:
                path += [visit._replace(calls=calls + visit.calls) for visit in run.path]
            trials += [visit._replace(calls=calls + visit.calls) for visit in run.trials]
            calls += run.calls
        return History(path, trials)

    return replace(
        last or first,
        task=first.task,
        problem=first.problem,
        iterations=sum(run.iterations for run in runs),
        evaluations=sum(run.evaluations for run in runs),
        calls=sum(run.calls for run in runs),
        history=history,
    )
