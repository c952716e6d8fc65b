"""A routine without what we added to it: the recording, the guards, the fixes and the settings."""

import ast
import copy
import re
from functools import cache

from tesis._source.kernel import File, Routine, file_named, job_method, name_of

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
_RECORDING = ("evaluated", "reached")
_LISTED = re.compile(r"\blisted: ([-+]?[\d.]+(?:[Ee][-+]?\d+)?)")


@cache
def pruned(routine: Routine, fix: str = "") -> list[ast.stmt]:
    """The statements that the listing has. `fix` names the constant of one bug to mend.

    A lower-case variable is ours, so its assignments stay only if another statement needs them.
    """
    needed = {"go"}
    while True:
        body = _Pruner(routine, fix, needed).block(routine.node.body)
        read = {name for statement in body for name in _names_read(routine, statement)}
        if read <= needed:
            return body
        needed |= read


def is_rendered(routine: Routine) -> bool:
    """Whether anything is left of a routine once it is pruned."""
    return not routine.file.is_ours(routine.node) and bool(pruned(routine))


def is_inlined(routine: Routine) -> bool:
    """A lower-case helper that returns nothing only abbreviates the statements that it holds."""
    returns = routine.node.returns
    return routine.name.islower() and isinstance(returns, ast.Constant) and returns.value is None


@cache
def is_function(routine: Routine) -> bool:
    """A FUNCTION, not a SUBROUTINE. A file's description may say which; a listed unit's does."""
    description = ast.get_docstring(routine.file.tree) or ""
    if f"SUBROUTINE {routine.name}" in description:
        return False
    if routine.name.isupper() and not routine.file.reconstructed:
        return description.startswith("FUNCTION")
    values = [node.value for node in ast.walk(routine.node) if isinstance(node, ast.Return)]
    returns = routine.node.returns
    single = isinstance(returns, ast.Name) and any(values)
    own = {argument.arg for argument in routine.node.args.args}
    return single and not any(isinstance(v, ast.Name) and v.id in own for v in values)


@cache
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


def _names_read(routine: Routine, node: ast.AST) -> set[str]:
    children: list[ast.AST] = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    if isinstance(node, ast.Return) and not is_function(routine):
        children = [node.value] if isinstance(node.value, ast.Call) else []
    elif isinstance(node, ast.Call) and (callee := routine.callee(node)):
        children = [node.args[position] for position in parameters(callee)]
    return {name for child in children for name in _names_read(routine, child)}


def blocks_of(routine: Routine) -> list[type]:
    """The `@common` records that a routine is passed, or makes."""
    named = [argument.annotation for argument in routine.node.args.args]
    named += [call.func for call in routine.calls]
    return [block for each in named if (block := block_of(routine.file, each))]


def _settings(routine: Routine) -> dict[str, str]:
    """The listed constant for each argument, and each field of a record, that is now a setting."""
    found = {each.arg: _listed(routine.file, each) for each in routine.node.args.args}
    for block in blocks_of(routine):
        file = file_named(block.__module__)
        for node in file.tree.body:
            if isinstance(node, ast.ClassDef) and node.name == block.__name__:
                declared = (each for each in node.body if isinstance(each, ast.AnnAssign))
                found |= {name_of(each.target): _listed(file, each) for each in declared}
    return {name: text for name, text in found.items() if text}


def _listed(file: File, node: ast.stmt | ast.arg) -> str:
    found = _LISTED.search(file.comments.get(node.lineno, ""))
    return found[1] if found else ""


def _literal(text: str, where: ast.AST) -> ast.expr:
    """A constant, spelt as the listing spells it."""
    return ast.copy_location(ast.Constant(ast.literal_eval(text), kind=text), where)


def _truth(node: ast.expr) -> bool | None:
    known = isinstance(node, ast.Constant) and isinstance(node.value, bool)
    return bool(ast.literal_eval(node)) if known else None


