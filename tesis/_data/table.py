"""A table of named columns, and how a column is found by its name and read as numbers."""

import difflib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from tesis._data.grid import SAMPLE, Kind, kind, usual_kind
from tesis._data.numbers import looks_grouped, parse, shown_mark
from tesis._errors import InputError
from tesis._words import fold, quote


@dataclass(eq=False)
class Column:
    header: str
    number: int  # From 1.
    cells: Sequence[str]
    kind: Kind
    label: str  # What messages call it: "column 'sales'".
    place: Callable[[int], str]  # Where a cell lies: "row 7, column 'sales'".
    alias: str = ""  # Its entry in a second header row, of units or of groups.
    is_index: bool = False  # Whether it is the index of a pandas object.

    @property
    def name(self) -> str:
        return self.header or self.label

    @property
    def word(self) -> str:
        """The header without letter case, accents, spaces or a unit in brackets."""
        return re.sub(r"[(\[].*|\s", "", fold(self.header))

    def take(self, rows: Sequence[int]) -> "Column":
        cells = [self.cells[i] for i in rows]
        return replace(self, cells=cells, place=lambda i: self.place(rows[i]))


def new_column(
    header: str, number: int, cells: Sequence[str], row: Callable[[int], str], label: str = ""
) -> Column:
    """`row(i)` names the row of the i-th cell."""
    label = label or f"column {quote(header) if header else number}"
    holds = usual_kind([kind(cell) for cell in cells[:SAMPLE]])
    return Column(header, number, cells, holds, label, lambda i: f"{row(i)}, {label}")


@dataclass(frozen=True)
class Values:
    """Finite numbers. `place(i)` says where the i-th came from, as "row 7, column 'sales'"."""

    name: str
    values: tuple[float, ...]
    place: Callable[[int], str]


@dataclass
class Table:
    source: str  # What messages call the file or the object.
    decimal: str | None
    columns: list[Column] = field(default_factory=list)
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # Rows and cells, each with the reason.

    @property
    def names(self) -> tuple[str, ...]:
        """The columns' names. In a table with no header they are x1, x2, and so on."""
        named = tuple(column.header for column in self.columns if column.header)
        return named or tuple(f"x{column.number}" for column in self.columns)

    def has(self, name: str) -> bool:
        return bool(self.called(name))

    def called(self, name: str) -> list[Column]:
        """Return the columns with this header or, failing that, this bare word or alias."""
        if not any(column.header for column in self.columns):
            return [column for column in self.columns if fold(name) == f"x{column.number}"]
        for spelling in ("header", "word", "alias"):
            names = [getattr(column, spelling) for column in self.columns]
            if found := _matches(name, names):
                return [self.columns[j] for j in found]
        return []

    def find(self, wanted: str | int, flag: str, notes: list[str]) -> Column:
        """Return the column that has this name, or this number from 1."""
        wanted = str(wanted)
        if len(found := self.called(wanted)) != 1:
            return self.columns[find(wanted, [c.name for c in self.columns], "column", flag)]
        if wanted.isdecimal():
            notes.append(f"{flag} {wanted} was taken as the name of column {found[0].number}.")
        return found[0]

    def ask(self, doubt: str, flags: str) -> InputError:
        known = _numbered([column.name for column in self.columns])
        return InputError(f"{doubt}; choose with {flags} from: {known}.")

    def read(self, column: Column, notes: list[str]) -> Values:
        cells = column.cells
        if column.kind == "date":
            raise InputError(
                f"{column.place(0)}: {quote(cells[0])} is a date; choose a column of numbers."
            )

        def mark_elsewhere() -> str | None:
            shown = shown_mark(cell for other in self.columns for cell in other.cells[:SAMPLE])
            plain_csv = self.delimiter == "," and not any("," in cell for cell in cells)
            return shown or ("point" if plain_csv and not looks_grouped(cells) else None)

        values = parse(cells, self.decimal, mark_elsewhere, column.place, notes)
        return Values(column.name, values, column.place)

    def report(self, read: str, used: Sequence[Column], notes: list[str]) -> tuple[str, ...]:
        """Return all the notes. The first says what was read and what was left out."""
        unused = [c for c in self.columns if c.kind == "number" and c not in used]
        columns = listing([column.label for column in unused if not column.is_index])
        if left_out := "; ".join(filter(None, [*self.left_out, columns])):
            read += f" Left out: {left_out}."
        return tuple(f"{self.source}: {note}" for note in (read, *self.notes, *notes))


def find(wanted: str, names: Sequence[str], noun: str, flag: str) -> int:
    """Return the position of the column or sheet that has this name, or this number from 1."""
    found = _matches(wanted, names) or _matches(wanted, [str(i + 1) for i in range(len(names))])
    if len(found) == 1:
        return found[0]
    if found:
        places = listing([str(i + 1) for i in found])
        raise InputError(f"{noun}s {places} are all named {quote(wanted)}; give {flag} a number.")
    hint = "" if wanted.isdigit() else suggestion(wanted, names)
    raise InputError(
        f"there is no {noun} {quote(wanted)}.{hint} Give {flag} one of: {_numbered(names)}."
    )


def suggestion(wanted: str, names: Sequence[str]) -> str:
    folded = {fold(name): name for name in names}
    close = difflib.get_close_matches(fold(wanted), folded, n=1)
    return f" Did you mean {quote(folded[close[0]])}?" if close else ""


def listing(items: Sequence[str]) -> str:
    """Join the first dozen items, and count the rest."""
    more = f" and {len(items) - 12} more" if len(items) > 12 else ""
    return ", ".join(items[:12]) + more


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def name_rows(numbers: Sequence[int]) -> str:
    """Write 1, 2, 3, 7 as `rows 1-3, 7`."""
    members = set(numbers)
    firsts = sorted(n for n in members if n - 1 not in members)
    lasts = sorted(n for n in members if n + 1 not in members)
    runs = [f"{a}-{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True)]
    return f"row{'s' * (len(members) > 1)} {listing(runs)}"


def _numbered(names: Sequence[str]) -> str:
    return listing([f"{i} {quote(name)}" for i, name in enumerate(names, 1)])


def _matches(wanted: str, names: Sequence[str]) -> list[int]:
    """Return the positions of the names that are `wanted` exactly or, failing that, once folded."""
    exact = [i for i, name in enumerate(names) if name and name == wanted]
    return exact or [i for i, name in enumerate(names) if name and fold(name) == fold(wanted)]
