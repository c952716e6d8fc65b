"""A routine fitted to one run: its fixes on or off, its settings as constants, and no recording.

What the listing lacks is marked `ours`. A statement that is only text, such as our count of the
evaluations, stands in the tree as a string.
"""

import ast
import copy
import re
from functools import lru_cache
from typing import Any, TypeVar

from legacy.fortran._names import REASONS
from tesis._source.fortran.records import (
    field_comments,
    is_function,
    is_shared,
    parameters,
    records_of,
)
from tesis._source.fortran.setup import Posed
from tesis._source.kernel import job_method, name_of

# Whether each relation to zero holds for a negative number, for zero, and for a positive one.
SIGNS: dict[type[ast.cmpop], tuple[bool, ...]] = {
    ast.Lt: (True, False, False),
    ast.LtE: (True, True, False),
    ast.Eq: (False, True, False),
    ast.NotEq: (True, False, True),
    ast.GtE: (False, True, True),
    ast.Gt: (False, False, True),
}
RELATION_FOR = {signs: relation for relation, signs in SIGNS.items()}
_LISTED = re.compile(r"\blisted: ([-+]?[\d.]+(?:[Ee][-+]?\d+)?)(?:, for which \w+ takes ([\d.]+))?")
_Node = TypeVar("_Node", bound=ast.AST)

remembered = lru_cache(maxsize=512)  # for a function of a `Posed`, which each run makes anew


@remembered
def pruned(routine: Posed) -> list[ast.stmt]:
    """A lower-case variable is ours, so its assignments stay only if another statement needs it."""
    shared = {name for name, comment in field_comments(routine).items() if is_shared(comment)}
    needed = {"go", *shared}
    while True:
        body = _Pruner(routine, needed).block(routine.node.body)
        read = {name for statement in body for name in _names_read(routine, statement)}
        if read <= needed:
            return body
        needed |= read


@remembered
def nodes_of(routine: Posed) -> list[ast.AST]:
    return [node for statement in pruned(routine) for node in ast.walk(statement)]


def is_ours(node: ast.AST) -> bool:
    return "ours" in vars(node)


def note_on(node: ast.AST) -> str:
    """A comment that the rendering must add, for a setting that is not as listed."""
    return str(vars(node).get("note", ""))


def literal(value: float) -> str:
    """The shortest FORTRAN constant that reads back as the same number."""
    if isinstance(value, bool):
        return ".TRUE." if value else ".FALSE."
    digits, letter, exponent = repr(value).upper().partition("E")
    point = "." * (isinstance(value, float) and "." not in digits)
    return digits.removesuffix("0" * digits.endswith(".0")) + point + letter + exponent


def _marked(node: _Node, **marks: Any) -> _Node:
    vars(node).update(marks)
    return node


def _as_ours(body: list[ast.stmt]) -> list[ast.stmt]:
    for node in (node for top in body for node in ast.walk(top) if isinstance(node, ast.stmt)):
        _marked(node, ours=True)
    return body


def _text(text: str, where: ast.AST) -> ast.stmt:
    line = {"lineno": getattr(where, "lineno", 0), "end_lineno": getattr(where, "lineno", 0)}
    return _marked(ast.Expr(ast.Constant(text)), ours=True, **line)


def _names_read(routine: Posed, node: ast.AST) -> set[str]:
    children: list[ast.AST] = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    if isinstance(node, ast.Return) and not is_function(routine):
        children = [node.value] if isinstance(node.value, ast.Call) else []
    elif isinstance(node, ast.Call) and (callee := routine.callee(node)):
        children = [node.args[position] for position in parameters(callee)]
    return {name for child in children for name in _names_read(routine, child)}


def _setting(value: float, comment: str, where: ast.AST) -> ast.expr:
    """A constant, spelt as the listing spells it if the comment gives that and it is the same."""
    listed = _LISTED.search(comment)
    same = listed and value in [float(text) for text in listed.groups() if text]
    node = ast.Constant(value, kind=listed[1] if listed and same else literal(value))
    note = f"ours: {literal(value)} is set for this run; the listing has {listed and listed[1]}"
    return _marked(ast.copy_location(node, where), note=note if listed and not same else "")


def _truth(node: ast.expr) -> bool | None:
    known = isinstance(node, ast.Constant) and isinstance(node.value, bool)
    return bool(ast.literal_eval(node)) if known else None


def _stops(body: list[ast.stmt]) -> bool:
    return bool(body) and job_method(getattr(body[0], "value", body[0])) == "stop"


