"""Reads a user's formula into steps, by recursive descent. Nothing in it is ever executed.

constraint = sum [relation sum]
sum        = product {("+" | "-") product}
product    = factor {("*" | "/") factor}
factor     = ("+" | "-") factor | atom ["^" factor]
atom       = number | constant | variable | function "(" sum {"," sum} ")" | "(" sum ")"
"""

import difflib
import math
import re
from functools import partial, reduce
from itertools import pairwise
from typing import NamedTuple, NoReturn

from legacy._errors import InputError
from legacy._formula.expression import LARGEST_INTEGER, Builder, Steps, postfix_length
from legacy._formula.names import NAME, SUPERSCRIPTS, Names
from legacy._message import Message

MAX_LENGTH = 10_000
MAX_NESTING = 50
MAX_SUBSCRIPT = 1_000
MAX_OPERATIONS = 20_000  # integer, binary and oneof repeat their argument

_CONSTANTS = {"pi": math.pi, "π": math.pi, "e": math.e}
_OF_SEVERAL = ("min", "max", "oneof")
_FUNCTIONS = (
    *("abs", "sign", "whole", "sqrt", "exp", "log", "log10"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
    *("integer", "binary", *_OF_SEVERAL),
)
# Other spellings: mathematical, Spanish, FORTRAN's, and what a word processor makes of a symbol.
_SPELLINGS = {
    "abs": "fabs dabs absf",
    "sign": "sgn",
    "whole": "trunc aint",
    "sqrt": "raiz raíz dsqrt sqrtf",
    "exp": "dexp expf",
    "log": "ln alog dlog logf",
    "log10": "alog10 dlog10",
    "sin": "sen dsin sinf",
    "cos": "dcos cosf",
    "tan": "tg",
    "asin": "arcsin arcsen asen",
    "acos": "arccos",
    "atan": "arctan arctg datan atanf",
    "sinh": "senh",
    "min": "amin1 dmin1",
    "max": "amax1 dmax1",
    "-": "− –",
    "*": "× · ⋅",
    "/": "÷",
    "^": "**",
    "=": "==",
    ">=": "≥ =>",
    "<=": "≤ =<",
}
_ALIASES = {alias: name for name, aliases in _SPELLINGS.items() for alias in aliases.split()}
_RELATIONS = ("=", ">=", "<=", ">", "<")
_CLOSING = {"(": ")", "[": "]"}
_INSTEAD_OF = {
    "|": Message("write {text}", text="abs(...)"),
    "√": Message("write {text}", text="sqrt(...)"),
    ";": Message("part arguments with commas"),
    ".": Message("a point belongs inside a number, as in 1.5"),
    **{mark: Message("write ^{power}", power=i) for i, mark in enumerate(SUPERSCRIPTS)},
}
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][-+−–]?[0-9]+)?)"
    rf"|(?P<name>{NAME})"
    r"|(?P<symbol>\*\*|[<>=]=|=[<>]|\S)",
    re.IGNORECASE,
)


class _Token(NamedTuple):
    kind: str  # "number", "name", "symbol" or "end"
    word: str  # in its standard spelling
    written: str
    start: int


def tokens(text: str) -> list[_Token]:
    """The last is always of the kind "end"."""
    found = [
        _Token(str(m.lastgroup), _ALIASES.get(m[0].lower(), m[0].lower()), m[0], m.start())
        for m in _TOKEN.finditer(text)
    ]
    return [*found, _Token("end", "", "", len(text))]


def names_in(text: str) -> list[str]:
    """The names that are neither a function nor a constant, in order of first use."""
    names = (
        token.written
        for token, following in pairwise(tokens(text))
        if token.kind == "name" and following.word not in _CLOSING
        if not (token.written.islower() and token.word in (*_FUNCTIONS, *_CONSTANTS))
    )
    return list(dict.fromkeys(names))


def parse(text: str, names: Names, relation: str | None = None) -> Steps:
    """The steps of a formula or, given a relation, of a constraint with all on its left side."""
    if not isinstance(text, str):
        raise InputError(f"a formula is text, such as 'x1^2 + x2^2', not {type(text).__name__}")
    if len(text) > MAX_LENGTH:
        raise InputError(
            Message(
                "the formula has {size:,} characters and the limit is {most:,}; "
                "shorten it, or pass a Python function",
                size=len(text),
                most=MAX_LENGTH,
            )
        )
    if not text.strip():
        example = "b1*exp(b2*x)" if names.model else "x1^2 + x2^2"
        raise InputError(Message("the formula is empty; write one such as {text!r}", text=example))
    steps = _Parser(text, names).everything(relation)
    if postfix_length(steps) > MAX_OPERATIONS:
        raise InputError(
            Message(
                "written out, the formula passes the limit of {most:,} operations; "
                "put less inside integer, binary and oneof",
                most=MAX_OPERATIONS,
            )
        )
    return steps


