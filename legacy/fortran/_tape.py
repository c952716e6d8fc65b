"""The problem's own functions, as a kernel evaluates them.

Formulas are laid out as postfix instructions on a tape, and one compiled interpreter runs them in
the machine's arithmetic, so a new formula needs no compilation. Word 0 of the tape counts the
functions, and word k is where function k starts, or 0 if it is a Python function.
"""

from legacy._jit import subroutine
from legacy.fortran._array import Array
from legacy.fortran._core import CALL, FLUSH, Core, ask
from legacy.fortran._intrinsics import MAX, MIN
from legacy.fortran._real import CONSTANT, DOUBLE, INTEGER, RESULT, Real, combine, library
from legacy.machines import _operations as op

NEGATE, ABS, SIGN, WHOLE, WHOLE_POWER, LEAST, GREATEST = range(20, 27)
VARIABLE, REAL_NUMBER, WHOLE_NUMBER, END = range(27, 31)
_BETWEEN_TURNS = 2**20  # words of tape: a few hundredths of a second


@subroutine
def _unary(code: int, argument: float, x: Real) -> Real:
    if code == NEGATE:
        return -x
    if code == ABS:
        return abs(x)
    if code == WHOLE_POWER:
        return x ** int(argument)
    if code == SIGN:
        return Real(float(int(x.value > 0) - int(x.value < 0)), max(x.kind, RESULT), x.core)
    if code == WHOLE:
        value = library(op.CONVERT, x).value
        whole = float(int(value)) if abs(value) < 2.0**53 else value
        return Real(whole, max(x.kind, RESULT), x.core)
    return library(code, x)


@subroutine
def _interpret(core: Core, at: int, X: Array, observation: Real) -> Real:
    """x is the top of the stack. The rest lies in the scratch words, each value before its kind."""
    tape, stack, top, x = core.tape, core.scratch, 0, observation
    core.tape_read -= at
    while tape[at] != END:
        code, argument = int(tape[at]), tape[at + 1]
        at += 2
        if code >= VARIABLE:
            stack[top], stack[top + 1] = x.value, x.kind
            top += 2
            if code == VARIABLE:
                x = X[int(argument)] if argument > 0 else observation
            else:
                x = Real(argument, CONSTANT if code == REAL_NUMBER else INTEGER, core)
        elif code <= op.POWER or code in (LEAST, GREATEST):
            top -= 2
            left = Real(stack[top], int(stack[top + 1]), core)
            if code <= op.POWER:
                x = combine(core, code, left, x)
            else:
                x = MIN(left, x) if code == LEAST else MAX(left, x)
        else:
            x = _unary(code, argument, x)
    core.tape_read += at
    if core.tape_read > _BETWEEN_TURNS:  # only Python can notice Ctrl-C
        core.tape_read = 0
        ask(core.host, FLUSH, 0)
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
