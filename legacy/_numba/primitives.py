"""The compiled form of what Python cannot say to numba: operators, stack storage, the host."""

import operator
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import lower_builtin, lower_cast
from numba.core.typing import signature
from numba.core.typing.templates import AbstractTemplate, infer_global

from legacy import _jit
from legacy._numba.calls import Function, accepts, call, get_field, lowers, signature_of
from legacy._numba.types import ARRAY, REAL, Record, build
from legacy.fortran import _array, _core, _intrinsics, _job, _real
from legacy.machines import _operations

_WORD, _INTEGER = ir.DoubleType(), ir.IntType(64)


@lower_cast(types.Number, Record)
@lower_cast(types.BaseTuple, Record)
def _cast(context: Any, builder: Any, given: Any, wanted: Record, value: Any) -> Any:
    """What `operand` and `subscripts` do in the interpreter."""
    if wanted == REAL:
        kind = _real.INTEGER if isinstance(given, types.Integer) else _real.CONSTANT
        number = context.cast(builder, value, given, types.float64)
        return build(context, builder, REAL, [number, _INTEGER(kind), cgutils.voidptr_t(None)])
    if isinstance(given, types.BaseTuple):
        pair = context.cast(builder, value, given, types.UniTuple(types.int64, 2))
        return build(context, builder, wanted, cgutils.unpack_tuple(builder, pair))
    row = context.cast(builder, value, given, types.int64)
    return build(context, builder, wanted, [row, _INTEGER(1)])


@lowers(_real.operand)
def _operand(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    """The cast has done the work; only the core remains to be put in."""
    return builder.insert_value(args[1], args[0], list(REAL.members).index("core"))


@lowers(_jit.usually)
def _usually(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    flag = args[0].type
    expect = builder.module.declare_intrinsic(
        "llvm.expect", [flag], ir.FunctionType(flag, [flag] * 2)
    )
    return builder.call(expect, [args[0], flag(1)])


@lowers(_intrinsics.number)
def _number(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    return get_field(context, builder, REAL, args[0], "value")


@lowers(_array.subscripts)
def _subscripts(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    return args[0]


def _special(python_operator: Function, owner: Record) -> None:
    """Let an operator call a class's special method, as the interpreter does."""
    method = getattr(owner.cls, f"__{python_operator.__name__}__")

    @infer_global(python_operator)
    class Template(AbstractTemplate):  # type: ignore[misc]
        def generic(self, args: Any, keywords: Any) -> Any:
            if args[0] == owner and all(map(accepts, args, signature_of(method).args)):
                return signature_of(method)
            return None

    lower_builtin(python_operator, owner, types.VarArg(types.Any))(
        lambda context, builder, sig, args: call(context, builder, method, args)
    )


def _binary(python_operator: Function, function: Function, code: int) -> None:
    """An operator on two operands, either of which may be a plain number."""
    result = signature_of(function).return_type

    @infer_global(python_operator)
    class Template(AbstractTemplate):  # type: ignore[misc]
        def generic(self, args: Any, keywords: Any) -> Any:
            if REAL in args and all(accepts(a, REAL) for a in args):
                return signature(result, *map(types.unliteral, args))
            return None

    def lower(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        core = get_field(context, builder, REAL, args[sig.args.index(REAL)], "core")
        pair = [context.cast(builder, a, t, REAL) for a, t in zip(args, sig.args, strict=True)]
        return call(context, builder, function, [core, _INTEGER(code), *pair])

    for pair in ((REAL, REAL), (REAL, types.Number), (types.Number, REAL)):
        lower_builtin(python_operator, *pair)(lower)


_binary(operator.add, _real.combine, _operations.ADD)
_binary(operator.sub, _real.combine, _operations.SUBTRACT)
_binary(operator.mul, _real.combine, _operations.MULTIPLY)
_binary(operator.truediv, _real.combine, _operations.DIVIDE)
_binary(operator.pow, _real.combine, _operations.POWER)
_binary(operator.lt, _real.compare, _real.LESS)
_binary(operator.le, _real.compare, _real.LESS | _real.EQUAL)
_binary(operator.eq, _real.compare, _real.EQUAL)
_binary(operator.ne, _real.compare, _real.LESS | _real.GREATER)
_binary(operator.ge, _real.compare, _real.GREATER | _real.EQUAL)
_binary(operator.gt, _real.compare, _real.GREATER)
for _operator in (operator.neg, operator.pos, operator.ilshift, abs):
    _special(_operator, REAL)
_special(operator.getitem, ARRAY)
_special(operator.setitem, ARRAY)


@lowers(_array.DIMENSION)
def _dimension(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    """Zeroed words on the stack, which a fault cannot leak."""
    like, rows, columns = (*args, _INTEGER(1))[:3]
    if len(args) == 3:  # a variadic argument arrives as an operand
        columns = builder.fptosi(get_field(context, builder, REAL, columns, "value"), _INTEGER)
    size = builder.mul(rows, columns)
    words = builder.alloca(_WORD, size)
    cgutils.memset(builder, words, builder.mul(size, _INTEGER(8)), 0)
    kind, core = (get_field(context, builder, REAL, like, name) for name in ("kind", "core"))
    return build(context, builder, ARRAY, [words, _INTEGER(0), rows, columns, kind, core])


@lowers(_job.Job.items)
def _items(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    for kind, item in zip(sig.args[1:], args[1:], strict=True):
        method = _job.Job._array if kind == ARRAY else _job.Job._item
        call(context, builder, method, [args[0], item])
    return context.get_dummy_value()


@lowers(_job.Job.write)
def _write(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    call(context, builder, _job.Job._begin, args[:2])
    return _items(context, builder, sig.replace(args=sig.args[1:]), [args[0], *args[2:]])


@lowers(_operations.apply)
def _apply(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    prototype = ir.FunctionType(_WORD, [a.type for a in args[1:]])
    return builder.call(builder.bitcast(args[0], prototype.as_pointer()), args[1:])


@lowers(_core.ask)
def _ask(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    """Call Python. Whatever it raises, Ctrl-C included, unwinds the kernel."""
    python = context.get_python_api(builder)
    numbers = [python.long_from_longlong(a) for a in args[1:]]
    answer = python.call_function_objargs(args[0], numbers)
    for number in numbers:
        python.decref(number)
    with builder.if_then(cgutils.is_null(builder, answer), likely=False):
        context.call_conv.return_exc(builder)
    value = python.float_as_double(answer)
    python.decref(answer)
    return value
