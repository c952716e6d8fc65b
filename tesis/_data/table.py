"""A table of named columns, and how a column is found by its name and read as numbers."""

import difflib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from tesis._data.grid import SAMPLE, Kind, kind, usual_kind
from tesis._data.numbers import looks_grouped, parse, shown_mark
from tesis._errors import InputError
from tesis._message import Message, counted, joined, named
from tesis._words import fold, quote

# Past so many rows, a file is too long for every original, whatever its titles and empty cells.
_FAR_TOO_LONG = 5_000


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
    label = label or Message("column {name}", name=quote(header) if header else number)
    kinds = (each for each in map(kind, filter(None, cells)) if each != "missing")
    holds = usual_kind(list(islice(kinds, SAMPLE)))
    return Column(header, number, cells, holds, label, lambda i: joined([row(i), label], ", "))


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
    too_long: str = ""
    columns: list[Column] = field(default_factory=list)
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # Rows and cells, each with the reason.
    hints: list[str] = field(default_factory=list)  # Notes that also follow any refusal.

    def check_length(self, rows: int) -> None:
        if self.too_long and rows > _FAR_TOO_LONG:
            raise InputError(self.too_long)

    @property
    def names(self) -> tuple[str, ...]:
        """The columns' names. In a table with no header they are x1, x2, and so on."""
        headers = tuple(column.header for column in self.columns if column.header)
        return headers or tuple(f"x{column.number}" for column in self.columns)

    def called(self, name: str) -> list[Column]:
        """Return the columns with this header or, failing that, this bare word or alias."""
        if not any(column.header for column in self.columns):
            return [column for column in self.columns if fold(name) == f"x{column.number}"]
        for spelling in ("header", "word", "alias"):
            names = [getattr(column, spelling) for column in self.columns]
            if found := _matches(name, names):
                return [self.columns[j] for j in found]
        return []

    def find(self, wanted: str | int, flag: str, by_name: bool = False) -> Column:
        """Return the column that has this name, or this number from 1, which `col2` always is."""
        found = self.called(wanted := str(wanted))
        if len(found) != 1:
            return self.columns[find(wanted, [c.name for c in self.columns], flag)]
        if not by_name and any(wanted == str(c.number) for c in self.columns if c not in found):
            either = {"field": flag, "a": wanted, "b": found[0].number}
            doubt = Message("{field} {a} could be column {a}, or the name of column {b}.", **either)
            raise InputError(joined([doubt, Message("Give {field} col{a} or col{b}.", **either)]))
        return found[0]

    def ask(self, doubt: str, *flags: str) -> InputError:
        known = _numbered([column.name for column in self.columns])
        fields = both([*map(named, flags)])
        advice = Message("Choose with {flags} from: {known}.", flags=fields, known=known)
        return InputError(joined([doubt, advice]))

    def read(self, column: Column, notes: list[str]) -> Values:
        cells = column.cells
        if column.kind == "date":
            said = Message("{cell} is a date; choose a column of numbers.", cell=quote(cells[0]))
            raise InputError(joined([column.place(0), said], ": "))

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
        if left_out := joined([*self.left_out, columns], "; "):
            read = joined([read, Message("Left out: {parts}.", parts=left_out)])
        notes = [read, *self.hints, *self.notes, *notes]
        return tuple(joined([self.source, note], ": ") for note in notes)


def find(wanted: str, names: Sequence[str], flag: str) -> int:
    """Return the position of the column or sheet that has this name, or this number from 1."""
    numbers = [str(i + 1) for i in range(len(names))]
    found = _matches(wanted, names) or _matches(wanted.removeprefix("col"), numbers)
    if len(found) == 1:
        return found[0]
    if found:
        same = {"numbers": listing([numbers[i] for i in found]), "name": quote(wanted)}
        fault = Message("columns {numbers} are all named {name}.", **same)
    elif flag == "--sheet":
        fault = Message("there is no sheet {name}.", name=quote(wanted))
    else:
        fault = Message("there is no column {name}.", name=quote(wanted))
    hint = "" if found or wanted.isdigit() else suggestion(wanted, names)
    advice = Message("Give {field} one of: {known}.", field=flag, known=_numbered(names))
    raise InputError(joined([fault, hint, advice]))


def suggestion(wanted: str, names: Sequence[str]) -> str:
    folded = {fold(name): name for name in names}
    close = difflib.get_close_matches(fold(wanted), folded, n=1)
    return Message("Did you mean {name}?", name=quote(folded[close[0]])) if close else ""


def listing(items: Sequence[str]) -> str:
    """Join the first dozen items, and count the rest."""
    first, more = joined(items[:12], ", "), len(items) - 12
    return Message("{first} and {more} more", first=first, more=more) if more > 0 else first


def both(names: Sequence[str]) -> str:
    return Message("{a} and {b}", a=names[0], b=names[1]) if names[1:] else names[0]


def name_rows(numbers: Sequence[int]) -> str:
    """Write 1, 2, 3, 7 as `rows 1-3, 7`."""
    members = set(numbers)
    firsts = sorted(n for n in members if n - 1 not in members)
    lasts = sorted(n for n in members if n + 1 not in members)
    runs = [f"{a}-{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True)]
    return counted("row {numbers}", "rows {numbers}", len(members), numbers=listing(runs))


def _numbered(names: Sequence[str]) -> str:
    """A number that is also a name is left out."""
    shown = (
        Message("{name!r}", name=name) if isinstance(name, Message) else quote(name)
        for name in names
    )
    return listing([joined([str(i) * (str(i) not in names), n]) for i, n in enumerate(shown, 1)])


def _matches(wanted: str, names: Sequence[str]) -> list[int]:
    """Return the positions of the names that are `wanted` exactly or, failing that, once folded."""
    exact = [i for i, name in enumerate(names) if name and name == wanted]
    return exact or [i for i, name in enumerate(names) if name and fold(name) == fold(wanted)]
