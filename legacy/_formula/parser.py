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
_DECIMAL_COMMA = "write decimals with a point (1.5), and no thousands separator"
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
            f"the formula has {len(text):,} characters and the limit is {MAX_LENGTH:,}; "
            "shorten it, or pass a Python function"
        )
    if not text.strip():
        example = "b1*exp(b2*x)" if names.model else "x1^2 + x2^2"
        raise InputError(f"the formula is empty; write one such as '{example}'")
    steps = _Parser(text, names).everything(relation)
    if postfix_length(steps) > MAX_OPERATIONS:
        raise InputError(
            f"written out, the formula passes the limit of {MAX_OPERATIONS:,} operations; "
            "put less inside integer, binary and oneof"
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
                self.refuse(token, f"{token.written!r} in an equality", "give it as an inequality")
            self.refuse(token, f"{token.written!r} in an inequality", "give it as an equality")
        if token.word in ("<", ">"):
            self.refuse(token, "a strict inequality", f"write {token.word}=")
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
                f"nesting past the limit of {MAX_NESTING} levels",
                "use fewer brackets, signs and powers inside one another",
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
            self.refuse(opening, f"an unclosed {opening.word!r}", f"add its {closing!r}")
        if self.next.word != closing:
            self.refuse_leftover()
        self.take()

    def number(self, token: _Token) -> int:
        digits, _, exponent = re.sub("[−–]", "-", token.word).replace("d", "e").partition("e")
        value = float(f"{digits}e{exponent or 0}")
        if math.isinf(value) or (value == 0 and digits.strip("0.")):
            self.refuse(
                token,
                f"a constant that {'overflows' if value else 'underflows'}",
                "rescale the problem to keep sizes between 1e-308 and 1e308",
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
        subscript = float(digits or 1)  # int() refuses very long digits
        if subscript == 0:
            self.refuse(token, "subscript 0", f"count from 1: the first is {self.names.letter}1")
        if subscript > MAX_SUBSCRIPT:
            self.refuse(
                token,
                f"a subscript past the limit of {MAX_SUBSCRIPT:,}",
                f"number them {self.names.letter}1, {self.names.letter}2, ... without gaps",
            )
        return int(subscript)

    def call(self, name: _Token) -> int:
        opening = self.take()
        if opening.word not in _CLOSING:
            self.refuse(name, f"{name.written} without brackets", f"write {name.written}(...)")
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
                    self.refuse(self.tokens[comma], "a decimal comma", _DECIMAL_COMMA)
        if bool(commas) != (name.word in _OF_SEVERAL):
            cause = f"the wrong number of arguments for {name.written}"
            self.refuse(name, cause, "give it one" if commas else "give it two or more")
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
                self.refuse(token, "a decimal comma", _DECIMAL_COMMA)
            self.refuse(token, "a stray comma", "give one formula at a time")
        if token.word in _CLOSING.values():
            self.refuse(token, f"an unmatched {token.word!r}", "remove it, or add its opening")
        if token.word in _RELATIONS:
            self.refuse(token, f"an unexpected {token.written!r}", "give the expression alone")
        if token.kind != "symbol" or token.word in _CLOSING:
            self.refuse(token, "a missing operator", "write * to multiply, as in 2*x")
        self.refuse_character(token)

    def refuse_character(self, token: _Token) -> NoReturn:
        remedy = "the operators are + - * / and ^"
        if token.word in SUPERSCRIPTS:
            remedy = f"write ^{SUPERSCRIPTS.index(token.word)}"
        remedy = {
            "|": "write abs(...)",
            "√": "write sqrt(...)",
            ";": "part arguments with commas",
            ".": "a point belongs inside a number, as in 1.5",
        }.get(token.word, remedy)
        self.refuse(token, f"an unexpected character {token.written!r}", remedy)

    def refuse_name(self, token: _Token) -> NoReturn:
        factors = re.findall("[bx][0-9]*", token.word)
        if token is self.tokens[0] and token.word in ("f", "y") and "=" in self.text:
            remedy = f"leave out any 'y =' or 'f ='; {self.names}"
        elif len(factors) > 1 and "".join(factors) == token.word:
            remedy = f"did you mean {'*'.join(factors)}?"
        elif self.next.word in _CLOSING:
            remedy = _function_meant(token.word)
        elif near := self.names.nearest(token.written):
            remedy = f"did you mean {near}? Here {self.names}"
        else:
            remedy = str(self.names)
        self.refuse(token, f"an unknown name {token.written[:30]!r}", remedy)

    def refuse(self, token: _Token, cause: str, remedy: str) -> NoReturn:
        first, last = max(token.start - 30, 0), token.start + 30
        excerpt = "..." * (first > 0) + self.text[first:last] + "..." * (last < len(self.text))
        raise InputError(f"{cause} at position {token.start + 1} of {excerpt!r}: {remedy}")


def _function_meant(word: str) -> str:
    if base := re.fullmatch("log_?([0-9]{1,9})", word):
        return f"write log(...)/log({base[1]})"
    known = [*_FUNCTIONS, *filter(str.isalpha, _ALIASES)]
    if close := difflib.get_close_matches(word, known, n=1, cutoff=0.7):
        return f"did you mean {_ALIASES.get(close[0], close[0])}?"
    return f"the functions are {', '.join(_FUNCTIONS)}"
