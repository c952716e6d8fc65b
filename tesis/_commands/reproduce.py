"""`tesis reproduce`."""

import sys
from collections.abc import Iterable
from typing import Annotated

import typer

from tesis._commands.output import one_output
from tesis._commands.streams import progress
from tesis._library.reproduce import Reproduction, prepare
from tesis._report.console import print_json
from tesis._report.exhibits import views
from tesis._reproduce.compare import Comparison, plain

_MOST_REPORTED = 10


def reproduce(
    names: Annotated[list[str] | None, typer.Argument(metavar="WORK|EXHIBIT", hidden=True)] = None,
    machine: Annotated[
        str | None,
        typer.Option("--machine", metavar="M", help="Run on this machine, not the work's own."),
    ] = None,
    as_listed: Annotated[
        bool,
        typer.Option("--as-listed", help="Change no card or constant to make a listing match."),
    ] = False,
    fix: Annotated[
        list[str] | None,
        typer.Option("--fix", metavar="BUG|all", help="Mend a bug of the ledger. Repeats."),
    ] = None,
    show: Annotated[
        str,
        typer.Option("--show", metavar="both|published|ours", help="One side gives a clean table."),
    ] = "both",
    as_json: Annotated[bool, typer.Option("--json", help="Print every cell as JSON.")] = False,
    form: Annotated[
        str | None,
        typer.Option("--format", metavar="csv|markdown|latex", help="Print a table to paste."),
    ] = None,
) -> None:
    """Set the programs' numbers against the published ones.

    With no name, or that of a work, show a scoreboard. With an exhibit, show it as published and
    mark each digit that differs. `tesis list` gives the names. The exit code is 1 if a number or a
    line no longer compares as recorded. Another machine, a fix or --as-listed is no such failure.

    \b
    tesis reproduce bures arias
    tesis reproduce arias/powell-printout --machine ieee64
    tesis reproduce baron/table-5 --format latex
    tesis reproduce bures/table-1 --fix all --show ours
    """
    one_output(as_json, form)
    comparisons = prepare(names or (), machine, as_listed, fix or (), show, form)
    comparisons.starting = lambda name: progress(f"running {name}")
    if as_json:
        print_json(Reproduction(comparisons).to_dict())
    elif form:
        print(Reproduction(comparisons))
    else:  # The same text as the library's, but each row appears as soon as it has run.
        views.show(comparisons.request, comparisons.of)
    _fail_if_lost(comparisons.done.values())


def _fail_if_lost(comparisons: Iterable[Comparison]) -> None:
    lost = []
    for each in comparisons:
        lost += [
            f"  {each.exhibit.id}, {cell.where}: recorded as {cell.cell.status}, now {cell.status}"
            f" (scanned {cell.scanned}, computed {plain(cell.computed) or 'nothing'})"
            for cell in each.lost
        ]
        lost += [
            f"  {each.exhibit.id}, the line {caption.text!r}: recorded as {caption.status},"
            f" now {'unprinted' if caption in each.unprinted else 'printed'}"
            for caption in each.lost_captions
        ]
    if lost:
        print(f"Cells and lines that have lost their recorded status: {len(lost)}", file=sys.stderr)
        print(
            *lost[:_MOST_REPORTED],
            *["  ..."] * (len(lost) > _MOST_REPORTED),
            sep="\n",
            file=sys.stderr,
        )
        raise typer.Exit(1)
