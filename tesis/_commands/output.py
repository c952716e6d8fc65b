"""How a command puts out its result: as text, a table or JSON, and as a picture."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

from tesis import _files
from tesis._errors import InputError
from tesis._report.characters import harmless
from tesis._report.console import err, print_json

if TYPE_CHECKING:
    from tesis._library.diff import TableDiffResult
    from tesis._library.result import Report, Result


def picture_file(plot: Path | None) -> Path | None:
    """The file for --plot, which is refused now if it could not be written afterwards."""
    if plot is None:
        return None
    if plot.suffix.lower() not in (".png", ".svg"):
        raise InputError(f"--plot writes PNG or SVG: end the name {plot.name!r} in .png or .svg")
    _files.check_writable(_files.expanded(plot))
    return _files.expanded(plot)


def one_output(json: bool, form: str | None) -> None:
    if json and form is not None:
        raise InputError("--json and --format are two kinds of output. Give one of them.")


def put_out(report: "Report", json: bool) -> None:
    if json:
        print_json(report.to_dict())
    elif report._form:
        print(report)
    else:
        report._document().print()


def finish(result: "Result | TableDiffResult", plot: Path | None, json: bool) -> NoReturn:
    """Put out the result, and exit with 1 if a side did not converge. A table has no such sides."""
    from tesis._report.runs.words import ending

    if plot is not None:
        from tesis._report.plots import saved

        _files.write(plot, saved(result.plot(), plot.suffix.lower().removeprefix(".")))
    put_out(result, json)
    if plot is not None:
        err.print(f"Wrote {harmless(str(plot))}")
    failed = [side for side in getattr(result, "_sides", ()) if not side.converged]
    if json or not sys.stdout.isatty():  # Whoever sends the output elsewhere still sees why.
        for side in failed:
            err.print(f"{side.label} {harmless(ending(side))}")
    raise typer.Exit(1 if failed else 0)
