"""Marks for the code that numba compiles.

Marked functions and classes stay plain Python, so importing them costs nothing and
NUMBA_DISABLE_JIT=1 runs them as they are. `legacy._numba` teaches numba about them when a kernel
is first needed, taking every signature from the annotations.
"""

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, dataclass_transform

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Class = TypeVar("_Class")

SUBROUTINES: list[Callable[..., Any]] = []
STRUCTS: list[type] = []
BLOCKS: list[type] = []


def enabled() -> bool:
    """Whether kernels are compiled, or left to the interpreter for a debugger's sake."""
    return os.environ.get("NUMBA_DISABLE_JIT", "0").strip() in ("", "0")


def subroutine(function: _Function) -> _Function:
    """Let compiled code call this function, with positional arguments of the annotated types."""
    SUBROUTINES.append(function)
    return function


def usually(condition: bool) -> bool:
    """Compiled, this lays the code out for the case that the condition holds."""
    return condition


@dataclass_transform()
def struct(cls: type[_Class]) -> type[_Class]:
    """A record that compiled code passes by value and never changes."""
    STRUCTS.append(made := dataclass(cls, eq=False, slots=True))
    return made


@dataclass_transform()
def common(cls: type[_Class]) -> type[_Class]:
    """A record that is shared and changed, as a COMMON block is.

    Compiled, it lives on the stack of the routine that makes it: pass it down, never return it.
    """
    BLOCKS.append(made := dataclass(cls, eq=False, slots=True))
    return made
