"""Writes formulas on the tape of instructions that `legacy.fortran._tape` evaluates."""

from collections.abc import Sequence

import numpy as np

from legacy._formula.formula import Formula
from legacy.fortran import _tape as tape
from legacy.fortran._core import Words
from legacy.machines import _operations as op

_FUNCTIONS = "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh"
_CODES = {name: getattr(op, name.upper()) for name in _FUNCTIONS.split()} | {
    "+": op.ADD,
    "-": op.SUBTRACT,
    "*": op.MULTIPLY,
    "/": op.DIVIDE,
    "**": op.POWER,
    "neg": tape.NEGATE,
    "abs": tape.ABS,
    "sign": tape.SIGN,
    "whole": tape.WHOLE,
    "power": tape.WHOLE_POWER,
    "min": tape.LEAST,
    "max": tape.GREATEST,
    "variable": tape.VARIABLE,
    "real": tape.REAL_NUMBER,
    "integer": tape.WHOLE_NUMBER,
}


def punch(functions: Sequence[object]) -> Words:
    """A model finds its second and later predictors in the places after its parameters."""
    words: list[float] = [len(functions), *[0] * len(functions)]
    for k, function in enumerate(functions, 1):
        if isinstance(function, Formula):
            words[k] = len(words)
            for name, argument in function._postfix:
                further = name == "variable" and argument < 0
                words += _CODES[name], function.size - argument if further else argument
            words += tape.END, 0
    return np.array(words, dtype=float)
