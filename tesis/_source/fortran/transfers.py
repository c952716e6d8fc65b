"""READ, PRINT and WRITE: the calls of the job that make one such statement, and their lists."""

import ast

from legacy.fortran._names import FORMATS
from tesis._source.fortran.expressions import Speller, plus
from tesis._source.fortran.labels import Statement
from tesis._source.fortran.setup import Posed
from tesis._source.kernel import job_method, last_line, name_of

_INDICES = ("I", "J", "K", "II", "JJ", "IDO")


def format_named(routine: Posed, name: str) -> Statement:
    """A FORMAT of a routine's file, or else one that the main program passes to it."""
    label, text = FORMATS[routine.file.value(name) or routine.setup.main.file.value(name)]
    nodes = (node for node in routine.file.tree.body if isinstance(node, ast.Assign))
    spans = (range(n.lineno, last_line(n) + 1) for n in nodes if name_of(n.targets[0]) == name)
    heading = range(routine.node.lineno, routine.node.lineno + 1)
    return Statement(f"FORMAT({text})", next(spans, heading), label=label)


def do_range(spell: Speller, loop: ast.For) -> str:
    """I=1,N for `for I in range(1, N + 1)`."""
    assert isinstance(loop.iter, ast.Call)
    arguments = loop.iter.args
    first, end, *step = arguments if arguments[1:] else [ast.Constant(0), *arguments]
    down = bool(step) and isinstance(step[0], ast.UnaryOp)
    limits = [first, plus(end, 1 if down else -1), *step]
    return f"{spell(loop.target)}={','.join(map(spell, limits))}"


class Lists:
    """Spells the lists of one routine. `busy` holds the variables of the loops around them."""

    def __init__(self, spell: Speller, vectors: dict[str, int], held: set[str]) -> None:
        self.spell, self.vectors = spell, vectors
        self.held = held  # variables that hold a value, which an implied DO must not count with

    def read(self, node: ast.stmt, busy: list[str]) -> list[str]:
        """What a statement reads, if it does nothing else."""
        match node:
            case ast.Expr(ast.Call(args=[array, count]) as call) if (
                job_method(call) == "read_array"
            ):
                return [self._implied(array, count, busy)]
            case ast.Assign([target, *_], value) | ast.AugAssign(target, _, value):
                if any(job_method(part) in ("read", "read_integer") for part in ast.walk(value)):
                    return [self.spell(target)]
            case ast.For():
                return self._loop(node, [self.read(each, busy) for each in node.body])
        return []

    def more(self, node: ast.stmt, busy: list[str]) -> list[str]:
        """What a statement adds to the PRINT before it, if it does nothing else."""
        match node:
            case ast.Expr(ast.Call(args=items) as call) if job_method(call) == "items":
                return self.printed(items, busy)
            case ast.For(target):
                inside = [*busy, self.spell(target)]
                return self._loop(node, [self.more(each, inside) for each in node.body])
        return []

    def printed(self, items: list[ast.expr], busy: list[str]) -> list[str]:
        spelt = []
        for item in items:
            match item:
                case ast.Call(ast.Attribute(array, "first"), [count]):
                    spelt.append(self._implied(array, count, busy))
                case ast.Name(name) if name in self.vectors:
                    spelt.append(self._implied(item, ast.Constant(self.vectors[name]), busy))
                case _:
                    spelt.append(self.spell(item))
        return spelt

    def _loop(self, loop: ast.For, parts: list[list[str]]) -> list[str]:
        items = [item for part in parts for item in part]
        return [f"({','.join(items)},{do_range(self.spell, loop)})"] if all(parts) else []

    def _implied(self, array: ast.expr, count: ast.expr, busy: list[str]) -> str:
        taken = {n.id for part in (array, count) for n in ast.walk(part) if isinstance(n, ast.Name)}
        index = next(name for name in _INDICES if name not in {*busy, *taken, *self.held})
        return f"({self.spell.element(array, ast.Name(index))},{index}=1,{self.spell(count)})"
