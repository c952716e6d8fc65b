"""Marks for the code that numba compiles.

Marked functions and classes stay plain Python, so importing them costs nothing and the interpreter
runs them as they are. `legacy._numba` teaches numba about them when a compiled kernel is first
needed, taking every signature from the annotations.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar, dataclass_transform

Function: TypeAlias = Callable[..., Any]
_Function = TypeVar("_Function", bound=Function)
_Class = TypeVar("_Class")

SUBROUTINES: list[Function] = []
STRUCTS: list[type] = []
BLOCKS: list[type] = []
_FORMS: dict[Function, Function] = {}


def subroutine(function: _Function) -> _Function:
    """Let compiled code call this function, with positional arguments of the annotated types."""
    SUBROUTINES.append(function)
    return function


def compiled_as(form: Function) -> Callable[[_Function], _Function]:
    """Mark a function that is written for the interpreter's speed, and give numba another form.

    The two must give the same bits. No rule of a machine may be written twice in this way.
    """

    def mark(function: _Function) -> _Function:
        _FORMS[function] = form
        return function

    return mark


def compiled_form(function: Function) -> Any:
    """What numba compiles for a function: the function itself, unless it has another form."""
    return _FORMS.get(function, function)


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
