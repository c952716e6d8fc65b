"""The head of a unit: its name and arguments, COMMON, DIMENSION, the types, and DATA."""

import ast
import re
from dataclasses import fields

from tesis._source.fortran.expressions import (
    Speller,
    argument_block,
    is_integer,
    outputs,
    spelt,
    unit_name,
)
from tesis._source.fortran.pruning import nodes_of, remembered
from tesis._source.fortran.records import (
    field_comments,
    is_function,
    is_shared,
    parameters,
    records_of,
)
from tesis._source.fortran.setup import Posed
from tesis._source.kernel import job_method, name_of

Shape = tuple[int, ...]  # a length of 0 is any length
_TYPES = {"REAL": "REAL", "Real": "REAL", "DOUBLE": "DOUBLE PRECISION", "int": "INTEGER"}
_TYPES |= {"bool": "LOGICAL"}


def declared(node: ast.stmt) -> bool:
    """Whether an assignment only declares its variables, and is no statement of the listing."""
    if not isinstance(node, ast.Assign):
        return False
    if isinstance(node.value, ast.Constant):
        return len(node.targets) > 1
    return all(
        _is_array(value) or name_of(value) in ("REAL", "DOUBLE")
        for value in getattr(node.value, "elts", [node.value])
    )


def vectors(routine: Posed) -> dict[str, int]:
    """The length of each vector that a routine declares."""
    return {name: shape[0] for name, (_, shape) in _variables(routine).items() if len(shape) == 1}


def zeroed(routine: Posed) -> dict[str, str]:
    """The zero with which a kernel begins each of its own variables, and each array of ours."""
    passed = {"go", *(each.arg for each in parameters(routine).values()), *_common(routine)}
    return {
        spelt(name): ".FALSE." if kind == "LOGICAL" else "0"
        for name, (kind, shape) in _variables(routine).items()
        if name not in passed and (not shape or name.islower())
    }


def head(routine: Posed, body: str) -> list[str]:
    """The statements before the first that runs. Only the variables in `body` are declared."""
    passed, is_main = _arguments(routine), routine is routine.setup.main
    kind = "PROGRAM" if is_main else "FUNCTION" if is_function(routine) else "SUBROUTINE"
    if kind == "FUNCTION" and _result(routine) != _implicit(unit_name(routine)):
        kind = f"{_result(routine)} FUNCTION"
    arguments = f"({','.join(map(spelt, passed))})" if passed else ""
    statements = [f"{kind} {unit_name(routine)}{arguments}"]
    statements += ["use ieee_exceptions", "external fault"] * is_main

    used = set(re.findall(r"[A-Z][A-Z\d]*", body)) | set(map(spelt, passed))
    shared = [name for name, text in field_comments(routine).items() if is_shared(text)]
    blocks = {"COMMON ": _common(routine), "COMMON /OURS/ ": [n for n in shared if n.islower()]}
    blocks = {start: names for start, names in blocks.items() if used & set(map(spelt, names))}
    in_common = {name for names in blocks.values() for name in names}
    shown = {
        name: described
        for name, described in _inferred(routine).items()
        if (spelt(name) in used or name in in_common) and spelt(name) != unit_name(routine)
    }

    def sized(name: str) -> str:
        lengths = ",".join(str(length or "*") for length in shown[name][1])
        return spelt(name) + f"({lengths})" * bool(lengths)

    for ours in (False, True):
        names = [name for name in shown if name.islower() == ours]
        lists = {
            f"{kind} ": [spelt(n) for n in names if shown[n][0] == kind != _implicit(n)]
            for kind in _TYPES.values()
        }
        lists["DIMENSION "] = [sized(n) for n in names if shown[n][1] and n not in in_common]
        lists |= {start: [sized(n) for n in block if n in names] for start, block in blocks.items()}
        made = [start + ",".join(items) for start, items in lists.items() if items]
        statements += map(str.lower, made) if ours and not routine.name.islower() else made
    statements += ["character*320 title"] * ("TITLE" in used)  # 80 letters of any alphabet
    if kept := _kept(routine):
        statements.append(f"data {','.join(kept).lower()}/{len(kept)}*0/")
    if texts := [f"{n}/{len(t)}H{t}/" for n, t in _holleriths(routine).items() if n in used]:
        statements.append(f"DATA {','.join(texts)}")
    return statements


def _arguments(routine: Posed) -> list[str]:
    passed = argument_block(routine) + [each.arg for each in parameters(routine).values()]
    if not is_function(routine):
        passed += [name for name in outputs(routine) if name and name not in passed]
    return passed


def _kept(routine: Posed) -> list[str]:
    """The variables that last from one call to the next, as all did then. DATA makes them do so."""
    own = {n for n, r in records_of(routine).items() if r.__name__ not in ("Common", "Arguments")}
    nodes = (node for node in nodes_of(routine) if isinstance(node, ast.Attribute))
    return sorted({n.attr for n in nodes if name_of(n.value) in own and n.attr.isupper()})


def _result(function: Posed) -> str:
    return _TYPES[name_of(function.node.returns or function.node)]


