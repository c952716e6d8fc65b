"""Run a program's modern counterpart, and go on where a lower minimum can be looked for."""

from dataclasses import replace
from functools import partial

from tesis._runs.descent import descend
from tesis._runs.outcome import History, Outcome, Visit
from tesis._runs.problem import problem_of
from tesis._runs.series import smoothed
from tesis._runs.task import Task

_WORTH_SAYING = 1e-4  # a relative gain in a series' deviation


def run_modern(task: Task) -> Outcome:
    outcome = descend(task, problem_of(task))
    if task.kind == "series":
        outcome = _lowest_minimum(outcome)
    if "deck" in task.arguments:
        note = "Modern makes one search. Where a deck has several, it takes the last start."
        return replace(outcome, notes=(note, *outcome.notes))
    return outcome


def _lowest_minimum(first: Outcome) -> Outcome:
    """Go on to the lowest of a series' local minima, unless the user said how to search."""
    if not first.converged:
        return first
    best = smoothed(first.problem, None)
    if not best.deviation < first.f * (1 - _WORTH_SAYING):
        return first
    if first.task.arguments.keys() & {"start", "deck", "budget", "maxiter"}:
        start = ",".join(f"{weight:.4g}" for weight in best.weights)
        how = "start from" if "deck" in first.task.arguments else "give --start"
        note = (
            "This is a local minimum. A search of all weights finds a deviation of "
            f"{best.deviation:.6g}; to reach it, {how} {start}."
        )
        return replace(first, notes=(note,))
    second = descend(first.task, replace(first.problem, start=tuple(best.weights)))
    note = (
        f"Modern first met a local minimum of {first.f:.6g}. A search of all weights, whose calls "
        "are not counted, found a lower one, and the run went on from there."
    )
    return replace(_joined(first, second), notes=(note,))


def _joined(first: Outcome, last: Outcome) -> Outcome:
    """Two successive runs as one, which ends as the last. The work of both counts."""
    runs = first, last
    return replace(
        last,
        task=first.task,
        problem=first.problem,
        iterations=sum(run.iterations for run in runs),
        evaluations=sum(run.evaluations for run in runs),
        calls=sum(run.calls for run in runs),
        check_calls=sum(run.check_calls for run in runs),
        history=partial(_joined_history, runs),
    )


def _joined_history(runs: tuple[Outcome, ...]) -> History:
    path: list[Visit] = []
    trials: list[Visit] = []
    calls = 0
    for run in runs:
        path += [visit._replace(calls=calls + visit.calls) for visit in run.path]
        trials += [visit._replace(calls=calls + visit.calls) for visit in run.trials]
        calls += run.calls
    return History(path, trials)
