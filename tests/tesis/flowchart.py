"""FORTRAN text as a flow chart, so that two spellings of one unit can be set side by side.

A box is an assignment, a test, a call, a DO or a PRINT. Labels, GO TO and CONTINUE become the
arrows between boxes. Declarations, READs and FORMATs are left out.
"""

import ast
import re
from dataclasses import dataclass, field

HEAD = re.compile(r"(?:PROGRAM|SUBROUTINE|(?:REAL|INTEGER|LOGICAL)?FUNCTION)(\w+)")
_LEFT_OUT = re.compile(
    r"FORMAT\(|READ|DIMENSION|COMMON|DATA\w+/|DOUBLEPRECISION|REAL|INTEGER|LOGICAL|EQUIVALENCE"
    r"|EXTERNAL|CONTINUE$"
)
_WORDS = {"LT": "<", "LE": "<=", "EQ": "==", "NE": "!=", "GE": ">=", "GT": ">"}
_WORDS |= {"AND": "and", "OR": "or", "NOT": "not", "TRUE": "True", "FALSE": "False"}
_SYNONYMS = {"DABS": "ABS", "DSQRT": "SQRT", "AMIN1": "MIN", "AMAX1": "MAX", "REAL": "FLOAT"}
_HOLDS = {ast.Lt: [-1], ast.LtE: [-1, 0], ast.Eq: [0], ast.NotEq: [-1, 1]}
_HOLDS |= {ast.GtE: [0, 1], ast.Gt: [1]}
_SMALL = range(-20, 21)  # the values at which a test of an INTEGER against a constant is compared
EXIT = "exit"


@dataclass(eq=False)
class Box:
    kind: str  # assignment, test, call, do, print; or repeat, for the end of a DO
    text: str  # the statement that it comes from
    key: str  # equal for two boxes that do the same
    whole: str = ""  # the key, before any argument of a call was set aside
    arrows: dict = field(default_factory=dict)  # from each outcome to a label, later to a box


def read_units(lines):
    """Each unit's statements, as (label, text) without blanks. A main program is named MAIN.

    A statement in lower case is ours, and leaves only its label. So a unit of ours is left out.
    """
    statements = []
    for line in lines:
        card = line[:72].partition(" ! ")[0]
        if card.strip() and card[0] != "C":
            text = card[6:].replace(" ", "")
            if card[5] not in " 0":
                statements[-1][1] += text
            else:
                statements.append([card[:5].strip(), text])
    units, unit = {}, []
    for label, text in statements:
        if not text.islower() or label:
            unit.append((label, "CONTINUE" if text.islower() else text))
        if text == "end":
            unit = []
        elif text == "END":
            head = HEAD.match(unit[0][1])
            is_main = not head or unit[0][1].startswith("PROGRAM")
            units["MAIN" if is_main else head[1]] = unit[1:] if head else unit
            unit = []
    return units


def flowchart(statements, calls):
    """The boxes in order. `calls` gives a routine's other name, and its arguments to set aside."""
    chart = _Chart(calls)
    for label, text in statements:
        chart.place(label)
        chart.add(text)
        while chart.loops and chart.loops[-1][0] == label:
            _, variable, top = chart.loops.pop()
            chart.box("repeat", f"end of DO {variable}", variable, again=top)
    return chart.joined()


