"""Expressions and calls in FORTRAN's spelling."""

import ast
import re
from dataclasses import fields

from tesis._source.fortran.pruning import RELATION_FOR, SIGNS, literal, nodes_of, pruned, remembered
from tesis._source.fortran.records import block_of, is_function, parameters
from tesis._source.fortran.setup import Posed
from tesis._source.kernel import job_method, name_of

# How tightly each kind of expression binds.
_OR, _AND, _NOT, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(8)
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.Add: ("+", _SUM),
    ast.Sub: ("-", _SUM),
    ast.Mult: ("*", _PRODUCT),
    ast.Div: ("/", _PRODUCT),
    ast.FloorDiv: ("/", _PRODUCT),
    ast.Pow: ("**", _POWER),
    ast.And: (".AND.", _AND),
    ast.Or: (".OR.", _OR),
}
_RELATIONS: dict[type, str] = {ast.Lt: ".LT.", ast.LtE: ".LE.", ast.Eq: ".EQ."}
_RELATIONS |= {ast.NotEq: ".NE.", ast.GtE: ".GE.", ast.Gt: ".GT."}
_PRODUCTS = (ast.Mult, ast.Div, ast.FloorDiv)
_LIBRARY = {"abs": "ABS", "MIN": "AMIN1", "MAX": "AMAX1", "min": "MIN0", "max": "MAX0"}
_LIBRARY |= {"IFIX": "INT"}  # which takes DOUBLE PRECISION too


def spelt(name: str) -> str:
    return name.replace("_", "").upper()


def is_integer(name: str) -> bool:
    """FORTRAN's rule for a name that is not declared."""
    return "I" <= spelt(name)[0] <= "N"


def negated(test: ast.expr) -> ast.expr:
    match test:
        case ast.UnaryOp(ast.Not(), operand):
            return operand
        case ast.Compare(left, [op], right):
            opposite = RELATION_FOR[tuple(not holds for holds in SIGNS[type(op)])]
            return ast.Compare(left, [opposite()], right)
        case ast.BoolOp(op, values):
            other = ast.And() if isinstance(op, ast.Or) else ast.Or()
            return ast.BoolOp(other, [negated(value) for value in values])
    return ast.UnaryOp(ast.Not(), test)


def plus(node: ast.expr, amount: int) -> ast.expr:
    """An integer expression plus a constant, with the constants gathered."""
    match node:
        case ast.Constant(int() as value):
            return ast.Constant(value + amount)
        case ast.BinOp(left, ast.Add() | ast.Sub() as op, ast.Constant(int() as value)):
            node, amount = left, amount + (value if isinstance(op, ast.Add) else -value)
    sign = ast.Add() if amount > 0 else ast.Sub()
    return ast.BinOp(node, sign, ast.Constant(abs(amount))) if amount else node


@remembered
def outputs(routine: Posed) -> list[str]:
    """The variables that a subroutine returns, in order, with "" for each of ours."""
    values = [
        node.value for node in nodes_of(routine) if isinstance(node, ast.Return) and node.value
    ]
    if not values:
        return []
    last = max(values, key=lambda value: value.lineno)
    if callee := routine.callee(last):
        return outputs(callee)
    names = map(name_of, getattr(last, "elts", [last]))
    return [name if name.isupper() and name in _locals(routine) else "" for name in names]


