"""The columns of a pandas object, a mapping or arrays, as the cells that a file would have."""

import math
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Real
from operator import length_hint
from typing import Any

from tesis._data.grid import check_size
from tesis._data.numbers import Stored
from tesis._data.table import Column, Table, new_column
from tesis._errors import InputError


def table_in_memory(data: Any, table: Table) -> list[Column]:
    pandas = sys.modules.get("pandas")  # If it is not loaded, the object cannot be one of its own.
    index = []
    if pandas and isinstance(data, pandas.Series | pandas.DataFrame):
        if data.index.name or not data.index.equals(pandas.RangeIndex(len(data))):
            levels = range(data.index.nlevels)
            index = [(data.index.names[k], data.index.get_level_values(k)) for k in levels]
        named = [(data.name, data)] if data.ndim == 1 else list(data.items())
    elif isinstance(data, Mapping):
        named = list(data.items())
    elif fields := getattr(getattr(data, "dtype", None), "names", None):  # A structured array.
        named = [(name, data[name]) for name in fields]
    elif isinstance(data, tuple | list) and len(data) == 2 and all(map(_is_sequence, data)):
        xs = _columns(data[0])
        named = [(f"x{j}" if xs[1:] else "x", x) for j, x in enumerate(xs, 1)]
        ys = _columns(data[1])  # A table of one column is as good as a vector.
        named.append(("y", data[1] if ys[1:] else ys[0]))
    else:
        named = [(None, items) for items in _columns(data)]

    table.check_length(max((length_hint(items) for _, items in named), default=0))
    columns = [_column(name, j, items) for j, (name, items) in enumerate(named, 1)]
    for name, items in index:  # The index comes last, so that it takes no column's number.
        columns.append(_column(name, len(columns) + 1, items, "the index"))
        columns[-1].is_index = True
    if not any(column.cells for column in columns):
        raise InputError("it is empty; give at least one column of numbers.")
    for column in columns:
        if len(column.cells) != len(columns[0].cells):
            raise InputError(
                f"{columns[0].label} has {len(columns[0].cells)} values, but {column.label} has "
                f"{len(column.cells)}; give each observation a value in every column."
            )
    return columns


def cell_of(value: Any) -> str:
    """Write a value from Python or from a workbook as the text of a cell."""
    if isinstance(value, Real | Decimal) and type(value).__name__ not in ("bool", "timedelta64"):
        try:
            number = float(value)
        except (OverflowError, ValueError):
            return str(value)
        return Stored(repr(number).removesuffix(".0")) if math.isfinite(number) else str(number)
    if type(value).__name__ == "Period" and "/" in str(value):  # pandas writes a week as a range.
        value = value.start_time
    return "" if value is None else str(value).strip().removesuffix(" 00:00:00")


def _is_sequence(data: Any) -> bool:
    unordered_or_text = isinstance(data, str | bytes | set | frozenset | Mapping)
    return isinstance(data, Iterable) and not unordered_or_text and getattr(data, "ndim", 1) > 0


def _columns(data: Any) -> list[Any]:
    """A vector is one column. In a 2-D array, each row is an observation."""
    if hasattr(data, "columns") and hasattr(data, "to_numpy"):
        data = data.to_numpy()
    if not _is_sequence(data) or hasattr(data, "read"):
        raise InputError(
            f"give a path, a DataFrame, a mapping of columns or arrays, not {type(data).__name__}."
        )
    rows = list(data)
    if not rows or not all(map(_is_sequence, rows)):
        return [rows]
    try:
        return list(zip(*rows, strict=True))
    except ValueError:
        raise InputError("its rows differ in length; give each the same columns.") from None


def _column(name: Any, number: int, items: Any, label: str = "") -> Column:
    header = cell_of(name)
    if not _is_sequence(items) or getattr(items, "ndim", 1) > 1:
        raise InputError(f"column {header or number!r} must be a flat sequence of values.")
    cells = list(map(cell_of, items))
    check_size(len(cells), number)
    return new_column(header, number, cells, "position {}".format, label)
