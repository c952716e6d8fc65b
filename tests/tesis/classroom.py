"""One build of the site, for all the tests that read it."""

import contextlib
import functools
import io
import json
import os
import re
import time
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from tesis._catalog import PROGRAMS, WORKS
from tesis._diff.table import table_diffs
from tesis._main import execute
from tests.outside import PYODIDE

STEPPERS = [program.replace("/", "-") for program in PROGRAMS]
PAGES = ["index", "machines", *WORKS, *STEPPERS]
# A command that cmd, PowerShell and a POSIX shell all read alike: bare words, or in double quotes.
PORTABLE = re.compile(r'(tesis|python)( [\w./:-]+| "[^"$`\\%!\n]*")*')
# Today's results for every table would double the time of the build. These have each kind of row.
WITH_TODAY = (
    "bures/table-2", "baron/table-5", "donolo/problem-9.2", "farias/printout",
    "arias/gauss-printout",
)  # fmt: skip
_LONGEST_BUILD = 1800  # seconds


class Ran(NamedTuple):
    code: int
    out: str
    err: str


class Site(NamedTuple):
    folder: Path
    build: Ran

    def html(self, page):
        return (self.folder / f"{page}.html").read_text(encoding="utf-8")

    def record(self, name):
        text = (self.folder / f"{name}.js").read_text(encoding="utf-8")
        return json.loads(text.removeprefix("const RECORD = ").removesuffix(";\n"))


def tesis(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        code = execute([str(argument) for argument in arguments])
    return Ran(code, out.getvalue(), err.getvalue())


def _some_diffs(exhibits):
    return table_diffs([each for each in exhibits if each.id in WITH_TODAY])


@functools.cache
def built(base):
    """Under pytest-xdist, the first worker that asks builds the site, and the others wait."""
    parent = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "site"
    folder, report = parent / "clase de optimización #1", parent / "report.json"
    try:
        parent.mkdir()
    except FileExistsError:
        deadline = time.monotonic() + _LONGEST_BUILD
        while not report.exists() and time.monotonic() < deadline:
            time.sleep(0.5)
    else:
        ran = Ran(1, "", "the build raised an exception")
        try:
            with (
                mock.patch("tesis._site.reading.table_diffs", _some_diffs),
                mock.patch("tesis._site.machines.BITS", (24, 36, 53)),
            ):
                ran = tesis("site", folder, *(["--pyodide", PYODIDE] if PYODIDE.is_dir() else []))
        finally:
            (draft := parent / "draft.json").write_text(json.dumps(ran))
            draft.replace(report)
    ran = Ran(*json.loads(report.read_text()))
    assert ran.code == 0, ran.err
    return Site(folder, ran)
