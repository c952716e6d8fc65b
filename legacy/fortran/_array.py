"""Arrays of a fixed size, counted from 1 and stored by columns, with checked subscripts."""

from typing import TypeAlias, Union

import numpy as np

from legacy._jit import compiled_as, struct, usually
from legacy.fortran._core import Core, Memory
from legacy.fortran._names import SUBSCRIPT
from legacy.fortran._real import RESULT, STORED, Operand, Real, new, stored

Subscript: TypeAlias = Union["Subscripts", int, tuple[int, int]]


@struct
class Subscripts:
    row: int
    column: int


def subscripts(index: Subscript) -> Subscripts:
    if isinstance(index, Subscripts):
        return index
    return Subscripts(*index) if isinstance(index, tuple) else Subscripts(index, 1)


@struct
class Array:
    words: Memory
    offset: int
    rows: int
    columns: int
    kind: int
    core: Core

    def _place(self, index: Subscript) -> int:
        at = subscripts(index)
        if not usually(0 < at.row <= self.rows and 0 < at.column <= self.columns):
            self.core.stop(SUBSCRIPT)
        return self.offset + at.row - 1 + (at.column - 1) * self.rows

    def _get(self, index: Subscript) -> Real:
        return Real(self.words[self._place(index)], self.kind, self.core)

    def _set(self, index: Subscript, value: Operand) -> None:
        self.words[self._place(index)] = stored(self.core, self.kind, value)

    # The interpreter has short cuts for the usual subscripts, and for a value that fits as it is.

    @compiled_as(_get)
    def __getitem__(self, index: Subscript) -> Real:
        if type(index) is int and 0 < index <= self.rows:
            place = index - 1
        elif type(index) is tuple and 0 < index[0] <= self.rows and 0 < index[1] <= self.columns:
            place = index[0] - 1 + (index[1] - 1) * self.rows
        else:
            return self._get(index)
        made = new(Real)
        made.value, made.kind, made.core = self.words[self.offset + place], self.kind, self.core
        return made

    @compiled_as(_set)
    def __setitem__(self, index: Subscript, value: Operand) -> None:
        if type(index) is not int or not 0 < index <= self.rows:
            self._set(index, value)
        elif type(value) is Real and value.kind <= (STORED if self.core.accumulator else RESULT):
            self.words[self.offset + index - 1] = value.value
        else:
            self.words[self.offset + index - 1] = stored(self.core, self.kind, value)

    def first(self, count: int) -> "Array":
        """The implied DO (A(I), I=1,count)."""
        if count > self.rows * self.columns:
            self.core.stop(SUBSCRIPT)
        return Array(self.words, self.offset, count, 1, self.kind, self.core)

    def starting(self, place: int) -> "Array":
        """The vector that a subroutine sees when it is passed the element A(place)."""
        rest = self.rows * self.columns - place + 1
        if place < 1 or rest < 1:
            self.core.stop(SUBSCRIPT)
        return Array(self.words, self.offset + place - 1, rest, 1, self.kind, self.core)

    def __repr__(self) -> str:
        words = np.array(self.words[self.offset : self.offset + self.rows * self.columns])
        return repr(words.reshape(self.columns, self.rows).T.squeeze())


def DIMENSION(like: Real, rows: int, *columns: int) -> Array:
    """A vector or matrix of zeros, of the type of `job.REAL` or `job.DOUBLE`.

    Compiled, it lives on the stack of the routine that declares it: pass it down, never return it.
    """
    width = columns[0] if columns else 1
    return Array([0.0] * (rows * width), 0, rows, width, like.kind, like.core)
