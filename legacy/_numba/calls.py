"""Teaches numba the marked functions and classes: calls, constructors, fields and methods."""

import functools
import inspect
import typing
from collections.abc import Callable
from typing import Any

from numba.core import types
from numba.core.imputils import lower_builtin, lower_getattr_generic, lower_setattr_generic
from numba.core.typing import signature
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr
from numba.core.typing.templates import infer_global as register_global

from legacy import _jit
from legacy._numba.part import compile_part
from legacy._numba.types import REAL, Block, Record, build, inside, type_of
from legacy.fortran._array import Subscripts

Function = Callable[..., Any]


@functools.cache
def signature_of(function: Function) -> Any:
    """The signature that the annotations state. A constructor returns its class."""
    hints = typing.get_type_hints(function)
    if isinstance(function, type):
        return signature(type_of(function), *map(type_of, hints.values()))
    owner = function.__globals__.get(function.__qualname__.partition(".")[0])
    parameters = inspect.signature(function).parameters.values()
    plain = [p.name for p in parameters if p.kind is not p.VAR_POSITIONAL]
    return signature(type_of(hints["return"]), *(type_of(hints.get(n, owner)) for n in plain))


@functools.cache
def _compiled(function: Function) -> Any:
    return compile_part(_jit.compiled_form(function), signature_of(function))


def call(context: Any, builder: Any, function: Function, args: Any) -> Any:
    """Emit a call of a plain Python function, compiling it the first time."""
    result = _compiled(function)
    context.add_linking_libs([result.library])
    return context.call_internal(builder, result.fndesc, result.signature, args)


def accepts(given: Any, wanted: Any) -> bool:
    """Whether an argument fits. A number serves as a REAL, and an INTEGER as a float."""
    given = types.unliteral(given)
    if given == wanted:
        return True
    if wanted == type_of(Subscripts):
        parts = given if isinstance(given, types.BaseTuple) and len(given) == 2 else [given]
        return all(isinstance(part, types.Integer) for part in parts)
    if isinstance(given, types.Integer):
        return wanted in (types.int64, types.float64, REAL)
    return bool(given == types.float64 and wanted == REAL)


def _template(function: Function) -> type:
    """Types a call by the annotations; numba then casts each argument to the stated type."""

    class Template(AbstractTemplate):  # type: ignore[misc]
        key = function

        def generic(self, args: Any, keywords: Any) -> Any:
            stated, python = signature_of(function), inspect.signature(function)
            receiver = getattr(self, "this", None)
            wanted = stated.args[1:] if receiver else stated.args
            if keywords:
                args = python.bind(*args, **keywords).args
            variadic = any(p.kind is p.VAR_POSITIONAL for p in python.parameters.values())
            if variadic:
                wanted = (*wanted, *(REAL if accepts(a, REAL) else a for a in args[len(wanted) :]))
            if len(args) != len(wanted) or not all(map(accepts, args, wanted)):
                return None
            found = signature(stated.return_type, *wanted, recvr=receiver)
            return found.replace(pysig=python) if keywords else found

    return Template


_LOWERED: set[Function] = set()


def lowers(function: Function) -> Callable[[Function], Function]:
    """Give a function, method or constructor its compiled form, in place of its Python body."""

    def register(lowering: Function) -> Function:
        _LOWERED.add(function)
        if "." not in function.__qualname__:
            register_global(function)(_template(function))
        lower_builtin(function, types.VarArg(types.Any))(lowering)
        return lowering

    return register


def _lower_call(function: Function, context: Any, builder: Any, sig: Any, args: Any) -> Any:
    if isinstance(function, type):
        return build(context, builder, sig.return_type, args)
    return call(context, builder, function, args)


def register_marked() -> None:
    """Register whatever has been marked since the last time."""
    classes = _jit.STRUCTS + _jit.BLOCKS
    methods = [m for c in classes for n, m in vars(c).items() if not n.startswith("__")]
    marked: list[Function] = [*_jit.SUBROUTINES, *classes, *filter(inspect.isfunction, methods)]
    for function in marked:
        if function not in _LOWERED:
            lowers(function)(functools.partial(_lower_call, function))


@infer_getattr
class _Attributes(AttributeTemplate):  # type: ignore[misc]
    key = Record

    def generic_resolve(self, record: Record, name: str) -> Any:
        found = getattr(record.cls, name, None)
        if isinstance(found, property) and found.fget:
            return signature_of(found.fget).return_type
        if inspect.isfunction(found):
            return _method(record, found)
        return record.members.get(name)


@functools.cache
def _method(record: Record, function: Function) -> Any:
    return types.BoundFunction(_template(function), record)


@lower_getattr_generic(Record)
def get_field(context: Any, builder: Any, record: Record, value: Any, name: str) -> Any:
    found = getattr(record.cls, name)
    if isinstance(found, property) and found.fget:
        return call(context, builder, found.fget, [value])
    if isinstance(record, Block):
        return getattr(inside(context, builder, record, value), name)
    return builder.extract_value(value, list(record.members).index(name))


@lower_setattr_generic(Block)
def _set_field(context: Any, builder: Any, sig: Any, args: Any, name: str) -> None:
    block, given = sig.args
    value = context.cast(builder, args[1], given, block.members[name])
    setattr(inside(context, builder, block, args[0]), name, value)
