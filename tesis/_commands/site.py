"""`tesis site`."""

import sys
from typing import Annotated

import typer

from tesis._errors import InputError
from tesis._files import expanded
from tesis._report.console import say


def site(
    folder: Annotated[
        str,
        typer.Argument(
            metavar="DIR",
            help="A new or empty folder, or one that this command filled before.",
            show_default=False,
        ),
    ],
) -> None:
    """Build a site for the classroom, from real runs.

    It has a page for each work, a stepper for each program and a page on the machines. It opens
    from disk or from any web host, and loads nothing from outside.
    """
    if not folder.strip():
        raise InputError("the folder's name is empty. Try `tesis site classroom`")
    from tesis._site.build import build
    from tesis._site.folder import publish

    path = expanded(folder)
    files = publish(path, lambda: build(_report))
    pages = sum(name.endswith(".html") for name in files)
    size = sum(map(len, files.values())) / 1e6
    say(f"Wrote {pages} pages, {size:.1f} MB in all. Open this one in a browser:")
    say(str(path / "index.html"), indent=2)


def _report(stage: int, stages: int, subject: str) -> None:
    print(f"[{stage:2}/{stages}] {subject}", file=sys.stderr, flush=True)
