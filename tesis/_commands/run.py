"""`tesis run`: one program, on one problem."""

from typing import Annotated

import typer

from tesis import _catalog
from tesis._commands.options import Fix, Flags, Json, Machine, Plot, Program, with_flags
from tesis._commands.output import finish, picture_file
from tesis._report.console import note


@with_flags
def run(
    program: Program,
    *,
    flags: Flags,
    machine: Machine = None,
    modern: Annotated[
        bool, typer.Option("--modern", help="Run the modern rewrite in place of the original.")
    ] = False,
    fix: Fix = None,
    plot: Plot = None,
    json: Json = False,
) -> None:
    """Run a program, on its published problem or on yours.

    It prints what the line printer printed, and then the result. The exit code is 1 if the run
    did not converge.

    \b
    tesis run baron/powell --problem III --step 0.3
    tesis run donolo/flexi --objective 'x + y' --eq 'x^2 + y^2 = 1' --start x=1,y=0 --maximize
    tesis run arias/marquardt --model 'b1*x/(b2 + x)' --data rates.csv --start 1,1
    tesis run bures/fletcher-powell --series sales.csv --forecast 12 --modern
    """
    program = _catalog.program(program)
    from tesis._commands.settings_help import offer_help
    from tesis._library.request.run import carry_out
    from tesis._library.run import RunResult

    offer_help(program, flags, old=not modern, new=modern)
    plot = picture_file(plot)
    finish(RunResult(*carry_out(program, vars(flags), note, machine, modern, fix), ()), plot, json)
