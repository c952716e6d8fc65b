"""The published runs, as records. `reproduce`, a table's `diff` and `claims` all read these."""

import functools
import importlib
from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

import golden

if TYPE_CHECKING:
    from legacy import Run
    from tesis._runs import Task

BUDGET = 20_000  # calls: nine times the longest published run. Some runs would never end.
_RUNS_KEPT = 64  # enough for Bures or Farías on one machine: only their exhibits share runs


class Setup(NamedTuple):
    """A machine, the ledger ids of the bugs to mend, and whether to undo our fitted changes."""

    machine: str
    fix: tuple[str, ...] = ()
    as_listed: bool = False


class Job(NamedTuple):
    """A program, and the arguments of its entry point. A run published twice is one job."""

    program: str
    options: tuple[tuple[str, Any], ...]

    @classmethod
    def of(cls, program: str, **options: Any) -> "Job":
        return cls(program, tuple(sorted(options.items())))

    @property
    def task(self) -> "Task":
        from tesis._runs import Task  # not above, since `reproduce` does without that package

        return Task(self.program, dict(self.options))

    def changed(self, **options: Any) -> "Job":
        return Job.of(self.program, **dict(self.options) | options)


class Published(NamedTuple):
    """One run of an exhibit, and the names of the cells that hold its result.

    `label` is the `run` of its cells. A cell that is named here need not exist: the authors left
    some blank.
    """

    label: str
    job: Job
    x: Sequence[str] = ()
    f: str = ""
    iterations: str = ""
    evaluations: str = ""
    exit: str = ""  # a code that is 1 if the run converged


class Numbers(NamedTuple):
    """A run's result as it was published. For the reactor, `f` is the profit."""

    x: tuple[Decimal, ...]
    f: Decimal | None
    iterations: Decimal | None
    evaluations: Decimal | None


def is_grid(exhibit: golden.Exhibit) -> bool:
    """Whether its rows are values of the function, with no search."""
    return bool(runs := runs_of(exhibit)) and not runs[0].x


def runs_of(exhibit: golden.Exhibit) -> Sequence[Published]:
    """In the exhibit's own order. A worked example has none."""
    if not exhibit.program:
        return ()
    module = importlib.import_module(f"tesis._reproduce.exhibits.{exhibit.work}")
    runs: Sequence[Published] = module.RUNS[exhibit.id.partition("/")[2]]
    return runs


@functools.lru_cache(_RUNS_KEPT)
def made(job: Job, machine: str, fix: tuple[str, ...] = ()) -> "Run":
    """Run a job, unless another exhibit has just made the same run."""
    work, _, name = job.program.replace("-", "_").partition("/")
    entry = getattr(importlib.import_module(f"legacy.{work}"), name)
    run: Run = entry(machine=machine, fix=fix, **dict(job.options))
    return run


def numbers(exhibit: golden.Exhibit, run: Published) -> Numbers:
    """What the work gives as a run's result, with the ledger's corrected readings."""
    cells = {cell.where: cell.expected for cell in exhibit.cells}
    x = tuple(value for where in run.x if (value := cells.get(where)) is not None)
    return Numbers(x, cells.get(run.f), cells.get(run.iterations), cells.get(run.evaluations))