class _Chart:
    def __init__(self, calls):
        self.calls, self.boxes, self.loops = calls, [], []
        self.labels = {}  # each leads to a box or to another label
        self.here = self.label()
        self.box("start", "start", "")

    def label(self):
        return object()

    def place(self, label):
        if label:
            self.labels[self.here] = self.here = label

    def jump(self, label):
        self.labels[self.here], self.here = label, self.label()

    def box(self, kind, text, key, whole="", **arrows):
        made = Box(kind, text, f"{kind} {key}", f"{kind} {whole or key}", arrows)
        self.boxes.append(made)
        self.jump(made)
        if kind != "test":
            made.arrows["next"] = self.here
        return made

    def joined(self):
        for box in self.boxes:
            for outcome, target in box.arrows.items():
                while target in self.labels:
                    target = self.labels[target]
                box.arrows[outcome] = target if isinstance(target, Box) else EXIT
        return self.boxes

    def add(self, text, whole=None):
        whole = whole or text
        if _LEFT_OUT.match(text):
            return
        if re.fullmatch(r"RETURN|END|STOP\d*|CALLEXIT", text):
            self.jump(EXIT)
        elif found := re.fullmatch(r"GOTO(\d+)", text):
            self.jump(found[1])
        elif found := re.fullmatch(r"GOTO\((.*)\),?(\w+)", text):
            self.box("test", whole, found[2]).arrows = dict(enumerate(found[1].split(","), 1))
        elif found := re.fullmatch(r"DO(\d+),?(\w+)=(.*,.*)", text):
            self.box("do", re.sub(r"DO\d+", "DO ", whole), *self.keys(f"{found[2]},{found[3]}"))
            self.loops.append((found[1], found[2], self.here))
        elif text.startswith("IF("):
            self.branch(text)
        elif found := re.match(r"(?:PRINT|WRITE\(\w+,)(\d+)", text):
            self.box("print", f"PRINT {found[1]}", found[1])
        elif text.startswith("CALL"):
            self.box(
                "call",
                whole.replace("CALL", "CALL "),
                *self.keys(text[4:] + "()" * ("(" not in text)),
            )
        else:
            self.box("assignment", text, *self.keys(text.replace("=", ",", 1)))

    def branch(self, text):
        depth = 0
        for end, character in enumerate(text[2:], 2):  # noqa: B007
            depth += {"(": 1, ")": -1}.get(character, 0)
            if depth == 0:
                break
        condition, rest, shown = _parsed(text[3:end]), text[end + 1 :], text[: end + 1]
        if re.fullmatch(r"\d+,\d+,\d+", rest):
            self.sign(condition, shown, dict(zip((-1, 0, 1), rest.split(","), strict=True)))
        else:
            yes, no = self.label(), self.label()
            self.logical(condition, shown, yes, no)
            self.place(yes)
            self.add(rest)
            self.place(no)

    def logical(self, node, text, yes, no):
        """A condition with AND or OR is one test after another."""
        match node:
            case ast.UnaryOp(ast.Not(), operand):
                self.logical(operand, text, no, yes)
            case ast.BoolOp(op, [*firsts, last]):
                for part in firsts:
                    on = self.label()
                    self.logical(part, text, *((on, no) if isinstance(op, ast.And) else (yes, on)))
                    self.place(on)
                self.logical(last, text, yes, no)
            case ast.Compare(left, [op], [right]):
                ways = {sign: yes if sign in _HOLDS[type(op)] else no for sign in (-1, 0, 1)}
                self.sign(ast.BinOp(left, ast.Sub(), right), text, ways)
            case _:
                self.box("test", text, ast.unparse(node)).arrows = {0: no, 1: yes}

    def sign(self, node, text, ways):
        """A test of a quantity's sign. A-B against zero, A against B and B against A are alike."""
        left, right = node, ast.Constant(0)
        while isinstance(left, ast.BinOp) and isinstance(left.op, ast.Sub) and _is_zero(right):
            left, right = left.left, left.right
        if isinstance(left, ast.Name) and "I" <= left.id[0] <= "N" and _number(right) in _SMALL:
            bound = _number(right)
            arrows = {value: ways[(value > bound) - (value < bound)] for value in _SMALL}
            self.box("test", text, left.id).arrows = arrows
            return
        sides = ["0" if _is_zero(side) else ast.unparse(side) for side in (left, right)]
        turn = -1 if sides[0] > sides[1] else 1
        arrows = {sign * turn: label for sign, label in ways.items()}
        self.box("test", text, " against ".join(sorted(sides))).arrows = arrows

    def keys(self, text):
        if re.search(r",\d+H", text):  # a Hollerith constant
            return text, text
        tree = _parsed(text)
        whole = ast.unparse(tree)
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and node.func.id in self.calls:
                node.func.id, aside = self.calls[node.func.id]
                node.args = [each for n, each in enumerate(node.args, 1) if n not in aside]
        return ast.unparse(tree), whole


def _parsed(text):
    """Python's grammar serves. Brackets count only where they change the order of operations."""
    words = "|".join(_WORDS)
    tree = ast.parse(re.sub(rf"\.({words})\.", lambda m: f" {_WORDS[m[1]]} ", text).strip())
    for node in ast.walk(tree):
        if isinstance(node, ast.Call):
            node.func.id = _SYNONYMS.get(node.func.id, node.func.id)
            if node.func.id in ("MIN", "MAX"):
                node.args.sort(key=ast.unparse)
    return tree.body[0].value


def _number(node):
    try:
        return ast.literal_eval(node)
    except ValueError:
        return None


def _is_zero(node):
    return _number(node) == 0
