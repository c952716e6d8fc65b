"""A pruned routine's statements as FORTRAN: `case` becomes a label, `go` a jump, and `for` a DO."""

import ast
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from tesis._source.fortran.data import TITLE, punched
from tesis._source.fortran.declarations import declared, vectors, zeroed
from tesis._source.fortran.expressions import (
    Speller,
    negated,
    outputs,
    spelt,
    unit_name,
    wrapper_of,
)
from tesis._source.fortran.labels import Statement, read_before_set, tidied
from tesis._source.fortran.pruning import SIGNS, is_ours, literal, nodes_of, pruned
from tesis._source.fortran.records import field_comments, is_function, parameters
from tesis._source.fortran.setup import Posed
from tesis._source.fortran.support import TRAP
from tesis._source.fortran.transfers import Lists, do_range, format_named
from tesis._source.kernel import job_method, label_of, last_line, name_of

# A comment may begin with the listing's labels: "# 45", "# 93, 94", "# DO 10", "# 13: DO 15".
LABELS = re.compile(
    r"(?:(?P<own>\d+)(?:, (?P<other>\d+))?(?:[:,] *|$))?"
    r"(?:DO (?P<end>\d+)(?: \w+=\w+,\w+)?[:;,]? *)?(?:READ(?: (?P<format>\d+)|,)[:;,]? *)?"
)
_Items = Callable[[ast.stmt, list[str]], list[str]]
_PRINTING = ("bures", "baron")  # the works that say PRINT; the others say WRITE
_NO_LOGICAL_IF = ("bures", "baron", "donolo")  # their listings, or their machine, had none


def statements_of(routine: Posed) -> list[Statement]:
    """The statements that run, with our own labels still negative."""
    writer = _Writer(routine)
    writer.block(pruned(routine))
    end = last_line(routine.node)
    writer.lines = range(end, end + 1)
    writer.emit("RETURN")
    if writer.no_more_cards:
        writer.written.append(Statement("STOP", writer.lines, (), writer.no_more_cards, ours=True))
    body = tidied(writer.written)
    top = range(routine.node.lineno, routine.node.lineno + 1)
    return [Statement(text, top, ours=True) for text in _opening(routine, body)] + body


def _opening(routine: Posed, body: list[Statement]) -> Iterator[str]:
    """What we do first: set the trap and the switches, and clear what would be used unset."""
    if routine is routine.setup.main:
        yield from TRAP
        for name, comment in field_comments(routine).items():
            if comment.startswith("switch"):
                yield f"{spelt(name)}={literal(routine.setup.fields[name])}"
    for name, zero in zeroed(routine).items():
        if read_before_set(body, name):
            yield f"{name}={zero}"


def statements_on(routine: Posed, lines: range) -> list[Statement]:
    """Those that some lines of a routine become."""

    def inside(node: ast.AST) -> list[ast.stmt]:
        if isinstance(node, ast.stmt) and node.lineno in lines:
            return [node]
        return [found for child in ast.iter_child_nodes(node) for found in inside(child)]

    writer = _Writer(routine)
    writer.loops.append(_Loop("", writer.label(), writer.label()))  # the loop that they stand in
    writer.block([found for node in pruned(routine) for found in inside(node)])
    return tidied(writer.written)


@dataclass(frozen=True)
class _Loop:
    variable: str
    again: int  # where `continue` goes
    out: int  # where `break` goes


def _jump(node: ast.stmt) -> ast.expr | None:
    match node:
        case ast.Assign([ast.Name("go")], value):
            return value
    return None


def _assigning(target: ast.expr, value: ast.expr, where: ast.stmt) -> ast.stmt:
    return ast.copy_location(ast.Assign([target], value), where)


def _innermost(node: ast.stmt) -> ast.stmt:
    return _innermost(node.body[0]) if isinstance(node, ast.For) else node


