"""Run a program's modern counterpart, and go on where a lower minimum can be looked for."""

from dataclasses import replace

from tesis._runs.descent import descend
from tesis._runs.outcome import History, Outcome, Visit
from tesis._runs.question import problem_of
from tesis._runs.series import smoothed
from tesis._runs.task import Task

_WORTH_SAYING = 1e-4  # a relative gain in a series' deviation


def run_modern(task: Task, *, trials: bool = True) -> Outcome:
    """Without `trials` the evaluations are counted and not kept: they can outgrow the memory."""
    outcome = descend(task, problem_of(task), trials)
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
    return replace(_joined(first, second), notes=(note,))


def _joined(first: Outcome, last: Outcome) -> Outcome:
    """Two successive runs as one, which ends as the last. The work of both counts."""
    runs = first, last

    def history() -> History:
        path: list[Visit] = []
        trials: list[Visit] = []
        calls = 0
        for run in runs:
            path += [visit._replace(calls=calls + visit.calls) for visit in run.path]
            trials += [visit._replace(calls=calls + visit.calls) for visit in run.trials]
            calls += run.calls
        return History(path, trials)

    return replace(
        last,
        task=first.task,
        problem=first.problem,
        iterations=sum(run.iterations for run in runs),
        evaluations=sum(run.evaluations for run in runs),
        calls=sum(run.calls for run in runs),
        history=history,
    )
