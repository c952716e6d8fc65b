"""The source that a stepper shows, as lines of HTML: the original's units, and the rewrite."""

import ast
import re
from collections.abc import Container, Iterable
from importlib import resources
from pathlib import PurePosixPath
from typing import Any

from markupsafe import escape
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from tesis._catalog import Program
from tesis._source import Unit

_METHODS = "modern/_methods/"
_CONSTRAINED = f"{_METHODS}flexible_tolerance.py"
_OF_THE_PROBLEM = {
    "series": ["modern/_winters.py"],
    "reactor": [_CONSTRAINED, "modern/reactor.py", "modern/_reactor_model.py"],
}
_KEYWORD = re.compile(
    r"^(.{6} *)(GO TO|IF|DO|CALL|RETURN|CONTINUE|PRINT|WRITE|READ|FORMAT|STOP|END|SUBROUTINE"
    r"|FUNCTION|DIMENSION|COMMON)\b"
)


def unit_record(unit: Unit, bugs: Container[str]) -> dict[str, Any]:
    """Of the ledger entries that the unit marks, only the `bugs` are kept."""
    record = unit.to_dict()
    return record | {
        "python": _python_lines("\n".join(unit.python)),
        "fortran": [_fortran_line(line) for line in unit.fortran],
        "marks": [mark for mark in record["marks"] if mark["id"] in bugs],
    }


def rewrite_records(program: Program) -> list[dict[str, Any]]:
    """The file of the same method, the other methods' files that it uses, and the problem's."""
    main = f"{_METHODS}{program.rewrite}.py"
    used = [file for file in _imports(main) if file.startswith((_METHODS, "modern/_line_search"))]
    files = dict.fromkeys([main, *used, *_OF_THE_PROBLEM.get(program.kind, [])])
    return [
        {"file": file, "lines": _python_lines(_source(file)), "start": _start(file)}
        for file in files
    ]


def file_of_the_modern_run(program: Program) -> str:
    """The modern run of the reactor has a constraint, and so is made by another method."""
    return _CONSTRAINED if program.kind == "reactor" else f"{_METHODS}{program.rewrite}.py"


def _source(file: str) -> str:
    package, _, path = file.partition("/")
    return resources.files(package).joinpath(path).read_text(encoding="utf-8")


def _python_lines(source: str) -> list[str]:
    """Indents are halved, since a kernel nests deeply and a pane is narrow."""
    source = re.sub(r"(?m)^( +)\1", r"\1", source)
    html: str = highlight(source, PythonLexer(stripnl=False), HtmlFormatter(nowrap=True))
    # Only keywords and comments have a style, so the spans round everything else are dropped.
    return re.sub(r'<span class="(?!k"|kn"|ow"|c1"|sd")\w+">(.*?)</span>', r"\1", html).splitlines()


def _fortran_line(line: str) -> str:
    if line.startswith("C"):
        return f'<span class="c">{escape(line)}</span>'
    if line.islower():  # What we added to the program is in lower case.
        return f'<span class="ours">{escape(line)}</span>'
    return _KEYWORD.sub(r'\1<span class="k">\2</span>', str(escape(line)))


def _imports(file: str) -> Iterable[str]:
    """The files that it imports from by a relative name."""
    folders = file.split("/")
    for node in ast.parse(_source(file)).body:
        if isinstance(node, ast.ImportFrom) and node.level and node.module:
            yield "/".join([*folders[: -node.level], *node.module.split(".")]) + ".py"


def _start(file: str) -> int:
    """The line of the function that has the file's name, or else of the first definition."""
    body = ast.parse(_source(file)).body
    lines = {n.name: n.lineno for n in body if isinstance(n, ast.FunctionDef | ast.ClassDef)}
    return lines.get(PurePosixPath(file).stem.lstrip("_"), min(lines.values(), default=1))