class _Pruner:
    def __init__(self, routine: Routine, fix: str, needed: set[str]) -> None:
        self.routine, self.file, self.fix, self.needed = routine, routine.file, fix, needed
        self.settings = _settings(routine)
        self.jump: ast.expr | None = None  # the last value given to `go`
        self.recording = False  # the last event was not a PRINT, so `job.items` adds to the record

    def block(self, body: list[ast.stmt]) -> list[ast.stmt]:
        return [kept for statement in body for kept in self.statement(copy.copy(statement))]

    def statement(self, node: ast.stmt) -> list[ast.stmt]:
        if self.file.is_ours(node) and not (self.fix and f"mends({self.fix})" in ast.unparse(node)):
            return self.block(node.orelse) if isinstance(node, ast.If) else []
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
                    ast.match_case(c.pattern, None, self.block(c.body)) for c in node.cases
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

    def branch(self, node: ast.If) -> list[ast.stmt]:
        node.test = self.test(node.test)
        if (known := _truth(node.test)) is not None:
            return self.block(node.body if known else node.orelse)
        node.body, node.orelse = self.block(node.body), self.block(node.orelse)
        listed = self.file.comments.get(node.lineno, "").startswith("CALL EXIT")
        match node.body:
            case [ast.Expr(call)] if job_method(call) == "stop" and not listed:  # a guard of ours
                return node.orelse
        return [node] if node.body or node.orelse else []

    def assignment(self, node: ast.Assign | ast.AugAssign) -> list[ast.stmt]:
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        names = [name_of(e) for t in targets for e in getattr(t, "elts", [t])]
        if job_method(node.value) == "at":
            return [node] if self.is_label(node.value) else []
        if text := _listed(self.file, node):
            self.settings |= {name: text for name in names if not name.isupper()}
        if names == ["go"]:
            self.jump = node.value
        node.value = _literal(text, node.value) if text else self.expression(node.value)
        kept = any(n.isupper() or (n in self.needed and n not in self.settings) for n in names)
        callee = self.routine.callee(node.value)
        return [node] if kept or (callee and not is_function(callee)) else []

    @staticmethod
    def is_label(call: ast.expr) -> bool:
        """`job.at(UNIT, 10)` labels a statement in a unit that has no GO TO."""
        assert isinstance(call, ast.Call)
        return isinstance(call.args[1], ast.Constant) and call.args[1].value != 0

    def call(self, node: ast.Expr, call: ast.Call) -> list[ast.stmt]:
        method, callee = job_method(call), self.routine.callee(call)
        if method in (*_RECORDING, "write"):
            self.recording = method != "write"
        if method in _RECORDING or (method == "items" and self.recording):
            return []
        if method == "stop":  # the reason is ours, but it may be what a subroutine returns
            node.value = ast.Call(call.func, [], [])
            last = self.routine.callee(call.args[0])
            return [ast.copy_location(ast.Expr(call.args[0]), node), node] if last else [node]
        if not method and not (callee and is_rendered(callee)):
            return []
        node.value = self.expression(call)
        if callee and is_inlined(callee):
            assert isinstance(node.value, ast.Call)
            return _inlined(callee, node.value)
        return [node]

    def test(self, node: ast.expr) -> ast.expr:
        """A condition, with each fix off and each lower-case switch down, as `job.own` is."""
        known = None
        match node:
            case ast.Call(args=[bug]) if job_method(node) == "mends":
                known = name_of(bug) == self.fix
            case ast.Attribute(attr=switch) if not switch.isupper():
                known = False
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
                node = self.expression(node)
        return node if known is None else ast.copy_location(ast.Constant(known), node)

    def expression(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.Name(name) | ast.Attribute(attr=name) if name in self.settings:
                return _literal(self.settings[name], node)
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


def _inlined(callee: Routine, call: ast.Call) -> list[ast.stmt]:
    """The helper's statements, with the call's arguments, and on the call's line."""
    given = {p.arg: argument for p, argument in zip(callee.node.args.args, call.args, strict=True)}

    class Substitute(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if isinstance(node, ast.Name) and node.id in given:
                return given[node.id]
            return ast.copy_location(self.generic_visit(node), call)

    body = [Substitute().visit(copy.deepcopy(statement)) for statement in pruned(callee)]
    return [statement for statement in body if isinstance(statement, ast.stmt)]
