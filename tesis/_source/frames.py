"""A running kernel's frames: which routines they are, and the program's own variables in them."""

import ast
import importlib
import sys
from collections.abc import Iterator
from dataclasses import fields
from functools import cache
from types import FrameType
from typing import Any, NamedTuple

from legacy._runner.host import watching
from legacy.fortran import Array, Real
from tesis._source.fortran.records import block_of, parameters
from tesis._source.kernel import Routine, name_of, routine_named

_LARGEST_ARRAY = 400  # words: 20 by 20


class Call(NamedTuple):
    """A routine that is in the middle of a call."""

    routine: Routine
    frame: FrameType
    called: str  # the name of the function that it is calling

    def mends(self, bug: str) -> bool:
        """Whether the run mends a bug, given by the name that this routine's file has for it."""
        return bool(self.frame.f_locals["job"].mends(self.frame.f_globals[bug]))


class Words(NamedTuple):
    """A copy of an array, by columns."""

    words: list[float]
    rows: int


def stack() -> list[Call]:
    """The routines that are running now, from the main program inwards."""
    found, called = [], ""
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_code.co_name != "execute":
        name = frame.f_code.co_name
        if routine := routine_named(frame.f_globals.get("__name__", ""), name):
            found.append(Call(routine, frame, called))
        frame, called = frame.f_back, name
    while found[1:] and not found[-1].routine.file.value("UNIT"):
        found.pop()  # our own choice among the programs of a work
    return found[::-1]


@cache
def main_program(program: str) -> Routine:
    """The routine in which "baron/dsc", say, begins. We start the program to see."""
    work, _, name = program.partition("/")
    seen: list[Routine] = []
    with watching(lambda: lambda: seen.append(stack()[0].routine)):
        getattr(importlib.import_module(f"legacy.{work}"), name.replace("-", "_"))(budget=1)
    return seen[0]


@cache
def variable_names(routine: Routine) -> tuple[tuple[str, str], ...]:
    """The listing's variables that a routine uses, each with the record that holds it, or ""."""
    nodes = [node for node in ast.walk(routine.node) if isinstance(node, ast.Name | ast.Attribute)]
    nodes.sort(key=lambda node: (node.lineno, node.col_offset))
    found = {each.arg: "" for each in parameters(routine).values()}
    found |= {n.id: "" for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    records = dict(_records(routine))
    for holder, block in records.items():
        shared = (field.name for field in fields(block) if field.name in used)
        found |= {name: holder for name in shared if name not in found}
    ours = {"REAL", *records}
    return tuple((n, holder) for n, holder in found.items() if n.isupper() and n not in ours)


def variables(call: Call) -> dict[str, Any]:
    """Their values now: a number, `Words`, or None for one that is not set yet or too large."""
    held = call.frame.f_locals
    return {
        name: _plain(getattr(held.get(holder), name, None) if holder else held.get(name))
        for name, holder in variable_names(call.routine)
    }


def _records(routine: Routine) -> Iterator[tuple[str, type]]:
    for argument in routine.node.args.args:
        if block := block_of(routine.file, argument.annotation):
            yield argument.arg, block
    for node in routine.node.body:
        match node:
            case ast.Assign([target], ast.Call(maker)) if block := block_of(routine.file, maker):
                yield name_of(target), block


def _plain(value: Any) -> Any:
    if isinstance(value, Real):
        return value.value
    if isinstance(value, Array):
        size = value.rows * value.columns
        if size > _LARGEST_ARRAY:
            return None
        words: Any = value.words[value.offset : value.offset + size]
        return Words(words if isinstance(words, list) else words.tolist(), value.rows)
    return value
