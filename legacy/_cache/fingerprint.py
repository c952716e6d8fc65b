"""What is compiled into a kernel, found by following the names in its code as numba will.

The fingerprint covers the bytecode of every function that the kernel can reach, the fields of its
classes, the values of its constants, and the compiler. It is taken from the objects in memory, so
it stays true if a file is edited while a process runs, and an edited comment does not change it.
"""

import dataclasses
import functools
import hashlib
import importlib.util
import platform
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple

import numpy as np

from legacy import _jit, fortran


class Contents(NamedTuple):
    fingerprint: str
    size: int  # bytes of bytecode, apart from the runtime that every program shares


@functools.cache
def contents(kernel: _jit.Function) -> Contents:
    runtime = _runtime()
    walk = _Walk([kernel], runtime.seen)
    text = "\n".join([_compiler(), *runtime.facts, *walk.facts])
    return Contents(hashlib.sha256(text.encode()).hexdigest()[:16], walk.size)


@functools.cache
def _runtime() -> "_Walk":
    """A kernel reaches REAL and the arrays through operators, without naming their code."""
    marked: list[_jit.Function] = [*_jit.SUBROUTINES, *_jit.STRUCTS, *_jit.BLOCKS]
    ours = [each for each in marked if each.__module__.startswith(fortran.__name__)]
    return _Walk(sorted(ours, key=lambda each: (each.__module__, each.__name__)), {})


@functools.cache
def _compiler() -> str:
    """The versions of Python, numba and LLVM, and our extension of numba. None is imported."""
    files = sorted((Path(_jit.__file__).parent / "_numba").glob("*.py"))
    for package in ("numba", "llvmlite"):
        spec = importlib.util.find_spec(package)
        if spec and spec.origin:
            files += Path(spec.origin).parent.glob("_version.py")
    sources = hashlib.sha256(b"".join(file.read_bytes() for file in files))
    return f"{sys.version} {platform.machine()} {sources.hexdigest()}"


class _Walk:
    """Writes down everything that can be reached from some functions and classes."""

    def __init__(self, roots: Iterable[object], seen: dict[object, int]) -> None:
        self.seen = dict(seen)  # each function and class, numbered in the order of meeting
        self.facts: list[str] = []
        self.size = 0
        for root in roots:
            self._value(root)

    def _value(self, value: object) -> None:
        if isinstance(value, FunctionType) or _is_record(value):
            known = value in self.seen
            self.facts.append(f"#{self.seen.setdefault(value, len(self.seen))}")
            if not known and isinstance(value, FunctionType):
                self._function(_jit.compiled_form(value))
            elif not known and isinstance(value, type):
                self._record(value)
        elif isinstance(value, np.ndarray):
            self.facts.append(f"{value.dtype} {value.shape} {value.tobytes().hex()}")
        elif isinstance(value, frozenset):
            self.facts.append(repr(sorted(map(repr, value))))
        elif isinstance(value, int | float | str | tuple | None):
            self.facts.append(repr(value))
        else:  # a module, or a function of another library
            self.facts.append(getattr(value, "__name__", type(value).__name__))

    def _record(self, cls: type) -> None:
        fields = [(field.name, field.type) for field in dataclasses.fields(cls)]
        self.facts.append(f"{cls.__module__}.{cls.__name__} {cls in _jit.BLOCKS} {fields}")
        for name, member in vars(cls).items():
            method = member.fget if isinstance(member, property) else member
            if isinstance(method, FunctionType):
                self.facts.append(name)
                self._value(method)

    def _function(self, function: FunctionType) -> None:
        self.facts.append(f"{function.__module__}.{function.__name__} {function.__annotations__}")
        for code in _nested(function.__code__):
            self.size += len(code.co_code)
            self.facts.append(f"{code.co_code.hex()} {code.co_names} {code.co_varnames}")
            for constant in code.co_consts:
                if not isinstance(constant, CodeType) and constant is not function.__doc__:
                    self._value(constant)
            self._names(code.co_names, function.__globals__)

    def _names(self, names: tuple[str, ...], space: dict[str, object]) -> None:
        """The globals that the code names, and what it names in our modules, such as `op.ADD`."""
        for name in filter(space.__contains__, names):
            value = space[name]
            self._value(value)
            if isinstance(value, ModuleType) and value.__name__.startswith("legacy."):
                members = vars(value).items()
                self._names(names, {k: v for k, v in members if not isinstance(v, ModuleType)})


def _is_record(value: object) -> bool:
    return isinstance(value, type) and (value in _jit.STRUCTS or value in _jit.BLOCKS)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)
