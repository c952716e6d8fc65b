"""`tesis claims`."""

from typing import Annotated

import typer

from tesis._commands.options import Format, Json
from tesis._commands.output import one_output, put_out
from tesis._commands.streams import progress


def claims(
    names: Annotated[list[str] | None, typer.Argument(metavar="WORK|CLAIM", hidden=True)] = None,
    json: Json = False,
    form: Format = None,
) -> None:
    """Test the authors' conclusions: were they right?

    With no name, or that of a work, give each claim and its verdict. With a claim, give its figure
    under each condition, and the commands that repeat the runs. A claim that does not hold is a
    result, so the exit code is 0.

    \b
    tesis claims
    tesis claims baron-powell-best-on-iii
    tesis claims farias --format latex
    """
    one_output(json, form)
    from tesis._library.claims import carry_out

    put_out(carry_out(names or (), form, progress), json)