def _inferred(routine: Posed) -> dict[str, tuple[str, Shape]]:
    """Also the functions that it calls, and the variables that Python does not need declared."""
    found = dict(_everything(routine))

    def kinds(value: ast.expr) -> list[str]:
        match value:
            case ast.Tuple(parts):
                return [kind for part in parts for kind in kinds(part)]
            case ast.Constant(constant):
                return [_TYPES.get(type(constant).__name__, "REAL")]
            case ast.Compare() | ast.BoolOp():
                return ["LOGICAL"]
            case ast.IfExp(body=inner) | ast.UnaryOp(operand=inner):
                return kinds(inner)
            case ast.BinOp(left, _, right):
                return ["INTEGER" if kinds(left) == kinds(right) == ["INTEGER"] else "REAL"]
            case ast.Call() if callee := routine.callee(value):
                returns = getattr(callee.node.returns, "slice", callee.node.returns)
                return [_TYPES.get(name_of(e), "REAL") for e in getattr(returns, "elts", [returns])]
            case ast.Call():
                return ["INTEGER" if job_method(value) == "read_integer" else "REAL"]
        return [found[name][0] if (name := name_of(value)) in found else _implicit(name or "I")]

    for node in nodes_of(routine):
        if isinstance(node, ast.For):
            found.setdefault(name_of(node.target), ("INTEGER", ()))
        elif isinstance(node, ast.Assign) and not declared(node):
            for target in node.targets:
                names = map(name_of, getattr(target, "elts", [target]))
                for name, kind in zip(names, kinds(node.value), strict=False):
                    found.setdefault(name, (kind, ()))
        elif (callee := routine.callee(node)) and is_function(callee) and callee.name != "vertex":
            name = unit_name(callee)
            found[name.lower() if callee.is_ours else name] = _result(callee), ()
    return {name: described for name, described in found.items() if name not in ("go", "_")}


def _implicit(name: str) -> str:
    return "INTEGER" if is_integer(name) else "REAL"


def _is_array(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and name_of(node.func) == "DIMENSION"


def _described(routine: Posed, value: ast.expr) -> tuple[str, Shape] | None:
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


@remembered
def _variables(routine: Posed) -> dict[str, tuple[str, Shape]]:
    """Those that a routine declares for itself."""
    found = {}
    for node in routine.node.body:
        if isinstance(node, ast.Assign) and declared(node):
            for target in node.targets:
                names, values = (getattr(side, "elts", [side]) for side in (target, node.value))
                for name, value in zip(names, values, strict=False):
                    if described := _described(routine, value):
                        found[name_of(name)] = described
    return found


@remembered
def _everything(routine: Posed) -> dict[str, tuple[str, Shape]]:
    """Its own variables, its arguments, and the fields of the records that it shares."""
    found: dict[str, tuple[str, Shape]] = {}
    for block in records_of(routine).values():
        found |= _fields(routine.setup.main, block)
    for position, argument in parameters(routine).items():
        kind = name_of(argument.annotation or argument)
        if kind == "Array":
            found[argument.arg] = _passed(routine, position)
        elif kind == "Real":  # REAL or DOUBLE PRECISION, as the caller has it
            found[argument.arg] = _passed(routine, position)[0], ()
        elif kind in _TYPES:
            found[argument.arg] = _TYPES[kind], ()
    return found | _variables(routine)


def _passed(routine: Posed, position: int) -> tuple[str, Shape]:
    """An argument is as its callers declare it. Where they differ, it is a vector of any length."""
    given = {
        _everything(caller).get(name_of(call.args[position]), ("REAL", (0,)))
        for caller in map(routine.setup.pose, routine.setup.main.reach)
        for call in caller.calls
        if name_of(call.func) == routine.node.name and caller.callee(call) is routine
    }
    double = any(kind == "DOUBLE PRECISION" for kind, _ in given)
    shapes = {shape for _, shape in given}
    return "DOUBLE PRECISION" if double else "REAL", shapes.pop() if len(shapes) == 1 else (0,)


@remembered
def _fields(main: Posed, block: type) -> dict[str, tuple[str, Shape]]:
    """The shapes of a record's arrays are those that the main program gives as it makes it."""
    found: dict[str, tuple[str, Shape]] = {
        field.name: (_TYPES.get(getattr(field.type, "__name__", ""), "REAL"), ())
        for field in fields(block)
    }
    for call in main.calls:
        if name_of(call.func) == block.__name__:
            given = dict(zip(found, call.args, strict=False))
            given |= {keyword.arg: keyword.value for keyword in call.keywords if keyword.arg}
            for name, value in given.items():
                described = _variables(main).get(name_of(value)) or _described(main, value)
                if described and described[1]:
                    found[name] = described
    comments = field_comments(main)
    return {
        name: described
        for name, described in found.items()
        if is_shared(comment := comments.get(name, ""))
        or (name.isupper() and "listed:" not in comment)
    }


def _common(routine: Posed) -> list[str]:
    """The longer words come first, or today's compilers would warn of gaps between them."""
    blocks = [block for block in records_of(routine).values() if block.__name__ == "Common"]
    found = _fields(routine.setup.main, blocks[0]) if blocks else {}
    return sorted(found, key=lambda name: {"DOUBLE PRECISION": 0, "REAL": 1}.get(found[name][0], 2))


def _holleriths(routine: Posed) -> dict[str, str]:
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
