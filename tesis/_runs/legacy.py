"""Run an original program."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import legacy
from tesis._message import Message
from tesis._runs.outcome import History, Outcome, Visit
from tesis._runs.python import for_an_original
from tesis._runs.task import Task


def check_legacy(task: Task, machine: str | None = None, fix: Sequence[str] = ()) -> legacy.Run:
    """Raise what a run would raise for its arguments. Nothing is compiled, and nothing runs."""
    return _call(task, machine, fix, budget=0)


def run_legacy(task: Task, machine: str | None = None, fix: Sequence[str] = ()) -> Outcome:
    """Run on `machine`, by default the work's own, with the bugs in `fix` (or "all") mended."""
    given, model = task.arguments, task.arguments.get("model")
    if callable(model) and not isinstance(model, legacy.Formula):
        run = _call(task, machine, fix, model=for_an_original(model, given["x"], given["start"]))
        run = replace(run, problem=replace(run.problem, model=model))
    else:
        run = _call(task, machine, fix)
    return Outcome(
        task=task,
        problem=run.problem,
        machine=run.machine,
        x=run.x,
        f=run.f,
        iterations=run.iterations,
        evaluations=run.evaluations,
        calls=run.calls,
        converged=run.converged,
        stop=run.stop,
        message=run.message,
        history=partial(_history, run),
        mended=tuple(bug for bug in task.bugs if bug in fix or "all" in fix),
        run=run,
    )


def _call(task: Task, machine: str | None, fix: Sequence[str], **more: Any) -> legacy.Run:
    known = task.parameters
    arguments = {name: value for name, value in task.arguments.items() if name in known}
    if machine is not None:
        arguments["machine"] = machine
    try:
        return task.entry(**arguments | more, fix=tuple(fix))
    except legacy.DimensionError as error:
        said = Message(
            "{fault}. `tesis run {program} --modern` has no such limit",
            fault=error.args[0],
            program=task.program,
        )
        raise legacy.DimensionError(said) from None


def _history(run: legacy.Run) -> History:
    path: list[Visit] = []
    trials: list[Visit] = []
    iterations = 0
    for event in run.trace:
        if isinstance(event, legacy.Evaluation):
            trials.append(Visit(event.x, event.f, len(trials) + 1))
        elif isinstance(event, legacy.Iterate):
            if event.iterations == 0 and path and (iterations > 0 or event.x != path[0].x):
                path.clear()  # The next search of a deck has begun.
            iterations = event.iterations
            path.append(Visit(event.x, event.f, len(trials), event.vertices))
    start = run.problem.start
    # A machine stores the start to its own precision, which may be a few bits.
    if not path or not all(map(partial(math.isclose, rel_tol=1e-5), path[0].x, start)):
        path.insert(0, Visit(start, math.nan, 0))
    return History(path, trials)
