"""The head of a unit: its name and arguments, COMMON, DIMENSION, the types, and DATA."""

import ast
import re
from dataclasses import fields
from functools import cache

from tesis._source.fortran.expressions import (
    Speller,
    argument_block,
    is_integer,
    outputs,
    spelt,
    unit_name,
)
from tesis._source.fortran.pruning import block_of, blocks_of, is_function, parameters
from tesis._source.kernel import Routine, files_of, is_unit, name_of

Shape = tuple[int, ...]
_TYPES = {"REAL": "REAL", "Real": "REAL", "DOUBLE": "DOUBLE PRECISION", "int": "INTEGER"}
_TYPES |= {"bool": "LOGICAL"}


def declared(routine: Routine, node: ast.stmt) -> bool:
    """Whether an assignment only declares its variables, and is no statement of the listing."""
    if not isinstance(node, ast.Assign):
        return False
    if isinstance(node.value, ast.Constant):
        return len(node.targets) > 1
    return all(
        _is_array(value)
        or name_of(value) in ("REAL", "DOUBLE")
        or (isinstance(value, ast.Call) and block_of(routine.file, value.func) is not None)
        for value in getattr(node.value, "elts", [node.value])
    )


def vectors(routine: Routine) -> dict[str, int]:
    """The length of each vector that a routine declares."""
    return {name: shape[0] for name, (_, shape) in _variables(routine).items() if len(shape) == 1}


def head(routine: Routine, is_main: bool, body: str) -> list[str]:
    """The statements before the first that runs. Only the variables in `body` are declared."""
    passed = argument_block(routine) + [each.arg for each in parameters(routine).values()]
    if not is_function(routine):
        passed += [name for name in outputs(routine) if name and name not in passed]
    kind = "PROGRAM" if is_main else "FUNCTION" if is_function(routine) else "SUBROUTINE"
    result = _TYPES.get(name_of(routine.node.returns or routine.node))
    if kind == "FUNCTION" and result and result != _implicit(unit_name(routine)):
        kind = f"{result} FUNCTION"
    arguments = f"({','.join(map(spelt, passed))})" if passed else ""
    statements = [f"{kind} {unit_name(routine)}{arguments}"]

    used = set(re.findall(r"[A-Z][A-Z\d]*", body)) | set(passed)
    common = _common(routine) if used & set(_common(routine)) else []
    known = {spelt(name): found for name, found in _everything(routine).items()}
    shown = {name: known[name] for name in known if name in used or name in common}
    for kind in dict.fromkeys(_TYPES.values()):
        names = [n for n, (its, _) in shown.items() if its == kind and kind != _implicit(n)]
        statements += [f"{kind} {','.join(names)}"] if names else []
    sized = {n: f"{n}({','.join(map(str, shape))})" for n, (_, shape) in shown.items() if shape}
    if arrays := [text for name, text in sized.items() if name not in common]:
        statements.append(f"DIMENSION {','.join(arrays)}")
    if common:
        statements.append(f"COMMON {','.join(sized.get(name, name) for name in common)}")
    if texts := [f"{n}/{len(t)}H{t}/" for n, t in _holleriths(routine).items() if n in used]:
        statements.append(f"DATA {','.join(texts)}")
    return statements


def _implicit(name: str) -> str:
    return "INTEGER" if is_integer(name) else "REAL"


def _is_array(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and name_of(node.func) == "DIMENSION"


def _described(routine: Routine, value: ast.expr) -> tuple[str, Shape] | None:
    """The type and shape of what a declaration assigns."""
    match value:
        case ast.Call(ast.Name("DIMENSION"), [like, *sizes]):
            spell = Speller(routine)
            shape = tuple(sum(map(int, spell(size).split("+"))) for size in sizes)
            return _TYPES.get(name_of(like), "REAL"), shape
        case ast.Constant(constant):
            return _TYPES.get(type(constant).__name__, "REAL"), ()
        case ast.Attribute(attr="REAL" | "DOUBLE" as kind):
            return _TYPES[kind], ()
    return None


@cache
def _variables(routine: Routine) -> dict[str, tuple[str, Shape]]:
    """Those that a routine declares for itself."""
    found = {}
    for node in routine.node.body:
        if isinstance(node, ast.Assign) and declared(routine, node):
            for target in node.targets:
                names, values = (getattr(side, "elts", [side]) for side in (target, node.value))
                for name, value in zip(names, values, strict=False):
                    if name_of(name).isupper() and (described := _described(routine, value)):
                        found[name_of(name)] = described
    return found


@cache
def _everything(routine: Routine) -> dict[str, tuple[str, Shape]]:
    """Its own variables, its arguments, and the fields of the records that it shares."""
    found: dict[str, tuple[str, Shape]] = {}
    for block in blocks_of(routine):
        found |= _fields(routine.file.work, block)
    for position, argument in parameters(routine).items():
        kind = name_of(argument.annotation or argument)
        if kind == "Array":
            found[argument.arg] = _passed(routine, position)
        elif kind == "Real":  # REAL or DOUBLE PRECISION, as the caller has it
            found[argument.arg] = _passed(routine, position)[0], ()
        elif kind in _TYPES:
            found[argument.arg] = _TYPES[kind], ()
    return found | _variables(routine)


def _routines(work: str) -> list[Routine]:
    return [r for file in files_of(work) if is_unit(file.module) for r in file.routines.values()]


def _passed(routine: Routine, position: int) -> tuple[str, Shape]:
    """An argument is as its callers declare it, at the largest. A vector is otherwise A(1)."""
    given = [
        _everything(caller).get(name_of(call.args[position]))
        for caller in _routines(routine.file.work)
        for call in caller.calls
        if name_of(call.func) == routine.node.name and caller.callee(call) == routine
    ]
    reals = [each for each in given if each and each[0] in ("REAL", "DOUBLE PRECISION")]
    return max(reals, key=lambda described: described[1], default=("REAL", (1,)))


@cache
def _fields(work: str, block: type) -> dict[str, tuple[str, Shape]]:
    """The shapes of a record's arrays are those given where the record is made."""
    found: dict[str, tuple[str, Shape]] = {
        field.name: (_TYPES.get(getattr(field.type, "__name__", ""), "REAL"), ())
        for field in fields(block)
    }
    for maker in _routines(work):
        for call in maker.calls:
            if name_of(call.func) == block.__name__:
                given = dict(zip(found, call.args, strict=False))
                given |= {keyword.arg: keyword.value for keyword in call.keywords if keyword.arg}
                for name, value in given.items():
                    described = _variables(maker).get(name_of(value)) or _described(maker, value)
                    if described and described[1]:
                        found[name] = described
    return {name: described for name, described in found.items() if name.isupper()}


def _common(routine: Routine) -> list[str]:
    blocks = [block for block in blocks_of(routine) if block.__name__ == "Common"]
    return [name for block in blocks for name in _fields(routine.file.work, block)]


def _holleriths(routine: Routine) -> dict[str, str]:
    found = {}
    for node in routine.file.tree.body:
        if isinstance(node, ast.Assign):
            names, values = (
                getattr(side, "elts", [side]) for side in (node.targets[0], node.value)
            )
            for name, value in zip(names, values, strict=False):
                if isinstance(value, ast.Call) and name_of(value.func) == "hollerith":
                    found[name_of(name)] = ast.literal_eval(value.args[0])
    return found
