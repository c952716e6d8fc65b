"""`tesis diff`: how two runs of one problem differ, and why."""

from typing import Annotated

import typer

from tesis import _catalog
from tesis._choose import bare
from tesis._commands.options import Flags, Format, Json, Machine, Plot, with_flags
from tesis._commands.output import finish, one_output, picture_file
from tesis._commands.streams import progress
from tesis._report.console import note


@with_flags
def diff(
    name: Annotated[
        str,
        typer.Argument(
            metavar="PROGRAM|EXHIBIT|WORK",
            help="Such as baron/powell, baron/table-5 or baron. `tesis list` names them all.",
        ),
    ],
    *,
    flags: Flags,
    machine: Machine = None,
    against: Annotated[
        str, typer.Option(metavar="modern|M", help="The other side: the rewrite, or a machine.")
    ] = "modern",
    plot: Plot = None,
    json: Json = False,
    form: Format = None,
) -> None:
    """Say why an original and its modern rewrite differ.

    It tries each possible cause in a real run: the arithmetic, each bug, the tolerances and the
    algorithm. Then it tries the verdict from nearby starts. For a program, the exit code is 1 if
    either side did not converge.

    An exhibit or a work gives a row for each published run. farias/hooke-jeeves is the program;
    its table is farias/hooke-jeeves-table.

    \b
    tesis diff bures/fletcher-powell
    tesis diff baron/table-5 --format latex
    tesis diff arias/powell --against ieee32
    tesis diff baron/dsc --objective '(x1 - 1)^2 + 9*(x2 - x1^2)^2' --start -1,1 --plot paths.png
    """
    subject = _catalog.program_or_exhibits(name)
    one_output(json, form)
    from tesis._commands.settings_help import offer_help
    from tesis._library.diff import carry_out

    if isinstance(subject, str):
        offer_help(subject, flags, old=True, new=bare(against) == "modern")
    plot = picture_file(plot)
    finish(carry_out(name, vars(flags), note, machine, against, form, progress), plot, json)