class _Parser:
    def __init__(self, text: str, names: Names) -> None:
        self.text = text
        self.names = names
        self.build = Builder()
        self.tokens = tokens(text)
        self.place = 0
        self.depth = 0

    @property
    def next(self) -> _Token:
        return self.tokens[self.place]

    def take(self) -> _Token:
        self.place += 1
        return self.tokens[self.place - 1]

    def everything(self, relation: str | None) -> Steps:
        result = self.sum()
        if relation and self.next.word in _RELATIONS:
            result = self.comparison(result, relation)
            if self.next.word in _RELATIONS:
                self.refuse(self.next, "a second comparison", "give each as its own constraint")
        if self.next.kind != "end":
            self.refuse_leftover()
        return self.build.finish(result)

    def comparison(self, left: int, relation: str) -> int:
        token = self.take()
        if (token.word == "=") != (relation == "="):
            if relation == "=":
                self.refuse(token, "{written!r} in an equality", "give it as an inequality")
            self.refuse(token, "{written!r} in an inequality", "give it as an equality")
        if token.word in ("<", ">"):
            self.refuse(token, "a strict inequality", "write {written}=")
        right = self.sum()
        if token.word == "<=":
            left, right = right, left
        if self.build.value(right) == 0:
            return left
        if self.build.value(left) == 0:
            return self.build.negative(right)
        return self.build.apply("-", left, right)

    def sum(self) -> int:
        result = self.product()
        while self.next.word in ("+", "-"):
            result = self.build.apply(self.take().word, result, self.product())
        return result

    def product(self) -> int:
        result = self.factor()
        while self.next.word in ("*", "/"):
            result = self.build.apply(self.take().word, result, self.factor())
        return result

    def factor(self) -> int:
        if self.depth > MAX_NESTING:
            self.refuse(
                self.next,
                "nesting past the limit of {most} levels",
                "use fewer brackets, signs and powers inside one another",
                most=MAX_NESTING,
            )
        self.depth += 1
        if self.next.word in ("+", "-"):
            sign, result = self.take().word, self.factor()
            if sign == "-":
                result = self.build.negative(result)
        else:
            result = self.atom()
            if self.next.word == "^":
                self.take()
                result = self.build.power(result, self.factor())
        self.depth -= 1
        return result

    def atom(self) -> int:
        token = self.take()
        if token.kind == "number":
            return self.number(token)
        if token.word in _CLOSING:
            result = self.sum()
            self.close(token)
            return result
        plain = token.kind == "name" and self.next.word not in _CLOSING
        if plain and (subscript := self.names.exact(token.written)) is not None:
            return self.build.apply("variable", operand=subscript)
        if token.word in _CONSTANTS:
            return self.build.constant(_CONSTANTS[token.word])
        if token.word in _FUNCTIONS:
            return self.call(token)
        if token.kind == "end" or token.word in ("*", "/", "^", ",", ")", "]", *_RELATIONS):
            self.refuse(token, "a missing value", "put a number, a variable or a bracket there")
        if token.kind == "symbol":
            self.refuse_character(token)
        return self.build.apply("variable", operand=self.subscript(token))

    def close(self, opening: _Token) -> None:
        closing = _CLOSING[opening.word]
        if self.next.kind == "end" or self.next.word in _RELATIONS:
            self.refuse(opening, "an unclosed {written!r}", "add its {closing!r}", closing=closing)
        if self.next.word != closing:
            self.refuse_leftover()
        self.take()

    def number(self, token: _Token) -> int:
        digits, _, exponent = re.sub("[−–]", "-", token.word).replace("d", "e").partition("e")
        value = float(f"{digits}e{exponent or 0}")
        if math.isinf(value) or (value == 0 and digits.strip("0.")):
            self.refuse(
                token,
                "{constant}",
                "rescale the problem to keep sizes between 1e-308 and 1e308",
                constant=Message("a constant that overflows")
                if value
                else Message("a constant that underflows"),
            )
        whole = token.word.isdigit() and value <= LARGEST_INTEGER
        return self.build.constant(int(value) if whole else value)

    def subscript(self, token: _Token) -> int:
        """Reads a declared name or, where there are none, x1, x_1, x(1) or a lone x."""
        indexed = token.word == self.names.letter and self.next.word in _CLOSING
        if not indexed and (named := self.names.loose(token.written)) is not None:
            return named
        match = re.fullmatch(rf"{self.names.letter}(?:_?([0-9]+))?", token.word)
        if not match or self.names.unknowns:
            self.refuse_name(token)
        digits = match[1]
        following = "".join(t.word for t in self.tokens[self.place : self.place + 3])
        if not digits and re.fullmatch(r"\([0-9]+\)|\[[0-9]+\]", following):
            digits = following[1:-1]
            self.place += 3
        if not digits and self.names.model:
            self.refuse_name(token)
        subscript, x = float(digits or 1), self.names.letter  # int() refuses very long digits
        if subscript == 0:
            self.refuse(token, "subscript 0", "count from 1: the first is {x}1", x=x)
        if subscript > MAX_SUBSCRIPT:
            self.refuse(
                token,
                "a subscript past the limit of {most:,}",
                "number them {x}1, {x}2, ... without gaps",
                most=MAX_SUBSCRIPT,
                x=x,
            )
        return int(subscript)

    def call(self, name: _Token) -> int:
        opening = self.take()
        if opening.word not in _CLOSING:
            self.refuse(name, "{written} without brackets", "write {written}(...)")
        arguments, commas = [self.sum()], []
        while self.next.word == ",":
            commas.append(self.place)
            self.take()
            arguments.append(self.sum())
        self.close(opening)
        if name.word != "oneof":
            for comma, pair in zip(commas, pairwise(arguments), strict=True):
                # max(0,5*x1) has two arguments, but nobody means three by max(x1, 0,5).
                constants = all(self.build.value(argument) is not None for argument in pair)
                if self.splits_digits(comma) and (constants or name.word not in _OF_SEVERAL):
                    self.refuse_decimal_comma(self.tokens[comma])
        if commas and name.word not in _OF_SEVERAL:
            self.refuse(name, "the wrong number of arguments for {written}", "give it one")
        if not commas and name.word in _OF_SEVERAL:
            self.refuse(name, "the wrong number of arguments for {written}", "give it two or more")
        return self.expand(name.word, *arguments)

    def expand(self, function: str, x: int, *others: int) -> int:
        """A call's steps. The last three are Donolo's forms, each zero when it is satisfied."""
        apply, constant = self.build.apply, self.build.constant
        match function:
            case "min" | "max":
                return reduce(partial(apply, function), others, x)
            case "integer":
                half = apply("*", constant(0.5), apply("sign", x))
                return apply("-", x, apply("whole", apply("+", x, half)))
            case "binary":
                return apply("-", apply("power", x, operand=2), x)
            case "oneof":
                return reduce(partial(apply, "*"), [apply("-", x, value) for value in others])
        return apply(function, x)

    def splits_digits(self, comma: int) -> bool:
        before, _, after = self.tokens[comma - 1 : comma + 2]
        tight = after.start == before.start + len(before.written) + 1
        return tight and before.word.isdigit() and after.kind == "number"

    def refuse_leftover(self) -> NoReturn:
        """Explains a token that cannot follow a complete value."""
        token = self.next
        if token.word == ",":
            if self.splits_digits(self.place):
                self.refuse_decimal_comma(token)
            self.refuse(token, "a stray comma", "give one formula at a time")
        if token.word in _CLOSING.values():
            self.refuse(token, "an unmatched {written!r}", "remove it, or add its opening")
        if token.word in _RELATIONS:
            self.refuse(token, "an unexpected {written!r}", "give the expression alone")
        if token.kind != "symbol" or token.word in _CLOSING:
            self.refuse(token, "a missing operator", "write * to multiply, as in 2*x")
        self.refuse_character(token)

    def refuse_decimal_comma(self, comma: _Token) -> NoReturn:
        self.refuse(
            comma,
            "a decimal comma",
            "write decimals with a point (1.5), and no thousands separator",
        )

    def refuse_character(self, token: _Token) -> NoReturn:
        remedy = _INSTEAD_OF.get(token.word, Message("the operators are + - * / and ^"))
        self.refuse(token, "an unexpected character {written!r}", "{remedy}", remedy=remedy)

    def refuse_name(self, token: _Token) -> NoReturn:
        factors, known = re.findall("[bx][0-9]*", token.word), self.names.known()
        if token is self.tokens[0] and token.word in ("f", "y") and "=" in self.text:
            remedy = Message("leave out any 'y =' or 'f ='; {known}", known=known)
        elif len(factors) > 1 and "".join(factors) == token.word:
            remedy = Message("did you mean {text}?", text="*".join(factors))
        elif self.next.word in _CLOSING:
            remedy = _function_meant(token.word)
        elif near := self.names.nearest(token.written):
            remedy = Message("did you mean {text}? Here {known}", text=near, known=known)
        else:
            remedy = known
        name = token.written[:30]
        self.refuse(token, "an unknown name {name!r}", "{remedy}", name=name, remedy=remedy)

    def refuse(self, token: _Token, cause: str, remedy: str, /, **values: object) -> NoReturn:
        """`cause` and `remedy` are templates of messages. In them, `written` is the token."""
        first, last = max(token.start - 30, 0), token.start + 30
        excerpt = "..." * (first > 0) + self.text[first:last] + "..." * (last < len(self.text))
        raise InputError(
            Message(
                "{cause} at position {position} of {excerpt!r}: {remedy}",
                cause=Message(cause, written=token.written, **values),
                position=token.start + 1,
                excerpt=excerpt,
                remedy=Message(remedy, written=token.written, **values),
            )
        )


def _function_meant(word: str) -> Message:
    if base := re.fullmatch("log_?([0-9]{1,9})", word):
        return Message("write log(...)/log({base})", base=base[1])
    known = [*_FUNCTIONS, *filter(str.isalpha, _ALIASES)]
    if close := difflib.get_close_matches(word, known, n=1, cutoff=0.7):
        return Message("did you mean {text}?", text=_ALIASES.get(close[0], close[0]))
    return Message("the functions are {names}", names=", ".join(_FUNCTIONS))
