"""`tesis.run`: one program, on one problem."""

from collections.abc import Iterable, Sequence
from typing import Any, Unpack

from tesis._library.request import Options, Request
from tesis._library.request.run import carry_out
from tesis._library.result import Result
from tesis._report.document import Document
from tesis._report.runs.findings import findings
from tesis._report.runs.frames import of_iterates
from tesis._report.runs.json import run_record
from tesis._report.runs.run import run_document
from tesis._report.tables import frame
from tesis._runs import Outcome


class RunResult(Result):
    """One run. Each key of `to_dict()` is an attribute, and is None if it does not apply.

    The one exception is the key "notes", which is `remarks` here, since `notes` are on the input.
    `printout` is what the line printer printed; it is empty for a modern run.
    """

    program: str
    machine: str
    method: str | None
    iterations: int
    evaluations: int
    calls: int
    check_calls: int
    stop: str
    message: str
    fixes: tuple[str, ...]
    compiled: bool
    stderr: tuple[float, ...] | None
    forecast: tuple[float, ...] | None
    violation: float | None
    kuhn_tucker: dict[str, Any] | None

    def __init__(self, request: Request, outcome: Outcome, notes: Sequence[str]) -> None:
        super().__init__(request, [outcome], notes)
        self.x, self.names = outcome.x, outcome.names
        self.f, self.converged = outcome.f, outcome.converged
        self._found = findings(outcome, request.horizon)

    def __getattr__(self, name: str) -> Any:
        if name not in RunResult.__annotations__:
            raise AttributeError(f"a run has no attribute {name!r}")
        return self._record().get(name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *RunResult.__annotations__]

    @property
    def remarks(self) -> tuple[str, ...]:
        return self._found.notes

    @property
    def printout(self) -> str:
        run = self._found.outcome.run
        return run.printout if run else ""

    def to_frame(self) -> Any:
        """A pandas table of the start and each accepted point, with f and the calls so far."""
        return frame(of_iterates(self._found.outcome)).rename_axis("iterate")

    def _record(self) -> dict[str, Any]:
        return run_record(self._found)

    def _document(self) -> Document:
        return run_document(self._found)


def run(
    program: str,
    *,
    machine: str | None = None,
    modern: bool = False,
    fix: str | Iterable[str] | None = None,
    **options: Unpack[Options],
) -> RunResult:
    """Run a program, such as "baron/powell", on a published problem or on yours.

    The original runs on `machine`, by default its own, with the bugs in `fix` (ledger ids, or
    "all") mended. With `modern=True` the rewrite runs instead. A run that fails is still a result.

    The other keywords are the flags of `tesis run`:

    - `problem` names a published problem.
    - `objective` is a formula, or a function of the point. `maximize=True` maximises it, and
      `eq` and `ge` each take a constraint or a list of them.
    - `model` is a formula, or a function `model(x, *b)`, to fit to `data`. `x`, `y` and `sigma`
      choose its columns.
    - `series` is a seasonal series, with its `column` and `period`, to `forecast` so many steps.
    - `data` and `series` take a path, a DataFrame or arrays. `decimal`, `encoding` and `sheet`
      settle a doubt about a file. `deck` is the path of a file of data cards.
    - `start` is a list of numbers, or a mapping such as {"Vmax": 1, "Km": 2} that names them.
    - `set` is a mapping of settings, such as {"budget": 500}. `step` and `line_search` are short
      for the settings of those names.

    >>> found = run("baron/powell", objective="(x - 1)^2 + (y + 2)^2", start={"x": 0, "y": 0})
    >>> found.names, [round(value, 3) for value in found.x]
    (('x', 'y'), [1.0, -2.0])
    """
    notes: list[str] = []
    return RunResult(*carry_out(program, options, notes.append, machine, modern, fix), notes)
