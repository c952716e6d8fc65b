"""What `run` and `diff` put out: text or JSON, and a picture."""

import sys
from collections.abc import Iterator, Sequence
from math import dist

from tesis import _files
from tesis._diff import Cause, caveats
from tesis._report.characters import harmless
from tesis._report.console import err, print_json
from tesis._report.runs.diff import print_diff
from tesis._report.runs.findings import Findings, findings
from tesis._report.runs.json import diff_record, run_record
from tesis._report.runs.run import print_run
from tesis._report.runs.words import ending
from tesis._runs import Outcome
from tesis._runs.request import Request

__all__ = ["report_diff", "report_run"]


def report_run(request: Request, outcome: Outcome, json: bool) -> None:
    found = findings(outcome, request.horizon)
    _draw(request, [outcome])
    if json:
        print_json(run_record(found))
    else:
        print_run(found)
    _close(request, [outcome], json)


def report_diff(request: Request, causes: Sequence[Cause], json: bool) -> None:
    left, right = (findings(causes[i].outcome, request.horizon) for i in (0, -1))
    pair = left.outcome, right.outcome
    notes = [*caveats(*pair), *_two_minima(left, right), *request.notes]
    _draw(request, pair)
    if json:
        print_json(diff_record(left, right, causes, notes))
    else:
        print_diff(left, right, causes, notes)
    _close(request, pair, json)


def _two_minima(left: Findings, right: Findings) -> Iterator[str]:
    a, b = left.kuhn_tucker, right.kuhn_tucker
    if a and b and a.sufficient and b.sufficient and dist(a.x, b.x) > 10 * (a.radius + b.radius):
        yield "The runs end at different local minima. Neither method searches for the lowest."


def _draw(request: Request, outcomes: Sequence[Outcome]) -> None:
    if request.plot is not None:
        from tesis._report.plots import picture

        form = request.plot.suffix.lower().removeprefix(".")
        _files.write(request.plot, picture(outcomes, form, request.columns, request.horizon))


def _close(request: Request, outcomes: Sequence[Outcome], json: bool) -> None:
    """On standard error. Whoever sends the results elsewhere still sees why the exit code is 1."""
    if request.plot is not None:
        err.print(f"Wrote {harmless(str(request.plot))}")
    for outcome in outcomes:
        if not outcome.converged and (json or not sys.stdout.isatty()):
            err.print(f"{outcome.label} {ending(outcome)}")
