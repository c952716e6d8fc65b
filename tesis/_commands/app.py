"""The subcommands. None imports `legacy`, `modern` or numpy before it runs, so help is quick."""

from collections.abc import Callable
from typing import Annotated

import typer

from tesis._commands import (
    claims,
    compiling,
    diff,
    errata,
    export,
    listing,
    reproduce,
    run,
    site,
    source,
)
from tesis._commands.strict import Strict


def command() -> Callable[..., object]:
    """The whole command line. It ends by raising SystemExit."""
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_tesis)
    app.command("list", cls=Strict)(listing.listing)
    for function in (reproduce.reproduce, errata.errata, run.run, diff.diff, site.site):
        app.command(cls=Strict)(function)
    app.command(cls=Strict)(source.source)
    app.command(cls=Strict)(export.export)
    app.command(cls=Strict)(claims.claims)
    app.command(cls=Strict)(compiling.compile)
    return typer.main.get_command(app)


def _version(asked: bool) -> None:
    if asked:
        from importlib import metadata

        try:
            print(f"tesis {metadata.version('tesis')}")
        except metadata.PackageNotFoundError:
            print("tesis (run from its sources, not installed)")
        raise typer.Exit


def _tesis(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Five Latin American optimisation programs of 1968-86, digit for digit.

    Begin with `tesis reproduce`, which runs them and sets their numbers against the published ones.
    """
