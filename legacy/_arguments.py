"""The checks that entry points make on their arguments. Each returns the value in plain form."""

import math
import numbers
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from decimal import Decimal
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import NDArray

from legacy._errors import DimensionError, InputError, unknown
from legacy._message import Message

_NO_SEQUENCE = (str, bytes, Mapping, AbstractSet)  # though they can be iterated
# What an array can have too many of.
_COUNTED = {
    "variables": Message("variables", field="objective"),
    "constraints": Message("constraints", field="inequalities"),
    "parameters": Message("parameters", field="model"),
    "predictors": Message("predictors, besides y", field="model"),
    "weighted predictors": Message("predictors, besides y and sigma", field="model"),
    "observations": Message("observations", field="y"),
    "seasons": Message("seasons in a period", field="period"),
    "first periods": Message("periods in its first part", field="m"),
}


def as_float(value: object) -> float | None:
    """Any real number, as infinite if it is too large. None for anything else."""
    if isinstance(value, np.ndarray) and value.ndim == 0 and not np.ma.is_masked(value):
        value = value.item()
    # numpy calls a span of time an integer, whose size would depend on its unit.
    if not isinstance(value, float | numbers.Real | Decimal) or isinstance(value, np.timedelta64):
        return None
    try:
        return float(value)
    except OverflowError:
        return -math.inf if value < 0 else math.inf


def real(name: str, value: object, *, positive: bool = False) -> float:
    number = as_float(value)
    if number is None or isinstance(value, bool):
        raise InputError(f"{name} must be a number, not {value!r}")
    given = {"field": name, "number": number}
    if positive and not 0 < number < math.inf:
        raise InputError(Message("{field} must be above 0 and finite, not {number:g}", **given))
    if not math.isfinite(number):
        raise InputError(Message("{field} must be finite, not {number:g}", **given))
    return number


def fraction(name: str, value: object) -> float:
    if not 0 < (number := real(name, value)) < 1:
        raise InputError(Message("{field} must lie between 0 and 1, not {x}", field=name, x=value))
    return number


def whole(name: str, value: object, least: int = 1, most: int = 10**9) -> int:
    number = real(name, value)
    if number != math.floor(number) or not least <= number <= most:
        given = {"field": name, "least": least, "most": most, "x": value}
        raise InputError(
            Message("{field} must be a whole number from {least} to {most:,}, not {x}", **given)
        )
    return int(number)


def flag(name: str, value: object) -> bool:
    if not isinstance(value, int | np.integer | np.bool_) or value not in (0, 1):
        raise InputError(f"{name} must be true or false, not {value!r}")
    return bool(value)


def choice(what: str, name: object, known: Iterable[str]) -> str:
    """One of the known names, in whichever letter case it was given."""
    names = {each.lower(): each for each in known}
    if (plain := str(name).strip().lower()) not in names:
        raise unknown(what, name, names.values())
    return names[plain]


def is_sequence(values: object) -> TypeGuard[Iterable[Any]]:
    return isinstance(values, Iterable) and not isinstance(values, _NO_SEQUENCE)


def vector(
    name: str, values: object, length: int | None = None, *, unbounded: float = math.nan
) -> tuple[float, ...]:
    """Finite numbers, apart from any that equal the infinity `unbounded`."""
    if not is_sequence(values):
        raise InputError(f"{name} must be a sequence of numbers, not {values!r}")
    if getattr(values, "ndim", 1) != 1:
        raise InputError(f"{name} must have one dimension")
    point = tuple(
        unbounded
        if as_float(v) == unbounded
        else real(Message("value {i} of {field}", i=i, field=name), v)
        for i, v in enumerate(values, 1)
    )
    if length is not None and len(point) != length:
        sizes = {"field": name, "size": len(point), "needed": length}
        raise InputError(
            Message("{field} has {size} values, but this problem needs {needed}", **sizes)
        )
    if not point:
        raise InputError(f"{name} is empty")
    return point


def floats(name: str, values: object) -> NDArray[np.float64]:
    """Real numbers in any shape. numpy alone would also take text, None and complex numbers."""
    try:
        array = np.asarray(values)
        if array.dtype.kind == "O":
            array = np.array([as_float(v) for v in array.flat]).reshape(array.shape)
        return array.astype(float, casting="same_kind", copy=False)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be real numbers, or arrays of matching shapes") from None


def dimension(what: str, size: int, limit: int, array: str) -> None:
    """Refuse a size past an array: dimension("variables", 21, 20, "X(20)")."""
    if size > limit:
        sizes = {"size": size, "what": _COUNTED[what], "array": array, "limit": limit}
        raise DimensionError(
            Message(
                "the problem has {size:,} {what}, but the program's DIMENSION {array} allows "
                "{limit}",
                **sizes,
            )
        )


def fix_bits(fix: str | Iterable[str], bugs: Mapping[str, int]) -> int:
    """The bits for some ledger ids, or for "all"."""
    bits = 0
    for name in fix if isinstance(fix, Iterable) and not isinstance(fix, str | bytes) else [fix]:
        every = str(name).strip().lower() == "all"
        for bit in bugs.values() if every else [bugs[choice("bug to fix called", name, bugs)]]:
            bits |= bit
    return bits
