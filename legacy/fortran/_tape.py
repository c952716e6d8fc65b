"""The problem's own functions, as a kernel evaluates them.

Formulas are laid out as postfix instructions on a tape, and one compiled interpreter runs them in
the machine's arithmetic, so a new formula needs no compilation. Word 0 of the tape counts the
functions, and word k is where function k starts, or 0 if it is a Python function.
"""

from collections.abc import Sequence

import numpy as np

from legacy._jit import subroutine
from legacy.fortran._array import Array
from legacy.fortran._core import CALL, FLUSH, Core, Words, ask
from legacy.fortran._formula import Formula
from legacy.fortran._intrinsics import MAX, MIN
from legacy.fortran._real import CONSTANT, DOUBLE, INTEGER, RESULT, Real, combine, library
from legacy.machines import _operations as op

_NEGATE, _ABS, _SIGN, _WHOLE, _WHOLE_POWER, _MIN, _MAX, _VARIABLE, _REAL, _INTEGER, _END = range(
    20, 31
)
_BETWEEN_TURNS = 2**20  # words of tape: a few hundredths of a second
_FUNCTIONS = "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh"
_CODES = {name: getattr(op, name.upper()) for name in _FUNCTIONS.split()} | {
    "+": op.ADD,
    "-": op.SUBTRACT,
    "*": op.MULTIPLY,
    "/": op.DIVIDE,
    "**": op.POWER,
    "neg": _NEGATE,
    "abs": _ABS,
    "sign": _SIGN,
    "whole": _WHOLE,
    "power": _WHOLE_POWER,
    "min": _MIN,
    "max": _MAX,
    "variable": _VARIABLE,
    "real": _REAL,
    "integer": _INTEGER,
}


def punch(functions: Sequence[object]) -> Words:
    words: list[float] = [len(functions), *[0] * len(functions)]
    for k, function in enumerate(functions, 1):
        if isinstance(function, Formula):
            words[k] = len(words)
            for name, argument in function._postfix:
                words += _CODES[name], argument
            words += _END, 0
    return np.array(words, dtype=float)


@subroutine
def _unary(code: int, argument: float, x: Real) -> Real:
    if code == _NEGATE:
        return -x
    if code == _ABS:
        return abs(x)
    if code == _WHOLE_POWER:
        return x ** int(argument)
    if code == _SIGN:
        return Real(float(int(x.value > 0) - int(x.value < 0)), max(x.kind, RESULT), x.core)
    if code == _WHOLE:
        value = library(op.CONVERT, x).value
        whole = float(int(value)) if abs(value) < 2.0**53 else value
        return Real(whole, max(x.kind, RESULT), x.core)
    return library(code, x)


@subroutine
def _popped(core: Core, top: int) -> Real:
    return Real(float(core.scratch[top]), int(core.scratch[top + 1]), core)


@subroutine
def _interpret(core: Core, at: int, X: Array, observation: Real) -> Real:
    top = -2  # the stack holds pairs: a value and its kind
    core.tape_read -= at
    while core.tape[at] != _END:
        code, argument = int(core.tape[at]), float(core.tape[at + 1])
        at += 2
        if code == _VARIABLE:
            top += 2
            x = X[int(argument)] if argument > 0 else observation
        elif code in (_REAL, _INTEGER):
            top += 2
            x = Real(argument, CONSTANT if code == _REAL else INTEGER, core)
        elif code <= op.POWER:
            top -= 2
            x = combine(core, code, _popped(core, top), _popped(core, top + 2))
        elif code in (_MIN, _MAX):
            top -= 2
            x, y = _popped(core, top), _popped(core, top + 2)
            x = MIN(x, y) if code == _MIN else MAX(x, y)
        else:
            x = _unary(code, argument, _popped(core, top))
        core.scratch[top] = x.value
        core.scratch[top + 1] = x.kind
    core.tape_read += at
    if core.tape_read > _BETWEEN_TURNS:  # only Python can notice Ctrl-C
        core.tape_read = 0
        ask(core.host, FLUSH, 0)
    x = _popped(core, 0)
    return library(op.CONVERT, x) if x.kind in (CONSTANT, INTEGER) else x


@subroutine
def evaluate(k: int, X: Array, N: int, observation: Real) -> Real:
    """Function k at X(1..N). A Python function works in binary64, and its value is converted."""
    core = X.core
    if core.tape[k] != 0:
        return _interpret(core, int(core.tape[k]), X, observation)
    core.scratch[0] = N
    core.scratch[1] = observation.value
    for i in range(1, N + 1):
        core.scratch[i + 1] = X[i].value
    value = ask(core.host, CALL, k)
    return library(op.CONVERT, Real(value, DOUBLE if X.kind == DOUBLE else RESULT, core))