def _is_zero(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and node.value == 0


class _Writer:
    def __init__(self, routine: Posed) -> None:
        self.routine, self.file = routine, routine.file
        self.spell = Speller(routine)
        self.lists = Lists(self.spell, vectors(routine), self.variables_held())
        self.written: list[Statement] = []
        self.lines = range(0)
        self.loops: list[_Loop] = []
        self.unrolled: dict[int, tuple[str, int]] = {}  # see `open_unrolled`
        self.ours = routine.is_ours  # the statements now being written
        self.no_more_cards = 0  # the label that the next READ goes to if there are none
        self.may_end = False  # whether that READ is still to come
        self.new_labels = count(-1, -1)
        cases = (node for node in ast.walk(routine.node) if isinstance(node, ast.match_case))
        self.taken = {label_of(case) for case in cases}

    def variables_held(self) -> set[str]:
        """Those that are given a value outside a DO statement, or one that is counted by hand."""
        sets = [n for n in nodes_of(self.routine) if isinstance(n, ast.Assign) and not declared(n)]
        counters = {name_of(node.targets[0]) for node in sets if self.noted(node, "end")}
        arguments = {argument.arg for argument in self.routine.node.args.args}
        return ({name_of(node.targets[0]) for node in sets} - counters) | arguments

    def emit(self, text: str, *names: int, **more: Any) -> None:
        self.written.append(Statement(text, self.lines, names, ours=self.ours, **more))

    def mark(self, label: int, text: str = "") -> None:
        self.written.append(Statement(text, self.lines, (), label, self.ours))

    def noted(self, node: ast.stmt, which: str) -> int:
        """A label that the comment on a statement's first line gives, or 0."""
        found = LABELS.match(self.file.comments.get(node.lineno, ""))
        return int(found[which] or 0) if found else 0

    def label(self, wanted: int = 0) -> int:
        """The listing's label, unless it is taken; otherwise a new one of ours."""
        if not wanted or wanted in self.taken:
            return next(self.new_labels)
        self.taken.add(wanted)
        return wanted

    def block(self, body: list[ast.stmt]) -> None:
        rest, around = list(body), self.ours
        while rest:
            node = rest.pop(0)
            self.ours = is_ours(node) or self.routine.is_ours
            compound = isinstance(node, ast.If | ast.For | ast.While | ast.Match)
            self.lines = range(node.lineno, (node.lineno if compound else last_line(node)) + 1)
            if not isinstance(getattr(node, "value", None), ast.IfExp):
                self.mark(self.label(self.noted(node, "own")))
            if not self.transfer(node, rest):
                self.statement(node)
        self.ours = around

    def statement(self, node: ast.stmt) -> None:
        match node:
            case ast.Assign() if declared(node):
                pass
            case ast.Assign([ast.Name("go")], value):
                self.jump(value)
            case ast.Assign(value=ast.Call(args=[_, label]) as call) if job_method(call) == "at":
                self.mark(self.label(ast.literal_eval(label)))
            case ast.Assign([ast.Name(variable)], first) if self.noted(node, "end"):
                self.open_unrolled(variable, first, self.noted(node, "end"))
            case ast.Assign([*others, target], value):
                self.assignment(target, value, node)
                for other in reversed(others):
                    self.assignment(other, target, node)
            case ast.AugAssign(target, ast.LShift(), value):
                self.assignment(target, value, node)
            case ast.AugAssign(target, op, value):
                self.assignment(target, ast.BinOp(target, op, value), node)
            case ast.If(ast.Attribute(attr="out_of_cards")):
                self.no_more_cards, self.may_end = self.label(), True
            case ast.If():
                self.branch(node)
            case ast.For():
                self.do(node)
            case ast.While():
                self.repeat(node)
            case ast.Continue() | ast.Break():
                self.emit("GO TO {}", self.destination([node]))
            case ast.Return(value):
                self.leave(value, node)
            case ast.Expr(ast.Constant(str() as text)):
                self.emit(text)
            case ast.Expr(ast.Call(args=[why]) as call) if job_method(call) == "stop":
                self.emit(f"STOP {ast.unparse(why)}" if self.ours else "STOP")
            case ast.Expr(ast.Call() as call) if callee := self.routine.callee(call):
                self.emit(f"CALL {self.spell.call(callee, call, [])}")
            case _:
                self.emit(ast.unparse(node))  # left in Python, which a test refuses

    # Input and output

    def transfer(self, node: ast.stmt, rest: list[ast.stmt]) -> bool:
        """Write a READ or a PRINT, with those of the next statements that lengthen its list."""
        busy = [loop.variable for loop in self.loops]
        busy += [start.partition("=")[0] for start, _ in self.unrolled.values()]
        if items := self.lists.read(node, busy):
            self.read(node, items + self.lengthened(rest, self.lists.read, busy))
            return True
        if not (isinstance(node, ast.Expr) and job_method(node.value) == "write"):
            return False
        assert isinstance(node.value, ast.Call)
        chosen, *values = node.value.args
        if isinstance(chosen, ast.IfExp):
            ways = [
                ast.Call(node.value.func, [f, *values], []) for f in (chosen.body, chosen.orelse)
            ]
            first, second = (ast.copy_location(ast.Expr(way), node) for way in ways)
            self.branch(ast.copy_location(ast.If(chosen.test, [first], [second]), node))
        elif job_method(chosen):  # a title, which the 1130 read into the FORMAT itself
            self.ours = True
            self.emit(f"READ(5,'{TITLE}') TITLE", reads=TITLE)
            self.emit("WRITE(6,'(1H0,A)') TRIM(TITLE)")
        else:
            form = format_named(self.routine, name_of(chosen))
            items = self.lists.printed(values, busy) + self.lengthened(rest, self.lists.more, busy)
            if self.file.work in _PRINTING:
                self.emit(",".join([f"PRINT {form.label}", *items]), form=form)
            else:
                self.emit(f"WRITE(6,{form.label}){','.join(items)}", form=form)
        return True

    def lengthened(self, rest: list[ast.stmt], more: _Items, busy: list[str]) -> list[str]:
        items: list[str] = []
        while rest and not self.begins_read(rest[0]) and (added := more(rest[0], busy)):
            items += added
            self.lines = range(self.lines.start, max(self.lines.stop, last_line(rest.pop(0)) + 1))
        return items

    def read(self, node: ast.stmt, items: list[str]) -> None:
        """With the listing's FORMAT if the run's numbers fit its columns, and otherwise free."""
        self.lines = range(self.lines.start, max(self.lines.stop, last_line(node) + 1))
        form, text = None, ""
        if label := self.noted(_innermost(node), "format"):
            form = format_named(self.routine, f"F{label}")
            text = form.text[len("FORMAT(") : -1]
            if "1H " in text:  # it serves a PRINT too, and today's READ cannot take a Hollerith
                text = text.replace("1H ", "1X")
                form = replace(form, text=f"FORMAT({text})", label=8000 + label, ours=True)
            if punched(self.routine.setup.read_at(self.file, self.lines), text) is None:
                form, text = None, ""
        how, ends = form.label if form else "*", [self.no_more_cards] * self.may_end
        verb = f"READ(5,{how}{',END={}' * len(ends)})"
        verb = f"READ {how}," if self.file.work in _PRINTING and not ends else verb
        self.emit(verb + ",".join(items), *ends, form=form, reads=text)
        self.may_end = False
        if isinstance(node, ast.Assign):
            for other in node.targets[1:]:
                self.assignment(other, node.targets[0], node)

    def begins_read(self, node: ast.stmt) -> bool:
        return self.file.comments.get(_innermost(node).lineno, "").startswith("READ")

    # Assignments and calls

    def assignment(self, target: ast.expr, value: ast.expr, node: ast.stmt) -> None:
        calls = [(call, self.routine.callee(call)) for call in ast.walk(value)]
        subroutines = [
            (call, callee) for call, callee in calls if callee and not is_function(callee)
        ]
        if isinstance(value, ast.IfExp):
            labels = [self.label(self.noted(node, which)) for which in ("own", "other")]
            ways = [[_assigning(target, way, node)] for way in (value.body, value.orelse)]
            self.choice(value.test, ways, labels)
        elif subroutines:
            [(call, callee)] = subroutines
            assert isinstance(call, ast.Call)
            results = [self.spell(each) for each in getattr(target, "elts", [target])]
            text = self.spell.call(callee, call, results)
            read = {self.spell(call.args[position]) for position in parameters(callee)}
            self.emit(f"CALL {text}", sets=tuple(name for name in results if name not in read))
            if call is not value:  # the statement goes on to use the result
                whole = self.spell(value).replace(self.spell(call), results[0])
                self.emit(f"{results[0]}={whole}")
        elif isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            for one, its in zip(target.elts, value.elts, strict=True):
                self.assignment(one, its, node)
        elif self.spell(target) != self.spell(value):
            self.emit(f"{self.spell(target)}={self.spell(value)}")

    def leave(self, value: ast.expr | None, node: ast.stmt) -> None:
        callee = self.routine.callee(value) if value else None
        if value and is_function(self.routine):
            self.assignment(ast.Name(unit_name(self.routine)), value, node)
        elif callee and isinstance(value, ast.Call):
            self.emit(f"CALL {self.spell.call(callee, value, outputs(callee))}")
        elif value and name_of(value) == "REAL":  # the one result is zero
            self.assignment(ast.Name(outputs(self.routine)[0]), value, node)
        if wrapper_of(self.routine):  # the wrapper records the value
            self.written.append(Statement("CALL TALLY(1)", self.lines, ours=True))
        self.emit("RETURN")

    # Jumps and branches

    def jump(self, value: ast.expr) -> None:
        match value:
            case ast.Call(ast.Name("IF"), [quantity, *labels]):
                self.emit(
                    f"IF({self.spell(quantity)}){{}},{{}},{{}}", *map(ast.literal_eval, labels)
                )
            case ast.Subscript(ast.Tuple(labels), ast.BinOp(index, ast.Sub())):
                places = ",".join(["{}"] * len(labels))
                self.emit(f"GO TO ({places}),{self.spell(index)}", *map(ast.literal_eval, labels))
            case ast.IfExp(test, body, orelse):
                otherwise = self.label()
                self.test(test, ast.literal_eval(body), otherwise)
                self.mark(otherwise)
                self.jump(orelse)
            case ast.Constant(0):  # the first statement, which comes next
                pass
            case _:
                self.emit("GO TO {}", ast.literal_eval(value))

    def is_arithmetic(self, test: ast.expr) -> bool:
        """The listing had an arithmetic IF here: it had no other, or a difference meets zero."""
        match test:
            case ast.Compare(left, [_], [right]) if not self.ours:
                difference = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Sub)
                return self.file.work in _NO_LOGICAL_IF or (difference and _is_zero(right))
        return False

    def test(self, test: ast.expr, yes: int, no: int) -> None:
        """Go to `yes` if the test holds. Otherwise go on to `no`, which the caller places next."""
        if isinstance(test, ast.Compare) and self.is_arithmetic(test):
            [op], [right] = test.ops, test.comparators
            quantity = (
                test.left
                if self.spell(right) in ("0", "0.")
                else ast.BinOp(test.left, ast.Sub(), right)
            )
            labels = (yes if holds else no for holds in SIGNS[type(op)])
            self.emit(f"IF({self.spell(quantity)}){{}},{{}},{{}}", *labels)
        else:
            self.emit(f"IF({self.spell(test)}) GO TO {{}}", yes)

    def destination(self, body: list[ast.stmt]) -> int:
        """The label that some statements go to, if they do nothing else; or 0."""
        match body:
            case [ast.Assign([ast.Name("go")], ast.Constant(int() as label)), *_]:
                return label
            case [ast.Continue()]:
                return self.loops[-1].again
            case [ast.Break()]:
                return self.loops[-1].out
        return 0

    def branch(self, node: ast.If) -> None:
        if label := self.destination(node.body):
            otherwise = self.label()
            self.test(node.test, label, otherwise)
            self.mark(otherwise)
            self.block(node.orelse)
        elif not (self.by_sign(node) or self.logical_if(node)):
            self.choice(node.test, [node.body, node.orelse], [self.label(), self.label()])

    def by_sign(self, node: ast.If) -> bool:
        """An `if` and an `elif` that set one quantity against zero are one arithmetic IF."""
        match node:
            case ast.If(
                ast.Compare(left, [op], [zero]),
                body,
                [ast.If(ast.Compare(same, [other], [zero_too]), second, third)],
            ) if ast.dump(left) == ast.dump(same) and _is_zero(zero) and _is_zero(zero_too):
                labels = [self.label() for _ in range(3)]
                holds = zip(SIGNS[type(op)], SIGNS[type(other)], strict=True)
                targets = (labels[0 if first else 1 if then else 2] for first, then in holds)
                self.emit(f"IF({self.spell(left)}){{}},{{}},{{}}", *targets)
                self.ways([body, second, third], labels)
                return True
        return False

    def logical_if(self, node: ast.If) -> bool:
        """One plain statement goes on the card of its IF."""
        if node.orelse or node.body[1:] or self.is_arithmetic(node.test):
            return False
        start, lines, taken = len(self.written), self.lines, set(self.taken)
        self.block(node.body)
        made = [each for each in self.written[start:] if each.text or each.label > 0]
        del self.written[start:]
        self.lines = lines
        if len(made) == 1 and not made[0].names:
            self.lines = range(lines.start, max(lines.stop, made[0].lines.stop))
            self.emit(f"IF({self.spell(node.test)}) {made[0].text}", form=made[0].form)
            return True
        self.taken = taken
        return False

    def choice(self, test: ast.expr, ways: list[list[ast.stmt]], labels: list[int]) -> None:
        self.test(negated(test), labels[1], labels[0])
        self.ways(ways, labels)

    def ways(self, ways: list[list[ast.stmt]], labels: list[int]) -> None:
        end, lines = self.label(), self.lines
        for label, way in zip(labels, ways, strict=True):
            self.mark(label)
            self.block(way)
            self.lines = lines
            self.emit("GO TO {}", end)
        self.mark(end)

    # Loops

    def do(self, node: ast.For) -> None:
        loop = _Loop(self.spell(node.target), self.label(self.noted(node, "end")), self.label())
        self.emit(f"DO {{}} {do_range(self.spell, node)}", loop.again)
        self.loops.append(loop)
        self.block(node.body)
        self.loops.pop()
        self.lines = range(node.lineno, node.lineno + 1)
        self.mark(loop.again, "CONTINUE")
        self.mark(loop.out)

    def repeat(self, node: ast.While) -> None:
        """The loop around `match go`, or a plain loop."""
        top, out = self.label(), self.label()
        match node.body:
            case [ast.Match(cases=cases)]:
                for case in cases:
                    self.case(case)
                return
        self.mark(top)
        if not isinstance(node.test, ast.Constant):
            inside = self.label()
            self.test(negated(node.test), out, inside)
            self.mark(inside)
        self.loops.append(_Loop("", top, out))
        self.block(node.body)
        self.loops.pop()
        self.emit("GO TO {}", top)
        self.mark(out)

    def case(self, case: ast.match_case) -> None:
        """A `go` that other statements follow is only where they lead unless they choose again."""
        label, body = label_of(case), [n for n in case.body if not isinstance(n, ast.Continue)]
        self.lines = range(case.pattern.lineno, case.pattern.lineno + 1)
        if label in self.unrolled:
            body = self.close_unrolled(label, body)
        elif label:
            self.mark(label)
        early = [node for node in body[:-1] if _jump(node)]
        self.loops.append(_Loop("", label, 0))
        self.block([node for node in body if node not in early] + early[-1:])
        self.loops.pop()
        if label:
            self.emit("GO TO {}", label)

    def open_unrolled(self, variable: str, first: ast.expr, end: int) -> None:
        """A DO with labels inside it is counted by hand in the kernel, from `I = 1  # DO 50`."""
        self.unrolled[end] = (f"{variable}={self.spell(first)}", len(self.written))
        self.emit("DO {} ", end)

    def close_unrolled(self, end: int, body: list[ast.stmt]) -> list[ast.stmt]:
        """Its last label counts, and tests the count. Return the statements after that test."""
        start, place = self.unrolled.pop(end)
        at, test = next((i, node.test) for i, node in enumerate(body) if isinstance(node, ast.If))
        assert isinstance(test, ast.Compare)
        text = f"DO {{}} {start},{self.spell(test.comparators[0])}"
        self.written[place] = replace(self.written[place], text=text)
        self.mark(end)
        last = [n for n in body[:at] if not ast.unparse(n).startswith(f"{name_of(test.left)} =")]
        self.block(last)
        self.lines = range(body[at].lineno, last_line(body[at]) + 1)
        if not last:
            self.emit("CONTINUE")
        return body[at + 1 :]
