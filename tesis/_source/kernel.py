"""A kernel's files as syntax trees, with their comments and the calls between their routines."""

import ast
import importlib
import io
import re
import tokenize
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import resources
from types import ModuleType
from typing import Any

FOLDERS = ("listing", "reconstructed")  # of a work: the files there are its program units


@dataclass(frozen=True, eq=False)
class File:
    """One module of a work. `file_named` makes each once."""

    module: str  # such as legacy.baron.listing._dsc

    @property
    def work(self) -> str:
        return self.module.split(".")[1]

    @property
    def path(self) -> str:
        return self.module.replace(".", "/") + ".py"

    @property
    def name(self) -> str:
        """The unit's name, as `Event.unit` gives it."""
        return self.module.rpartition(".")[2].lstrip("_").upper()

    @property
    def reconstructed(self) -> bool:
        return ".reconstructed." in self.module

    @cached_property
    def source(self) -> str:
        return resources.files("legacy").joinpath(self.path.partition("/")[2]).read_text("utf-8")

    @cached_property
    def lines(self) -> tuple[str, ...]:
        return tuple(self.source.splitlines())

    @cached_property
    def tree(self) -> ast.Module:
        return ast.parse(self.source)

    @cached_property
    def comments(self) -> dict[int, str]:
        """The comment on each line that has one, without its mark."""
        tokens = tokenize.generate_tokens(io.StringIO(self.source).readline)
        return {t.start[0]: t.string[1:].strip() for t in tokens if t.type == tokenize.COMMENT}

    @cached_property
    def routines(self) -> dict[str, "Routine"]:
        functions = (node for node in self.tree.body if isinstance(node, ast.FunctionDef))
        return {node.name: Routine(self, node) for node in functions}

    @cached_property
    def _imported(self) -> ModuleType:
        return importlib.import_module(self.module)

    def value(self, name: str) -> Any:
        """What a name means at the top of this module, or None."""
        return getattr(self._imported, name, None)

    def routine(self, name: str) -> "Routine | None":
        """The routine of a program unit that this module knows by a name."""
        return routine_named(getattr(self.value(name), "__module__", ""), name)

    def is_ours(self, node: ast.stmt) -> bool:
        """Whether a comment on its first line says that the listing has no such statement."""
        return bool(re.match(r"ours\b", self.comments.get(node.lineno, "")))


@dataclass(frozen=True, eq=False)
class Routine:
    """One function of a program unit's file."""

    file: File
    node: ast.FunctionDef

    @property
    def name(self) -> str:
        """A main program has the name of its file."""
        return self.file.name if self.node.name == "main" else self.node.name

    @property
    def is_ours(self) -> bool:
        """Whether it stands in for nothing that the author's program had."""
        return self.file.is_ours(self.node) or not is_unit(self.file.module)

    def callee(self, node: ast.AST) -> "Routine | None":
        """The routine that a node calls, if it is such a call."""
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            return self.file.routine(node.func.id)
        return None

    @cached_property
    def calls(self) -> tuple[ast.Call, ...]:
        """Every call that it makes, in the order of the text."""
        found = (node for node in ast.walk(self.node) if isinstance(node, ast.Call))
        return tuple(sorted(found, key=lambda call: (call.lineno, call.col_offset)))

    @cached_property
    def reach(self) -> tuple["Routine", ...]:
        """Itself and every routine that it can come to, each before those that it calls."""
        below = (
            each for callee in filter(None, map(self.callee, self.calls)) for each in callee.reach
        )
        return tuple(dict.fromkeys([self, *below]))

    def label_at(self, line: int) -> int:
        """The label of the `case` that holds a line. Label 0 is a unit's first statement."""
        for case in self._cases:
            if case.pattern.lineno <= line <= last_line(case.body[-1]):
                return label_of(case)
        return 0

    @cached_property
    def _cases(self) -> list[ast.match_case]:
        return [node for node in ast.walk(self.node) if isinstance(node, ast.match_case)]


@cache
def file_named(module: str) -> File:
    return File(module)


def is_unit(module: str) -> bool:
    parts = module.split(".")
    return len(parts) == 4 and parts[0] == "legacy" and parts[2] in FOLDERS


@cache
def routine_named(module: str, name: str) -> Routine | None:
    return file_named(module).routines.get(name) if is_unit(module) else None


def job_method(node: ast.AST) -> str | None:
    """The name "write", for a call of `job.write`. A routine may know its caller's job too."""
    match node:
        case ast.Call(func=ast.Attribute(value=ast.Name("job" | "caller"), attr=method)):
            return method
    return None


def name_of(node: ast.AST) -> str:
    """The variable that a node stands for: X for `X`, `X[I]` and `COM.X`. Otherwise nothing."""
    match node:
        case ast.Name(name) | ast.Attribute(attr=name):
            return name
        case ast.Subscript(value):
            return name_of(value)
    return ""


def is_format(name: str) -> bool:
    """Whether a name has the form of a FORMAT's, as F105 has. So has a variable F1."""
    return bool(re.fullmatch(r"F\d+", name))


def label_of(case: ast.match_case) -> int:
    assert isinstance(case.pattern, ast.MatchValue)
    return int(ast.literal_eval(case.pattern.value))


def last_line(node: ast.stmt | ast.expr) -> int:
    return node.end_lineno or node.lineno


def bug_id(file: File, call: ast.Call) -> str:
    """bures-next-month, for `job.mends(NEXT_MONTH)`."""
    return f"{file.work}-{name_of(call.args[0]).lower().replace('_', '-')}"
