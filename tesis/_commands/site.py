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
    pyodide: Annotated[
        str | None,
        typer.Option(
            metavar="FOLDER",
            help="Copy Pyodide and numpy from this folder, so that live runs need no internet.",
        ),
    ] = None,
) -> None:
    """Build a site for the classroom, from real runs.

    It has a page for each work, a stepper for each program and a page on the machines, in English
    and Spanish. Its recorded runs open from disk. Served by a web server, a stepper can also make
    live runs in the browser. For those it downloads Pyodide, when the reader first asks for one.

    These commands make a folder named `package` for --pyodide:

    \b
    npm pack pyodide@314.0.8
    tar -xzf pyodide-314.0.8.tgz
    pip download numpy==2.6.0rc1 --dest package --no-deps --python-version 3.14 --platform pyemscripten_2026_0_wasm32
    """  # noqa: E501 (no way to continue a line works in every shell)
    if not folder.strip():
        raise InputError("the folder's name is empty. Try `tesis site classroom`")
    if pyodide is not None and not pyodide.strip():
        raise InputError("--pyodide: the folder's name is empty")
    from tesis._site.build import build
    from tesis._site.folder import publish
    from tesis._site.steppers.runtime import runtime

    path = expanded(folder)
    downloads = runtime(None if pyodide is None else expanded(pyodide))
    files = publish(path, lambda: build(downloads, _report))
    pages = sum(name.endswith(".html") for name in files)
    size = sum(map(len, files.values())) / 1e6
    say(f"Wrote {pages} pages, {size:.1f} MB in all. Open this one in a browser:")
    say(str(path / "index.html"), indent=2)
    say("For live runs, run this in that folder, and open http://localhost:8000:")
    say(f"{'python' if sys.platform == 'win32' else 'python3'} -m http.server", indent=2)


def _report(stage: int, stages: int, subject: str) -> None:
    print(f"[{stage:2}/{stages}] {subject}", file=sys.stderr, flush=True)
