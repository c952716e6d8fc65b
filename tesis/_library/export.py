"""`tesis.export`: one run, as a job for a FORTRAN compiler."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Unpack

from tesis import _catalog, _files
from tesis._errors import InputError, as_input_error
from tesis._library.request import Note, Options, read_fixes, read_request
from tesis._report.characters import harmless
from tesis._report.document import Document, Paragraph
from tesis._report.runs.words import ending
from tesis._report.tables import Table, frame
from tesis._runs import Outcome, Task
from tesis._source.export import COMMAND, MACHINE, README, run_and_files, untouched

_HOLDS = {
    "program.f": "the program",
    "cards.txt": "its data cards",
    "expected.txt": f"what our run printed on {MACHINE}",
    README: "the command, and the differences of layout",
}


class ExportResult:
    """A job that was written in `folder`. `files` has the text of each file, by its name.

    `str()` gives what the command prints, and `notes` says what was read from the data.
    """

    def __init__(
        self, outcome: Outcome, folder: Path, files: Mapping[str, str], notes: Sequence[str]
    ) -> None:
        self.folder, self.files, self.notes = folder, dict(files), tuple(notes)
        self._outcome = outcome

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with --json. `converged` and `stop` are those of our run."""
        outcome = self._outcome
        return {
            "program": outcome.task.program,
            "machine": MACHINE,
            "mended": list(outcome.mended),
            "folder": str(self.folder),
            "files": list(self.files),
            "command": COMMAND,
            "converged": outcome.converged,
            "stop": outcome.stop,
        }

    def to_frame(self) -> Any:
        """A pandas table of the files."""
        return frame(self._table())

    def __str__(self) -> str:
        return f"{self._document().text()}\n\n{COMMAND}"  # on one line, to be copied

    def __repr__(self) -> str:
        return "".join(f"Note: {note}\n" for note in self.notes) + str(self)

    def _repr_html_(self) -> str:
        return Document([*self._document().sections, [Paragraph(COMMAND)]]).html(self.notes)

    def _table(self) -> Table:
        rows = [(name, text.count("\n"), _HOLDS[name]) for name, text in self.files.items()]
        return Table("<><", [("file", "lines", "holds")], rows)

    def _document(self) -> Document:
        outcome = self._outcome
        mended = [Paragraph(", ".join(outcome.mended), "Mended   ")] * bool(outcome.mended)
        title = f"{outcome.task.program}, exported to {harmless(str(self.folder))}"
        arithmetic = (
            "The job works in IEEE double precision, and not in the arithmetic of the author's"
            " machine. To build it and run it, give this command in that folder:"
        )
        top = [Paragraph(title, bold=True), *mended, Paragraph(ending(outcome), "Our run  ")]
        return Document([top, [self._table()], [Paragraph(arithmetic)]])


def export(
    program: str,
    folder: str | os.PathLike[str],
    *,
    machine: str | None = None,
    fix: str | Iterable[str] | None = None,
    **options: Unpack[Options],
) -> ExportResult:
    """Write a run of a program into a folder, as FORTRAN that gfortran compiles.

    The folder gets program.f, cards.txt, expected.txt and README.txt. The keywords are those of
    `tesis.run`, but a function must be a formula, and the only `machine` is "ieee64". A file that
    no export wrote, or that was changed since, is never replaced.
    """
    notes: list[str] = []
    return ExportResult(*write_job(program, folder, options, notes.append, machine, fix), notes)


def write_job(
    program: str,
    folder: str | os.PathLike[str],
    options: Mapping[str, Any],
    note: Note,
    machine: str | None,
    fix: str | Iterable[str] | None,
) -> tuple[Outcome, Path, dict[str, str]]:
    program = _catalog.program(program)
    if machine is not None and _catalog.machine(machine) != MACHINE:
        raise InputError(f"a compiler today has only the arithmetic {MACHINE}: leave --machine out")
    if options.get("modern"):
        raise InputError("only an original can be exported as FORTRAN: leave --modern out")
    if options.get("forecast"):
        raise InputError("the FORTRAN prints no forecast: leave --forecast out, or use `tesis run`")
    if not isinstance(folder, str | os.PathLike) or not str(folder) or "\0" in str(folder):
        raise InputError(f"name a folder for the job, not {folder!r}")
    place = _files.expanded(Path(folder))
    _check(place)
    with as_input_error():
        bugs = read_fixes(Task(program), fix)
        stated = {name: value for name, value in options.items() if name != "modern"}
        task = read_request(program, stated, note, old=True, new=False).task
    outcome, files = run_and_files(task, bugs)
    _check(place)
    try:
        place.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(place, error) from None
    for name in files:
        _files.check_writable(place / name)
    for name, text in files.items():
        _files.write(place / name, text.encode("utf-8"))
    return outcome, place, files


def _check(folder: Path) -> None:
    """Refuse a folder in which one of the job's names belongs to a file of the user's."""
    try:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder} is a file. Name a folder for the job")
        taken = [folder / name for name in _HOLDS if os.path.lexists(folder / name)]
        plain = [path for path in taken if path.is_file() and not path.is_symlink()]
        ours = untouched({path.name: path.read_text("utf-8", "replace") for path in plain})
    except OSError as error:
        raise _unusable(folder, error) from None
    if theirs := [path for path in taken if path.name not in ours]:
        raise InputError(
            f"{theirs[0]} is not as `tesis export` wrote it, and would be lost."
            " Move it away, or name another folder"
        )


def _unusable(folder: Path, error: OSError) -> InputError:
    return InputError(f"cannot write the job in {folder}: {error.strerror}. Name another folder")
