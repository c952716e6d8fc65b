"""`tesis diff`: how two runs of one problem differ, and why."""

from typing import Annotated

import typer

from tesis import _catalog
from tesis._choose import bare
from tesis._commands.options import Flags, Json, Machine, Plot, Program, with_flags
from tesis._commands.output import finish, picture_file
from tesis._report.console import note


@with_flags
def diff(
    program: Program,
    *,
    flags: Flags,
    machine: Machine = None,
    against: Annotated[
        str, typer.Option(metavar="modern|M", help="The other side: the rewrite, or a machine.")
    ] = "modern",
    plot: Plot = None,
    json: Json = False,
) -> None:
    """Say why an original and its modern rewrite differ.

    It tries each possible cause in a real run: the arithmetic, each bug, the tolerances and the
    algorithm. The exit code is 1 if either side did not converge.

    \b
    tesis diff bures/fletcher-powell
    tesis diff arias/powell --against ieee32
    tesis diff baron/dsc --objective '(x1 - 1)^2 + 9*(x2 - x1^2)^2' --start -1,1 --plot paths.png
    """
    program = _catalog.program(program)
    from tesis._commands.settings_help import offer_help
    from tesis._library.diff import DiffResult, try_causes

    offer_help(program, flags, old=True, new=bare(against) == "modern")
    plot = picture_file(plot)
    finish(DiffResult(*try_causes(program, vars(flags), note, machine, against), ()), plot, json)
