"""What a routine's signature and its `@common` records say, whichever run it is in."""

import ast
import re
from dataclasses import fields
from functools import cache

from tesis._source.kernel import File, Routine, file_named, name_of


def is_function(routine: Routine) -> bool:
    """A FUNCTION, not a SUBROUTINE. A file's description may say which; a listed unit's does."""
    return _is_function(routine.file, routine.node)


@cache
def _is_function(file: File, node: ast.FunctionDef) -> bool:
    description = ast.get_docstring(file.tree) or ""
    if f"SUBROUTINE {node.name}" in description:
        return False
    if node.name.isupper() and not file.reconstructed:
        return description.startswith("FUNCTION")
    values = [each.value for each in ast.walk(node) if isinstance(each, ast.Return)]
    single = isinstance(node.returns, ast.Name) and any(values)
    own = {argument.arg for argument in node.args.args}
    return single and not any(isinstance(v, ast.Name) and v.id in own for v in values)


def parameters(routine: Routine) -> dict[int, ast.arg]:
    """Those that the FORTRAN passes, by position: not the job, a FORMAT or a value of ours."""
    return {
        position: argument
        for position, argument in enumerate(routine.node.args.args)
        if argument.arg != "job"
        and (argument.arg.isupper() or routine.name.islower())
        and not block_of(routine.file, argument.annotation)
        and not re.fullmatch(r"F\d{3}", argument.arg)
    }


def block_of(file: File, annotation: ast.expr | None) -> type | None:
    """The `@common` class that an annotation names."""
    found = file.value(annotation.id) if isinstance(annotation, ast.Name) else None
    ours = isinstance(found, type) and found.__module__.startswith(f"legacy.{file.work}.")
    return found if ours else None


def records_of(routine: Routine) -> dict[str, type]:
    """The records that a routine is passed or makes, and those inside them, by variable."""
    named = {argument.arg: argument.annotation for argument in routine.node.args.args}
    for node in routine.node.body:
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Call):
            named[name_of(node.targets[0])] = node.value.func
    found = {name: block for name, each in named.items() if (block := block_of(routine.file, each))}
    for block in list(found.values()):
        file = file_named(block.__module__)
        inner = ((f.name, ast.Name(getattr(f.type, "__name__", ""))) for f in fields(block))
        found |= {name: record for name, kind in inner if (record := block_of(file, kind))}
    return found


def field_comments(routine: Routine) -> dict[str, str]:
    """Each field of a routine's records, with the comment on its line."""
    found: dict[str, str] = {}
    for block in records_of(routine).values():
        file = file_named(block.__module__)
        for node in file.tree.body:
            if isinstance(node, ast.ClassDef) and node.name == block.__name__:
                declared = (each for each in node.body if isinstance(each, ast.AnnAssign))
                found |= {name_of(f.target): file.comments.get(f.lineno, "") for f in declared}
    return found


def is_shared(comment: str) -> bool:
    """Whether a field of ours is a variable in the FORTRAN. The others become constants."""
    return comment.startswith(("switch", "shared"))
