"""`tesis source`."""

from typing import Annotated

import typer

from tesis import _catalog
from tesis._report.characters import legible


def source(
    program: Annotated[str, typer.Argument(metavar="PROGRAM", hidden=True)],
    fortran: Annotated[
        bool, typer.Option("--fortran", help="Render it in FORTRAN IV notation.")
    ] = False,
) -> None:
    """Print a program's units, in Python or in FORTRAN.

    The Python is our transliteration of the listing, which is what runs. The FORTRAN is rendered
    from it, and is not the author's cards. It compiles, and `tesis export` adds its data cards.
    `tesis list` names the programs.

    \b
    tesis source bures/fletcher-powell
    tesis source baron/dsc --fortran
    """
    name = _catalog.program(program)
    from tesis._source.fortran.setup import default_setup
    from tesis._source.text import fortran_text, python_text

    for line in fortran_text(default_setup(name)) if fortran else python_text(name):
        print(legible(line))
