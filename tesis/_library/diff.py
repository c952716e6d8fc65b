"""`tesis.diff`: how two runs of one problem differ, and why; or the same for a whole table."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Unpack

import golden
from tesis import _catalog
from tesis._choose import bare, choose, table_format
from tesis._diff import Diff, caveats, compared, mismatch, starts_differ
from tesis._diff.causes import Change
from tesis._diff.table import TableDiff, table_diffs
from tesis._diff.verdict import Verdict
from tesis._errors import InputError, as_input_error
from tesis._library.request import Note, Options, Request, read_request
from tesis._library.request.options import stated
from tesis._library.result import Report, Result
from tesis._report.document import Document, Paragraph
from tesis._report.runs import frames, table_diff
from tesis._report.runs.diff import diff_document, for_a_paper
from tesis._report.runs.findings import Findings, findings
from tesis._report.runs.json import diff_record
from tesis._report.runs.verdict import TWO_MINIMA
from tesis._report.tables import Table, frame
from tesis._runs import MODERN

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class DiffResult(Result):
    """Two runs, and the runs between them.

    `main_cause` is None if they reach the same answer, or if there is no answer to reach. `stable`
    says whether nearby starts give the same verdict. It is None for a deck, which has its own.
    """

    def __init__(self, request: Request, found: Diff, notes: Sequence[str]) -> None:
        super().__init__(request, [found.left, found.right], notes)
        self._diff, self.main_cause, self.stable = found, found.verdict.main_cause, found.stable
        self._left, self._right = _findings(found, request.horizon)
        self._remarks = [*_remarks(found), *request.one_sided]

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 2 of the pickles has the runs and the main cause, and tried no nearby start."""
        vars(self).update(state)
        if causes := vars(self).pop("_causes", None):
            named = [cause for cause in causes if cause.name == self.main_cause]
            verdict = Verdict("same")
            for name, run, _, alone in named:
                nearest = min(run, alone or run, key=lambda each: abs(each.f - self._sides[1].f))
                verdict = Verdict("reaches", Change(name, nearest))
            self._diff, self.stable = Diff(causes, verdict), None

    def to_frame(self) -> Any:
        """A pandas table with a row for each cause: where its run ended, and the work it did."""
        runs = ((cause.name, cause.outcome) for cause in self._diff.causes)
        return frame(frames.of_runs(runs, self._diff.left.names))

    def _record(self) -> dict[str, Any]:
        return diff_record(self._diff, self._left, self._right, self._remarks)

    def _document(self) -> Document:
        return diff_document(self._diff, self._left, self._right, self._remarks)

    def _tables(self) -> Sequence[Table]:
        if self._form == "csv":
            return [frames.of_runs(frames.every_run(self._diff.causes), self._diff.left.names)]
        return [for_a_paper(self._diff, self._remarks)]


class TableDiffResult(Report):
    """The diff of each published run of an exhibit, or of a work."""

    def __init__(self, tables: Sequence[TableDiff]) -> None:
        self._diffs = tables

    def to_frame(self) -> Any:
        """A pandas table with a row for each published run."""
        return frame(table_diff.as_data(self._diffs))

    def plot(self) -> "Figure":
        """Where each run ends and the calls that it takes, on both sides."""
        from tesis._report.plots import across_rows

        return across_rows(list(table_diff.groups(self._diffs)))

    def _record(self) -> dict[str, Any]:
        exhibits = [
            {
                "id": table.exhibit.id,
                "summary": table_diff.summary(table.rows, table.is_grid),
                "runs": [
                    {
                        "label": row.label,
                        "published": table_diff.published_record(row),
                        "reproduced": row.reproduced,
                        **diff_record(row.diff, *_findings(row.diff, 0), _remarks(row.diff)),
                    }
                    for row in table.rows
                ],
            }
            for table in self._diffs
        ]
        return {"summary": table_diff.overall(self._diffs), "exhibits": exhibits}

    def _document(self) -> Document:
        groups = list(table_diff.groups(self._diffs))
        tables = [table_diff.shown(group, with_summary=len(groups) > 1) for group in groups]
        opening = Paragraph(table_diff.overall(self._diffs), bold=True)
        return Document([[opening], *([table] for table in tables)])

    def _tables(self) -> Sequence[Table]:
        if self._form == "csv":
            return [table_diff.as_data(self._diffs)]
        return [table_diff.shown(group, True) for group in table_diff.groups(self._diffs)]


def diff(
    program: str,
    *,
    machine: str | None = None,
    against: str = MODERN,
    format: str | None = None,
    **options: Unpack[Options],
) -> Any:
    """Compare an original on `machine` with its modern rewrite, or `against` another machine.

    Each possible cause is tried in a real run: the arithmetic, each bug, the tolerances and the
    algorithm. Then the verdict is tried from nearby starts. The other keywords state the problem,
    as for `tesis.run`.

    In place of a program, name an exhibit such as "baron/table-5", or a work, to compare each of
    its published runs. A `format` of "csv", "markdown" or "latex" makes that the result's text.

    >>> diff("bures/fletcher-powell").main_cause
    'bures-next-month'
    """
    notes: list[str] = []
    found = carry_out(program, options, notes.append, machine, against, format)
    found.notes = tuple(notes)
    return found


def carry_out(
    name: str,
    options: Mapping[str, Any],
    note: Note,
    machine: str | None,
    against: str,
    form: str | None,
    progress: Callable[[str], None] = lambda text: None,
) -> DiffResult | TableDiffResult:
    subject, form = _catalog.program_or_exhibits(name), table_format(form)
    if bare(against).startswith("binary"):
        against = _catalog.machine(against)
    else:
        against = choose("side to compare with", against, [MODERN, *_catalog.MACHINES])
    machine = None if machine is None else _catalog.machine(machine)
    found: DiffResult | TableDiffResult
    with as_input_error():
        if isinstance(subject, str):
            request = read_request(subject, options, note, old=True, new=against == MODERN)
            found = DiffResult(request, compared(request.task, machine, against), ())
        else:
            _refuse_options(subject, options)
            found = TableDiffResult(table_diffs(subject, machine, against, progress))
    found._form = form
    return found


def _refuse_options(exhibits: Sequence[golden.Exhibit], options: Mapping[str, Any]) -> None:
    for name in stated(options):
        raise InputError(
            f"a table's runs are as they were published, and take no --{name.replace('_', '-')}. "
            f"To change one, name its program: tesis diff {exhibits[0].program}"
        )


def _findings(found: Diff, horizon: int) -> tuple[Findings, Findings]:
    return findings(found.left, horizon), findings(found.right, horizon)


def _remarks(found: Diff) -> list[str]:
    left, right = found.left, found.right
    starts = starts_differ(cause.outcome for cause in found.causes)
    return [
        *filter(None, [mismatch(left, right), starts]),
        *caveats(left, right),
        *[TWO_MINIMA] * found.two_minima,
    ]
