"""`tesis.diff`: how two runs of one problem differ, and why."""

from collections.abc import Mapping, Sequence
from math import dist
from typing import Any, Unpack

from tesis import _catalog
from tesis._choose import bare, choose
from tesis._diff import Cause, causes, caveats, main_causes, mismatch, starts_differ
from tesis._errors import as_input_error
from tesis._library.request import Note, Options, Request, read_request
from tesis._library.result import Result
from tesis._report.document import Document
from tesis._report.runs.diff import diff_document
from tesis._report.runs.findings import Findings, findings
from tesis._report.runs.frames import causes_frame
from tesis._report.runs.json import diff_record
from tesis._runs import MODERN


class DiffResult(Result):
    """Two runs, and the runs between them. `main_cause` is None if they reach the same answer."""

    def __init__(self, request: Request, found: Sequence[Cause], notes: Sequence[str]) -> None:
        left, right = found[0].outcome, found[-1].outcome
        super().__init__(request, [left, right], notes)
        self.main_cause = next((credit.name for credit in main_causes(found)), None)
        self._causes = found
        self._left, self._right = (findings(side, request.horizon) for side in (left, right))
        starts = starts_differ(cause.outcome for cause in found)
        self._remarks = [*filter(None, [mismatch(left, right), starts]), *caveats(left, right)]
        if _at_two_minima(self._left, self._right):
            self._remarks.append(
                "The runs end at different local minima. Neither method searches for the lowest."
            )
        self._remarks += request.one_sided

    def to_frame(self) -> Any:
        """A pandas table with a row for each cause: where its run ended, and the work it did."""
        return causes_frame(self._causes)

    def _record(self) -> dict[str, Any]:
        return diff_record(self._left, self._right, self._causes, self._remarks)

    def _document(self) -> Document:
        return diff_document(self._left, self._right, self._causes, self._remarks)


def diff(
    program: str, *, machine: str | None = None, against: str = MODERN, **options: Unpack[Options]
) -> DiffResult:
    """Compare an original on `machine` with its modern rewrite, or `against` another machine.

    Each possible cause is tried in a real run: the arithmetic, each bug, the tolerances and the
    algorithm. The other keywords state the problem, as for `tesis.run`.

    >>> diff("bures/fletcher-powell").main_cause
    'bures-next-month'
    """
    notes: list[str] = []
    return DiffResult(*try_causes(program, options, notes.append, machine, against), notes)


def try_causes(
    program: str, options: Mapping[str, Any], note: Note, machine: str | None, against: str
) -> tuple[Request, list[Cause]]:
    program = _catalog.program(program)
    if bare(against).startswith("binary"):
        against = _catalog.machine(against)
    else:
        against = choose("side to compare with", against, [MODERN, *_catalog.MACHINES])
    machine = None if machine is None else _catalog.machine(machine)
    with as_input_error():
        request = read_request(program, options, note, old=True, new=against == MODERN)
        return request, causes(request.task, machine, against)


def _at_two_minima(left: Findings, right: Findings) -> bool:
    a, b = left.kuhn_tucker, right.kuhn_tucker
    if not (a and b and a.sufficient and b.sufficient):
        return False
    return dist(a.x, b.x) > 10 * (a.radius + b.radius)
