"""`tesis export`: one run, as a job for a FORTRAN compiler."""

from typing import Annotated

import typer

from tesis import _catalog
from tesis._commands.options import Fix, Flags, Json, Program, with_flags
from tesis._report.console import note, print_json


@with_flags
def export(
    program: Program,
    folder: Annotated[str, typer.Argument(metavar="DIR", help="It is made if it does not exist.")],
    *,
    flags: Flags,
    machine: Annotated[str | None, typer.Option(hidden=True)] = None,
    modern: Annotated[bool, typer.Option("--modern", hidden=True)] = False,
    fix: Fix = None,
    json: Json = False,
) -> None:
    """Write a run as a FORTRAN job: program, cards and expected output.

    Built with gfortran, it prints the numbers that `tesis run --machine ieee64` prints. A file that
    no export wrote, or that was changed since, is never replaced.

    \b
    tesis export bures/fletcher-powell listed
    tesis export bures/fletcher-powell mended --fix bures-next-month
    tesis export baron/dsc bowl --objective '(x - 1)^2 + (x + y)^2' --start x=0,y=0
    """
    program = _catalog.program(program)
    from tesis._commands.settings_help import offer_help
    from tesis._library.export import ExportResult, write_job

    offer_help(program, flags, old=True, new=False)
    options = vars(flags) | {"modern": modern}
    result = ExportResult(*write_job(program, folder, options, note, machine, fix), ())
    if json:
        print_json(result.to_dict())
    else:
        print(result)
