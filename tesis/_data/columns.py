"""What each column is for, and which ones the user means."""

import re
from itertools import pairwise

from tesis._data.dates import MONTHS
from tesis._data.grid import SAMPLE
from tesis._data.names import find, listing, matches
from tesis._data.table import Table
from tesis._errors import InputError
from tesis._words import fold, quote

_NAMED_ROLES = {
    "year": "year yr ano anio anno agno",
    "month": "month mes",
    "quarter": "quarter qtr trimestre trim",
    "time": "date fecha time tiempo t timestamp datetime period periodo day dia week semana hora",
    "index": "rownames row fila id unnamed:0",
}
_ROLE_OF = {name: role for role, names in _NAMED_ROLES.items() for name in names.split()}
_COUNTER_NAMES = ("", "index", "indice", "i", "n", "no", "no.", "num", "obs", "#")
_VALUE_NAMES = ("value", "values", "valor", "valores", "obs_value", "y")
_PARTS_OF_YEARS = (1 / 12, 1 / 4, 0.01, 0.89)  # The last two step from 1949.11 to 1950.01.
_COMPACT_DATE = re.compile(r"(?:1[6-9]|20)[0-9]{2}(?:0[1-9]|1[0-2])(?:[0-3][0-9])?")


def _plain_name(table: Table, j: int) -> str:
    """Return a column's name folded, without its unit."""
    return re.sub(r"[(\[].*|\s", "", fold(table.header[j]))


def plain_numbers(cells: list[str]) -> list[float]:
    """Read a column of times or counts, or return nothing if it is not that simple."""
    try:
        return [float(cell.replace(",", ".")) for cell in cells]
    except ValueError:
        return []


def _apparent_role(cells: list[str]) -> str | None:
    """Tell from its numbers alone whether a column counts rows or time."""
    values = plain_numbers([cell for cell in cells if cell[:1].isdigit()])
    steps = [b - a for a, b in pairwise(values)]
    if not steps or len(values) < len(cells) / 13:
        return None

    def mostly(*sizes: float, within: float = 0.0) -> bool:
        near = sum(any(abs(abs(step) - size) <= within for size in sizes) for step in steps)
        return near >= 0.75 * len(steps)

    low, high = min(values), max(values)
    if low >= 1600 and high < 2200 and (mostly(0, 1) or mostly(*_PARTS_OF_YEARS, within=0.007)):
        return "year"
    if all(map(_COMPACT_DATE.fullmatch, cells)):
        return "time"
    if low > 10_000 and high < 80_000 and mostly(29.5, 91, 365, within=1.5):
        return "time"  # A spreadsheet's serial dates.
    if low == 1 and high in (4, 12) and 1 - high in steps and mostly(1, high - 1):
        return "month" if high == 12 else "quarter"
    return "index" if low in (0, 1) and mostly(1) and (min(steps) > 0 or max(steps) < 0) else None


def roles(table: Table) -> list[str]:
    """Call each column a date, year, month, quarter, time, index, value or text."""
    found = []
    for j, kind in enumerate(table.kinds):
        name = _plain_name(table, j)
        if kind != "number":
            found.append("date" if kind == "date" else "text")
        elif name in _ROLE_OF:
            found.append(_ROLE_OF[name])
        else:
            found.append(_apparent_role(table.cells(j, SAMPLE)) or "value")
    return found


def is_named_for_values(table: Table, j: int) -> bool:
    """Tell whether a column's name leaves room for it to hold observations."""
    return _plain_name(table, j) not in (*_ROLE_OF, *_COUNTER_NAMES)


def _named(table: Table, wanted: str, flag: str, notes: list[str]) -> int:
    aliased = matches(wanted, table.aliases) if wanted.strip() else []
    if len(aliased) == 1 and not matches(wanted, table.names):
        return aliased[0]
    j = find(wanted, table.names, "column", flag)
    if wanted.isdecimal() and wanted == table.names[j]:
        notes.append(f"{flag} {wanted} was taken as the name of column {j + 1}.")
    return j


def _ask(table: Table, what: str, flags: str) -> InputError:
    known = listing([f"{j} {quote(name)}" for j, name in enumerate(table.names, 1)])
    across = len(table.rows) <= 2 and len(table.names) > 3
    hint = " If the values run along a row, put each on a row of its own." * across
    return InputError(f"{what}; choose with {flags} from: {known}.{hint}")


def choose_series(table: Table, wanted: str | None, notes: list[str]) -> int:
    """Return the column asked for, or the only one that can be the series."""
    if wanted is not None:
        return _named(table, wanted, "--column", notes)
    role = roles(table)
    numeric = [j for j, kind in enumerate(table.kinds) if kind == "number"]
    options = [j for j in numeric if role[j] == "value"]
    # A series may happen to look like a count: its name, or its being alone, says that it is not.
    options = options or [j for j in numeric if is_named_for_values(table, j)]
    if not options and len(role) == 1 and _plain_name(table, 0) not in _ROLE_OF:
        options = numeric
    if sum(fold(table.header[j]) in MONTHS for j in options) > 3:
        raise InputError("each month has a column, but a series runs down one; stack the months.")
    options = [j for j in options if _plain_name(table, j) in _VALUE_NAMES] or options
    if len(options) != 1:
        cause = "several columns could be the series"
        raise _ask(table, cause if options else "no column holds plain values", "--column")
    if len(role) > 1:
        notes.append(
            f"{table.label(options[0])} was taken as the series; --column chooses another."
        )
    return options[0]


def choose_xy(table: Table, x: str | None, y: str | None, notes: list[str]) -> tuple[int, int]:
    """Return the columns asked for; by default those named x and y, or the only two there are."""
    chosen = {
        axis: _named(table, wanted, f"--{axis}", notes)
        for axis, wanted in (("x", x), ("y", y))
        if wanted is not None
    }
    if len(chosen) == 2 and chosen["x"] == chosen["y"]:
        raise _ask(table, f"x and y are both {table.label(chosen['x'])}", "--x and --y")
    for axis in "xy":
        named = [j for j in range(len(table.header)) if _plain_name(table, j) == axis]
        if len(named) == 1 and named[0] not in chosen.values():
            chosen.setdefault(axis, named[0])
    if axes := [axis for axis in "xy" if axis not in chosen]:
        role = roles(table)
        free = [j for j, k in enumerate(table.kinds) if k == "number" and j not in chosen.values()]
        if any(table.header) and (len(free) > len(axes) or axes == ["y"]):
            free = [j for j in free if role[j] != "index" or is_named_for_values(table, j)]
        flags = " and ".join(f"--{axis}" for axis in axes)
        if len(free) > len(axes):
            raise _ask(table, f"several columns could be {' and '.join(axes)}", flags)
        if len(free) < len(axes):
            hint = ", and dates are not numbers" if "date" in role else ""
            raise _ask(table, f"a fit needs two columns of numbers{hint}", flags)
        free.sort(key=lambda j: _plain_name(table, j) not in _ROLE_OF)  # Time is x, if named.
        for axis, j in zip(axes, free, strict=True):
            chosen[axis] = j
            notes.append(f"{table.label(j)} was taken as {axis}; --{axis} chooses another.")
    return chosen["x"], chosen["y"]