@remembered
def _locals(routine: Posed) -> set[str]:
    names = (node for node in ast.walk(routine.node) if isinstance(node, ast.Name))
    stored = {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return stored | {argument.arg for argument in routine.node.args.args}


def argument_block(routine: Posed) -> list[str]:
    """A long argument list is one record in the kernel, of a class named Arguments."""
    blocks = (block_of(routine.file, argument.annotation) for argument in routine.node.args.args)
    lists = (block for block in blocks if block and block.__name__ == "Arguments")
    return [field.name for block in lists for field in fields(block) if field.name.isupper()]


def wrapper_of(routine: Posed) -> Posed | None:
    """The routine that only records this function's value, and bears its name in the listing."""
    match pruned(routine)[-1:]:
        case [ast.Return(ast.Name(name))] if name != routine.name:
            found = routine.file.routines.get(name)
            return routine.setup.pose(found) if found else None
    return None


def unit_name(routine: Posed) -> str:
    return spelt((wrapper_of(routine) or routine).name)


class Speller:
    """Spells the expressions of one routine."""

    def __init__(self, routine: Posed) -> None:
        self.routine = routine
        self.locals = _locals(routine)

    def __call__(self, node: ast.expr, within: int = _OR) -> str:
        text, binding = self._spell(node)
        return f"({text})" if binding < within else text

    def call(self, callee: Posed, node: ast.Call, results: list[str]) -> str:
        """A routine's name and arguments. `results` take what a subroutine returns."""
        passed = parameters(callee)
        arguments = argument_block(callee) + [self(node.args[position]) for position in passed]
        if not is_function(callee):
            in_place = {"", *(argument.arg for argument in passed.values())}
            for position, name in enumerate(outputs(callee)):
                given = results[position] if position < len(results) else ""
                arguments += [] if name in in_place else [given or name]
        return unit_name(callee) + (f"({','.join(arguments)})" if arguments else "")

    def element(self, array: ast.expr, index: ast.expr) -> str:
        """An element of an array, or of the part of one that a subroutine is passed."""
        match array:
            case ast.Call(ast.Name("vertex"), [matrix, column]):
                return f"{self(matrix)}({self(index)},{self(column)})"
            case ast.Call(ast.Attribute(whole, "starting"), [first]):
                at_first = isinstance(index, ast.Constant)
                place = first if at_first else ast.BinOp(plus(first, -1), ast.Add(), index)
                return self.element(whole, place)
        return f"{self(array)}({self(index)})"

    def _spell(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Constant():
                return self._constant(node), _ATOM
            case ast.Name(name) if name not in self.locals and self._is_small_constant(name):
                return str(self.routine.file.value(name)), _ATOM
            case ast.Attribute(real, "value", ast.Load()):
                return self._spell(real)
            case ast.Attribute(ast.Name("job"), "REAL" | "DOUBLE"):
                return "0.", _ATOM
            case ast.Name(name) | ast.Attribute(attr=name):
                return spelt(name), _ATOM
            case ast.Subscript(array, index):
                return self.element(array, index), _ATOM
            case ast.Tuple(parts):
                return ",".join(map(self, parts)), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return "-" + self(operand, _PRODUCT), _SUM
            case ast.UnaryOp(ast.Not(), operand):
                return ".NOT." + self(operand, _SUM), _NOT
            case ast.BinOp(left, ast.Mod(), right):
                return f"MOD({self(left)},{self(right)})", _ATOM
            case ast.BinOp(left, ast.BitAnd(), right):
                return f"IAND({self(left)},{self(right)})", _ATOM
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return self._operation(left, op, right)
            case ast.BoolOp(op, parts):
                sign, binding = _OPERATORS[type(op)]
                return sign.join(self(part, binding) for part in parts), binding
            case ast.Compare(left, [op], [right]) if type(op) in _RELATIONS:
                return self(left, _SUM) + _RELATIONS[type(op)] + self(right, _SUM), _RELATION
            case ast.IfExp(test, body, orelse):  # in a condition; an assignment becomes an IF
                cases = [[test, body], [negated(test), orelse]]
                return self._spell(ast.BoolOp(ast.Or(), [ast.BoolOp(ast.And(), c) for c in cases]))
            case ast.Call():
                return self._function(node)
        return ast.unparse(node), _OR  # left in Python, which a test refuses

    def _operation(self, left: ast.expr, op: ast.operator, right: ast.expr) -> tuple[str, int]:
        sign, binding = _OPERATORS[type(op)]
        first = self(left, _ATOM if binding == _POWER else binding)
        factor = isinstance(left, ast.UnaryOp) or isinstance(getattr(left, "op", 0), _PRODUCTS)
        if binding == _PRODUCT and factor:  # -A*B*C needs no brackets
            first = self(left)
        text = first + sign + self(right, binding + 1)
        return text, _SUM if text.startswith("-") else binding

    def _function(self, node: ast.Call) -> tuple[str, int]:
        name, method = name_of(node.func), job_method(node)
        if name in ("vertex", "starting"):
            return self.element(node, ast.Constant(1)), _ATOM
        if callee := self.routine.callee(node):
            return self.call(callee, node, []), _ATOM
        if method == "real":
            whole = self._is_whole(node.args[0])
            if whole and isinstance(node.args[0], ast.Constant):
                return f"{self(node.args[0])}.", _ATOM
            return (f"FLOAT({self(node.args[0])})", _ATOM) if whole else self._spell(node.args[0])
        arguments = [self(argument) for argument in node.args]
        name = "USER" if method else _LIBRARY.get(name, spelt(name))
        if name in ("AMIN1", "AMAX1") and arguments[0].startswith(f"{name}("):
            arguments[0] = arguments[0][len(name) + 1 : -1]
        return f"{name}({','.join(arguments)})", _ATOM

    def _is_whole(self, node: ast.expr) -> bool:
        match node:
            case ast.BinOp(left, _, right):
                return self._is_whole(left) and self._is_whole(right)
            case ast.Constant(value):
                return isinstance(value, int)
            case ast.Name(name) | ast.Attribute(attr=name):
                return is_integer(name)
        return False

    def _is_small_constant(self, name: str) -> bool:
        """One of our names for a number, and not the code of a FORMAT or a Hollerith."""
        value = self.routine.file.value(name)
        return isinstance(value, int) and abs(value) < 1000

    def _constant(self, node: ast.Constant) -> str:
        if node.kind:  # a listed constant that is now a setting
            return node.kind.upper()
        if isinstance(node.value, int):
            return literal(node.value)
        line = self.routine.file.lines[node.lineno - 1].encode()
        text = line[node.col_offset : node.end_col_offset].decode().replace("_", "").upper()
        return re.sub(r"\.0(?!\d)", ".", text)
