"""What `run` and `diff` put out: text or JSON, and a picture."""

from collections.abc import Sequence

from tesis import _files
from tesis._commands.options import picture_form
from tesis._console import err, print_json
from tesis._runs import Cause, Outcome
from tesis._runs.report._diff import print_diff
from tesis._runs.report._findings import findings
from tesis._runs.report._json import diff_record, run_record
from tesis._runs.report._run import print_run
from tesis._runs.request import Request

__all__ = ["report_diff", "report_run"]


def report_run(request: Request, outcome: Outcome, json: bool) -> None:
    found = findings(outcome, request.horizon)
    _draw(request, [outcome])
    if json:
        print_json(run_record(found))
        _warn(outcome)
    else:
        print_run(found)


def report_diff(request: Request, causes: Sequence[Cause], json: bool) -> None:
    left, right = (findings(causes[i].outcome, request.horizon) for i in (0, -1))
    _draw(request, [left.outcome, right.outcome])
    if json:
        print_json(diff_record(left, right, causes, request.notes))
        _warn(left.outcome)
        _warn(right.outcome)
    else:
        print_diff(left, right, causes, request.notes)


def _draw(request: Request, outcomes: Sequence[Outcome]) -> None:
    if request.plot is not None:
        from tesis._plots import picture

        form = picture_form(request.plot)
        _files.write(request.plot, picture(outcomes, form, request.columns, request.horizon))


def _warn(outcome: Outcome) -> None:
    """Whoever pipes the JSON on still sees why the exit code is 1."""
    if not outcome.converged:
        err.print(f"{outcome.label} did not converge ({outcome.stop}): {outcome.message}")
