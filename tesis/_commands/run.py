"""`tesis run`: one program, on one problem."""

from typing import Annotated

import typer

from tesis import _catalog
from tesis._commands.options import Flags, Json, Machine, Plot, Program, with_flags
from tesis._errors import InputError


@with_flags
def run(
    program: Program,
    *,
    flags: Flags,
    machine: Machine = None,
    modern: Annotated[
        bool, typer.Option("--modern", help="Run the modern rewrite in place of the original.")
    ] = False,
    fix: Annotated[
        list[str] | None,
        typer.Option(
            metavar="BUG|all", help="Mend an author's bug, by its id in `tesis errata`. Repeats."
        ),
    ] = None,
    plot: Plot = None,
    json: Json = False,
) -> None:
    """Run a program, on its published problem or on yours.

    It prints what the line printer printed, and then the result. The exit code is 1 if the run
    did not converge.

    \b
    tesis run baron/powell --problem III --step 0.3
    tesis run donolo/flexi --objective 'x1 + x2' --eq 'x1^2 + x2^2 = 1' --start 1,0
    tesis run arias/marquardt --model 'b1*x/(b2 + x)' --data rates.csv --start 1,1
    tesis run bures/fletcher-powell --series sales.csv --forecast 12 --modern
    """
    program = _catalog.program(program)
    if machine is not None and machine.strip().lower() == "modern":
        raise InputError("modern is not a machine: give --modern")
    if modern and machine is not None:
        raise InputError(
            "--modern runs in today's arithmetic: give --machine or --modern, not both"
        )
    if modern and fix:
        raise InputError("--modern has none of the authors' bugs: give --fix or --modern, not both")
    from tesis._report.runs import report_run
    from tesis._runs import Task, run_legacy, run_modern
    from tesis._runs.request import read_fixes, read_request

    machine = None if machine is None else _catalog.machine(machine)
    bugs = read_fixes(Task(program), fix or ())
    request = read_request(program, flags, plot, old=not modern, new=modern)
    task = request.task
    outcome = run_modern(task, trials=False) if modern else run_legacy(task, machine, bugs)
    report_run(request, outcome, json)
    raise typer.Exit(0 if outcome.converged else 1)
