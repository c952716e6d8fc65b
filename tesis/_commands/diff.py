"""`tesis diff`: how two runs of one problem differ, and why."""

from typing import Annotated

import typer

from tesis import _catalog
from tesis._choose import choose
from tesis._commands.options import Flags, Json, Machine, Plot, Program, with_flags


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
    """Compare an original with its modern rewrite, cause by cause.

    The causes are the arithmetic, the author's bugs and the algorithm, each shown by a real run.
    The exit code is 1 if either side did not converge.

    \b
    tesis diff bures/fletcher-powell
    tesis diff arias/powell --against ieee32
    tesis diff baron/dsc --objective '(x1 - 1)^2 + 9*(x2 - x1^2)^2' --start -1,1 --plot paths.png
    """
    program = _catalog.program(program)
    import legacy
    from tesis._diff import causes
    from tesis._report.runs import report_diff
    from tesis._runs import MODERN
    from tesis._runs.request import read_request

    if against.strip().lower().startswith("binary"):
        against = _catalog.machine(against)
    else:
        against = choose("side to compare with", against, [MODERN, *legacy.MACHINES])
    request = read_request(program, flags, plot, old=True, new=against == MODERN)
    found = causes(request.task, None if machine is None else _catalog.machine(machine), against)
    report_diff(request, found, json)
    raise typer.Exit(0 if found[0].outcome.converged and found[-1].outcome.converged else 1)
