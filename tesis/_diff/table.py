"""The diff of every published run of an exhibit."""

import functools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import golden
import legacy
from tesis._diff.causes import REFERENCE, Change
from tesis._diff.sides import Diff, compared, judged
from tesis._reproduce.compare import compare
from tesis._reproduce.published import Job, Numbers, Published, is_grid, numbers, runs_of
from tesis._runs import MODERN, Outcome, Task, Visit
from tesis._runs.legacy import check_legacy
from tesis._runs.outcome import History
from tesis._runs.series import smoothed


class Row(NamedTuple):
    """`reproduced` says whether the left side gives every published number of this run."""

    label: str
    published: Numbers
    reproduced: bool
    diff: Diff


class TableDiff(NamedTuple):
    exhibit: golden.Exhibit
    rows: Sequence[Row]

    @property
    def is_grid(self) -> bool:
        return is_grid(self.exhibit)


def table_diffs(
    exhibits: Sequence[golden.Exhibit],
    machine: str | None = None,
    against: str = MODERN,
    progress: Callable[[str], None] = lambda text: None,
) -> list[TableDiff]:
    """A run that is published twice is compared once."""

    @functools.cache
    def diff_of(job: Job) -> Diff:
        return compared(job.task, machine, against)

    tables = []
    for exhibit in exhibits:
        runs, rows = runs_of(exhibit), []
        progress(f"running {exhibit.id}")
        comparison = compare(exhibit, machine)
        grid = _grid(runs, comparison.machine, against) if is_grid(exhibit) else None
        for count, run in enumerate(runs, 1):
            progress(f"comparing {exhibit.id}, run {count} of {len(runs)}")
            if grid:
                whole, diff = comparison.by_where[run.f].status != "differs", next(grid)
            else:
                whole, diff = comparison.reproduces(run.label), diff_of(run.job)
            rows.append(Row(run.label, numbers(exhibit, run), whole, diff))
        tables.append(TableDiff(exhibit, rows))
    return tables


def _grid(runs: Sequence[Published], machine: str, against: str) -> Iterator[Diff]:
    """Bures's grid has no search, so each side is one value. No start can change its verdict."""
    tasks = [run.job.task for run in runs]
    points, bugs = [task.arguments["start"] for task in tasks], tasks[0].bugs
    problem = check_legacy(tasks[0]).problem

    def column(machine: str, *mended: str) -> list[Outcome]:
        if machine == MODERN:
            values = [float(smoothed(problem, x).deviation) for x in points]
        else:
            values = legacy.bures.deviations(points, machine=machine, fix=mended).tolist()
        return [
            _value(task, replace(problem, start=x), machine, f, mended)
            for task, x, f in zip(tasks, points, values, strict=True)
        ]

    columns = {"arithmetic": column(REFERENCE if against == MODERN else against)}
    if against == MODERN:
        columns |= {bug: column(REFERENCE, bug) for bug in bugs}
        columns |= {"bugs": column(REFERENCE, *bugs), "algorithm": column(MODERN)}
    for left, *others in zip(column(machine), *columns.values(), strict=True):
        yield replace(judged(left, others[-1], list(map(Change, columns, others))), stable=True)


def _value(
    task: Task, problem: legacy.Problem, machine: str, f: float, mended: tuple[str, ...]
) -> Outcome:
    visits = [Visit(problem.start, f, 1)]
    return Outcome(
        task=task,
        problem=problem,
        machine=machine,
        x=problem.start,
        f=f,
        iterations=0,
        evaluations=1,
        calls=1,
        converged=math.isfinite(f),
        stop="evaluated",
        message="the function was evaluated once, with no search",
        history=functools.partial(History, visits, visits),
        mended=mended,
    )