def _overwrites(node: ast.stmt, before: ast.stmt) -> bool:
    """Whether a statement sets the variable that the one before it set, without reading it."""
    if not isinstance(node, ast.Assign | ast.AugAssign) or type(node) is not type(before):
        return False
    new, old = (
        ast.unparse(getattr(each, "target", None) or vars(each)["targets"][0])
        for each in (node, before)
    )
    return new == old and new not in map(name_of, ast.walk(node.value))


class _Pruner:
    def __init__(self, routine: Posed, needed: set[str]) -> None:
        self.routine, self.file, self.setup = routine, routine.file, routine.setup
        self.needed, self.records = needed, records_of(routine)
        self.fields = field_comments(routine)
        self.constants: dict[str, ast.expr] = {}  # the local variables that are settings
        self.jump: ast.expr | None = None  # the last value given to `go`
        self.recording = False  # the last event was not a PRINT, so `job.items` adds to the record

    def block(self, body: list[ast.stmt]) -> list[ast.stmt]:
        kept: list[ast.stmt] = []
        for place, node in enumerate(body):
            if isinstance(node, ast.If) and _stops(node.body) and _stops(body[place + 1 :]):
                continue  # it only chooses the reason
            made = self.statement(copy.copy(node))
            is_fix = isinstance(node, ast.If) and job_method(node.test) == "mends"
            if is_fix and kept and made and _overwrites(made[0], kept[-1]):
                kept.pop()  # the mended card takes the place of the listed one
            kept += _as_ours(made) if self.file.is_ours(node) else made
            if kept and isinstance(kept[-1], ast.Continue | ast.Return):
                break
        return kept

    def statement(self, node: ast.stmt) -> list[ast.stmt]:
        match node:
            case ast.If():
                return self.branch(node)
            case ast.For():
                node.iter, node.body = self.expression(node.iter), self.block(node.body)
                return [node] if node.body else []
            case ast.While():
                node.body = self.block(node.body)
            case ast.Match():
                node.cases = [
                    ast.match_case(c.pattern, None, self.jumped(c.pattern) + self.block(c.body))
                    for c in node.cases
                ]
            case ast.Assign() | ast.AugAssign():
                return self.assignment(node)
            case ast.Expr(ast.Call() as call):
                return self.call(node, call)
            case ast.Expr():  # a docstring
                return []
            case ast.Return(ast.expr() as value):
                node.value = self.expression(value)
        return [node]

    def jumped(self, where: ast.AST) -> list[ast.stmt]:
        return [_text("CALL TALLY(0)", where)] if self.setup.counts_jumps else []

    def branch(self, node: ast.If) -> list[ast.stmt]:
        own = "job.own" in ast.unparse(node.test)
        node.test = self.test(node.test)
        if (known := _truth(node.test)) is not None:
            body = self.block(node.body if known else node.orelse)
            return _as_ours(body) if own and known else body
        node.body, node.orelse = self.block(node.body), self.block(node.orelse)
        listed = self.file.comments.get(node.lineno, "").startswith("CALL EXIT")
        if _stops(node.body) and not listed:  # a guard of ours
            return _as_ours([node])
        return [node] if node.body or node.orelse else []

    def assignment(self, node: ast.Assign | ast.AugAssign) -> list[ast.stmt]:
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        names = [name_of(e) for t in targets for e in getattr(t, "elts", [t])]
        comment = self.file.comments.get(node.lineno, "")
        if isinstance(node.value, ast.Call) and job_method(node.value) == "at":
            label = node.value.args[1]  # `job.at(UNIT, 10)`, in a unit that has no GO TO
            if not isinstance(label, ast.Constant):
                return []
            return [node] * bool(label.value) + self.jumped(node)
        if names[0] in self.records:
            return []
        if names == ["go"]:
            self.jump = node.value
        if comment.startswith(("listed:", "setting")):
            read = self.setup.read_at(self.file, range(node.lineno, node.lineno + 1))
            value = read[0].value if read else 0  # the run ends before it comes here
            is_logical = isinstance(node.value, ast.Compare)
            node.value = _setting(bool(value) if is_logical else value, comment, node.value)
            if not names[0].isupper():
                self.constants[names[0]] = node.value
                return []
            return _as_ours([node]) if comment.startswith("setting") else [node]
        node.value = self.expression(node.value)
        if comment.startswith("uncounted"):
            return [_text("CALL TALLY(-1)", node), node]
        kept = any(name.isupper() or name in self.needed for name in names)
        callee = self.routine.callee(node.value)
        return [node] if kept or (callee and not is_function(callee)) else []

    def call(self, node: ast.Expr, call: ast.Call) -> list[ast.stmt]:
        method, callee = job_method(call), self.routine.callee(call)
        if method in ("evaluated", "reached", "write"):
            self.recording = method != "write"
        if method == "evaluated":
            return [_text("CALL TALLY(1)", node)]
        if method == "reached" or (method == "items" and self.recording):
            return []
        if method == "stop":  # the reason is ours, but it may be what a subroutine returns
            why = REASONS.get(self.file.value(name_of(call.args[0])))
            node.value = ast.Call(call.func, [ast.Constant(why.name if why else "")], [])
            last = self.routine.callee(call.args[0])
            return [ast.copy_location(ast.Expr(call.args[0]), node), node] if last else [node]
        if not method and not (callee and pruned(callee)):
            return []
        node.value = call = self.expression(call)  # type: ignore[assignment]
        # A lower-case helper that returns nothing only abbreviates the statements that it holds.
        made: list[ast.stmt] = (
            _inlined(callee, call) if callee and callee.name.islower() else [node]
        )
        return _as_ours(made) if callee and callee.is_ours else made

    def test(self, node: ast.expr) -> ast.expr:
        """A condition, which becomes a constant if the run's fixes and settings decide it."""
        known = None
        match node:
            case ast.Call() if job_method(node) == "mends":
                known = self.routine.mends(node)
            case ast.Attribute(ast.Name("job"), "own"):
                known = bool(self.setup.job.functions)
            case ast.Compare(ast.Name("go"), [ast.Eq()], [ast.Constant(label)]) if isinstance(
                self.jump, ast.Call
            ):  # which way the arithmetic IF before it has gone
                quantity, *labels = self.jump.args
                relation = RELATION_FOR[tuple(ast.literal_eval(each) == label for each in labels)]
                node = ast.Compare(self.expression(quantity), [relation()], [ast.Constant(0)])
            case ast.UnaryOp(ast.Not(), operand):
                node = ast.copy_location(ast.UnaryOp(ast.Not(), self.test(operand)), node)
                known = {True: False, False: True, None: None}[_truth(node.operand)]
            case ast.BoolOp(op, values):
                decisive, parts = isinstance(op, ast.Or), [self.test(part) for part in values]
                open_parts = [part for part in parts if _truth(part) is None]
                if decisive in map(_truth, parts):
                    known = decisive
                elif not open_parts:
                    known = not decisive
                else:
                    joined = ast.copy_location(ast.BoolOp(op, open_parts), node)
                    node = joined if open_parts[1:] else open_parts[0]
            case _:
                match node := self.expression(node):
                    case ast.Compare(ast.Constant() as left, [how], [ast.Constant() as right]):
                        a, b = map(ast.literal_eval, (left, right))
                        known = SIGNS[type(how)][1 + (a > b) - (a < b)]
        return node if known is None else ast.copy_location(ast.Constant(known), node)

    def expression(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.Name(name) if name in self.constants:
                return ast.copy_location(copy.copy(self.constants[name]), node)
            case ast.Attribute(holder, name) if name_of(holder) in self.records:
                comment, value = self.fields.get(name, ""), self.setup.fields.get(name)
                if comment.startswith("for the record"):
                    return ast.copy_location(ast.Constant(False), node)
                setting = "listed:" in comment or not (name.isupper() or is_shared(comment))
                if setting and isinstance(value, int | float):
                    return _setting(value, comment, node)
            case ast.IfExp(test, body, orelse):
                if (known := _truth(test := self.test(test))) is not None:
                    return self.expression(body if known else orelse)
                choice = ast.IfExp(test, self.expression(body), self.expression(orelse))
                return ast.copy_location(choice, node)
            case ast.BoolOp():
                return self.test(node)
            case ast.Call() if job_method(node) == "mends":
                return self.test(node)
        node = copy.copy(node)
        for field, value in ast.iter_fields(node):
            if isinstance(value, ast.expr):
                setattr(node, field, self.expression(value))
            elif isinstance(value, list) and all(isinstance(each, ast.expr) for each in value):
                setattr(node, field, [self.expression(each) for each in value])
        return node


def _inlined(callee: Posed, call: ast.Call) -> list[ast.stmt]:
    """The helper's statements, with the call's arguments, and on the call's line."""
    given = {p.arg: argument for p, argument in zip(callee.node.args.args, call.args, strict=True)}

    class Substitute(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if isinstance(node, ast.Name) and node.id in given:
                return given[node.id]
            return ast.copy_location(self.generic_visit(node), call)

    body = [Substitute().visit(copy.deepcopy(statement)) for statement in pruned(callee)]
    return [statement for statement in body if isinstance(statement, ast.stmt)]
