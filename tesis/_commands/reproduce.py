"""`tesis reproduce`."""

import sys
from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

import golden
from tesis import _catalog
from tesis._choose import choose
from tesis._commands.streams import progress
from tesis._errors import InputError
from tesis._report.console import print_json, say
from tesis._report.exhibits import exhibit as exhibit_view
from tesis._report.exhibits import latex, markdown, records, scoreboard, sheet
from tesis._reproduce.compare import Comparison, compare, plain

_WRITERS = {"markdown": markdown.write, "latex": latex.write}
_MOST_REPORTED = 10


def reproduce(
    names: Annotated[list[str] | None, typer.Argument(metavar="WORK|EXHIBIT", hidden=True)] = None,
    machine: Annotated[
        str | None,
        typer.Option("--machine", metavar="M", help="Run on this machine, not the work's own."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every cell as JSON.")] = False,
    form: Annotated[
        str | None,
        typer.Option("--format", metavar="csv|markdown|latex", help="Print a table to paste."),
    ] = None,
) -> None:
    """Set the programs' numbers against the published ones.

    With no name, or that of a work, show a scoreboard. With an exhibit, show it as published and
    mark each digit that differs. `tesis list` gives the names. The exit code is 1 if, on its own
    machine, a cell has lost its recorded status.

    \b
    tesis reproduce bures arias
    tesis reproduce arias/powell-printout --machine ieee64
    tesis reproduce baron/table-5 --format latex
    """
    if as_json and form is not None:
        raise InputError("--json and --format are two kinds of output. Give one of them.")
    if form is not None and form.strip().lower() == "json":
        raise InputError("JSON has an option of its own. Give --json in place of --format json.")
    form = None if form is None else choose("format", form, ["csv", *_WRITERS])
    scored, shown = _selected(names or _catalog.WORKS)
    runs = _Runs(None if machine is None else _catalog.machine(machine))
    if as_json:
        print_json(records.as_json(list(runs.of([*scored, *shown]))))
    elif form == "csv":
        write = records.cells_as_csv if shown else records.scores_as_csv
        print(write(list(runs.of([*scored, *shown]))))
    elif form:
        sheets = [sheet.of_scores(list(runs.of(scored)))] if scored else []
        sheets += map(sheet.of_exhibit, runs.of(shown))
        print("\n\n".join(map(_WRITERS[form], sheets)))
    else:
        if scored:
            scoreboard.show(scored, runs.machine, runs.of(scored))
        for index, comparison in enumerate(runs.of(shown)):
            if scored or index:
                say()
            exhibit_view.show(comparison)
    _fail_if_lost(list(runs.done.values()))


def _selected(names: Sequence[str]) -> tuple[list[golden.Exhibit], list[golden.Exhibit]]:
    """The exhibits of the works that were named, and those that were named themselves."""
    chosen = dict.fromkeys(map(_catalog.work_or_exhibit, names))
    scored = [each for name in chosen if name in _catalog.WORKS for each in golden.exhibits(name)]
    return scored, [golden.exhibit(name) for name in chosen if name not in _catalog.WORKS]


class _Runs:
    """Compares each exhibit once, when a view first asks for it."""

    def __init__(self, machine: str | None) -> None:
        self.machine = machine
        self.done: dict[str, Comparison] = {}

    def of(self, exhibits: Sequence[golden.Exhibit]) -> Iterator[Comparison]:
        for name in dict.fromkeys(exhibit.id for exhibit in exhibits):
            if name not in self.done:
                progress(f"running {name}")
                self.done[name] = compare(name, self.machine)
            yield self.done[name]


def _fail_if_lost(comparisons: Sequence[Comparison]) -> None:
    lost = [
        f"  {each.exhibit.id}, {cell.where}: recorded as {cell.cell.status}, now {cell.status}"
        f" (scanned {cell.scanned}, computed {plain(cell.computed) or 'nothing'})"
        for each in comparisons
        for cell in each.lost
    ]
    if lost:
        print(f"Cells that have lost their recorded status: {len(lost)}", file=sys.stderr)
        print(
            *lost[:_MOST_REPORTED],
            *["  ..."] * (len(lost) > _MOST_REPORTED),
            sep="\n",
            file=sys.stderr,
        )
        raise typer.Exit(1)
