"""The numba type of each annotation, and how its values are laid out and handed in."""

import dataclasses
import typing
from typing import Any

from numba.core import cgutils, types
from numba.extending import NativeValue, models, register_model, unbox

from legacy import _jit
from legacy.fortran._array import Array, Subscripts
from legacy.fortran._core import Host, Memory
from legacy.fortran._real import Real
from legacy.machines._operations import Arithmetic


class Record(types.Type):  # type: ignore[misc]
    """The fields of a marked class, side by side."""

    mutable = True  # or numba would compile `A <<= B` as `A = A << B`

    def __init__(self, cls: type) -> None:
        self.cls = cls
        super().__init__(f"{type(self).__name__}.{cls.__module__}.{cls.__name__}")

    @property
    def members(self) -> dict[str, Any]:
        return {field.name: type_of(field.type) for field in dataclasses.fields(self.cls)}


class Block(Record):
    """A pointer to a record."""


class Address(types.Opaque):  # type: ignore[misc]
    """The address of a machine's compiled arithmetic."""


class Borrowed(types.Opaque):  # type: ignore[misc]
    """A Python object that the caller keeps alive."""


class Pointer(types.CPointer):  # type: ignore[misc]
    """The first element of a numpy array."""


WORDS = Pointer(types.float64)
_TYPES: dict[Any, Any] = {
    None: types.none,
    bool: types.boolean,
    int: types.int64,
    float: types.float64,
    Memory: WORDS,
    Host: Borrowed("Host"),
    Arithmetic: Address("Arithmetic"),
    Real | float: Record(Real),  # Operand
    Subscripts | int | tuple[int, int]: Record(Subscripts),  # Subscript
}
REAL, ARRAY = Record(Real), Record(Array)


def type_of(annotation: Any) -> Any:
    if annotation in _jit.STRUCTS:
        return Record(annotation)
    if annotation in _jit.BLOCKS:
        return Block(annotation)
    if typing.get_origin(annotation) is tuple:
        return types.Tuple([type_of(part) for part in typing.get_args(annotation)])
    return _TYPES[None if annotation is type(None) else annotation]


@register_model(Record)
class _RecordModel(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, record: Record) -> None:
        super().__init__(manager, record, list(record.members.items()))


register_model(Block)(models.OpaqueModel)
register_model(Address)(models.OpaqueModel)
register_model(Borrowed)(models.OpaqueModel)
register_model(Pointer)(models.PointerModel)


def build(context: Any, builder: Any, record: Record, values: Any) -> Any:
    """A record with these fields. A block is placed on the current function's stack."""
    made = cgutils.create_struct_proxy(Record(record.cls))(context, builder)
    for name, value in zip(record.members, values, strict=True):
        setattr(made, name, value)
    if isinstance(record, Block):
        return builder.bitcast(made._getpointer(), cgutils.voidptr_t)
    return made._getvalue()


def inside(context: Any, builder: Any, block: Block, pointer: Any) -> Any:
    """The fields of a block, to read or to write."""
    record = Record(block.cls)
    place = builder.bitcast(pointer, context.get_value_type(record).as_pointer())
    return cgutils.create_struct_proxy(record)(context, builder, ref=place)


def _attribute(c: Any, owner: Any, name: str, kind: Any) -> Any:
    found = c.pyapi.object_getattr_string(owner, name)
    value = c.unbox(kind, found).value
    c.pyapi.decref(found)  # the owner keeps it alive
    return value


@unbox(Record)
def _unbox_record(record: Record, owner: Any, c: Any) -> Any:
    values = [_attribute(c, owner, name, kind) for name, kind in record.members.items()]
    return NativeValue(build(c.context, c.builder, record, values))


@unbox(Address)
def _unbox_address(_: Address, function: Any, c: Any) -> Any:
    address = _attribute(c, function, "address", types.uintp)
    return NativeValue(c.builder.inttoptr(address, cgutils.voidptr_t))


@unbox(Borrowed)
def _unbox_borrowed(_: Borrowed, thing: Any, c: Any) -> Any:
    return NativeValue(thing)


@unbox(Pointer)
def _unbox_pointer(pointer: Pointer, array: Any, c: Any) -> Any:
    interface = c.pyapi.object_getattr_string(array, "ctypes")
    address = _attribute(c, interface, "data", types.uintp)
    c.pyapi.decref(interface)
    return NativeValue(c.builder.inttoptr(address, c.context.get_value_type(pointer)))
