"""Source files as the stepper shows them, and the lines that belong to each FORTRAN label."""

import ast
import re
from dataclasses import dataclass
from functools import cached_property
from importlib import resources

from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


@dataclass(frozen=True)
class Listing:
    file: str  # such as legacy/baron/listing/_dsc.py

    @classmethod
    def of_unit(cls, work: str, unit: str) -> "Listing":
        paths = (f"{work}/{folder}/_{unit.lower()}.py" for folder in ("listing", "reconstructed"))
        found = next(path for path in paths if resources.files("legacy").joinpath(path).is_file())
        return cls(f"legacy/{found}")

    @cached_property
    def source(self) -> str:
        package, _, path = self.file.partition("/")
        return resources.files(package).joinpath(path).read_text(encoding="utf-8")

    @cached_property
    def lines(self) -> list[Markup]:
        html = highlight(self.source, PythonLexer(stripnl=False), HtmlFormatter(nowrap=True))
        return [Markup(line) for line in html.splitlines()]

    @cached_property
    def labels(self) -> dict[int, tuple[int, int]]:
        """The first and last line of each label's statements.

        A label is a `case`. A unit with no GO TO has none, and stands at `job.at(UNIT, label)`.
        """
        found: dict[int, tuple[int, int]] = {}
        for node in ast.walk(self._tree):
            if isinstance(node, ast.FunctionDef):
                starts = [(s.lineno, _stands_at(s)) for s in node.body]
                marks = [(line, label) for line, label in starts if label is not None]
                ends = [line - 1 for line, _ in marks[1:]] + [node.end_lineno or 0]
                found |= {
                    label: (line, end) for (line, label), end in zip(marks, ends, strict=False)
                }
            elif isinstance(node, ast.match_case):
                for part in ast.walk(node.pattern):
                    if isinstance(part, ast.Constant) and isinstance(part.value, int):
                        found[part.value] = (node.pattern.lineno, node.body[-1].end_lineno or 0)
        return found

    def writing(self, format: int, first: int, last: int) -> int | None:
        """The line between these two that prints with a FORMAT, unless there are several."""
        lines = enumerate(self.source.splitlines()[first - 1 : last], first)
        found = [number for number, line in lines if re.search(rf"write\(.*\bF{format}\b", line)]
        return found[0] if len(found) == 1 else None

    @property
    def imports(self) -> list[str]:
        """The files that it imports from by a relative name, as paths like `file`."""
        folders = self.file.split("/")
        return [
            "/".join([*folders[: -node.level], *node.module.split(".")]) + ".py"
            for node in self._tree.body
            if isinstance(node, ast.ImportFrom) and node.level and node.module
        ]

    @property
    def start(self) -> int:
        """The line of the first function or class."""
        kinds = (ast.FunctionDef, ast.ClassDef)
        return next((node.lineno for node in self._tree.body if isinstance(node, kinds)), 1)

    @cached_property
    def _tree(self) -> ast.Module:
        return ast.parse(self.source)


def _stands_at(statement: ast.stmt) -> int | None:
    match statement:
        case ast.Assign(
            value=ast.Call(ast.Attribute(attr="at"), args=[_, ast.Constant(int() as label)])
        ):
            return label
    return None
