"""The reader of an exhibit's file.

Each line of `text` is `GUTTER | LINE`. The line is as published, with `{computed}` and `[input]`
around its numbers, and in a table with `|` between its columns. The gutter names the cells, as
`ROW: NAME; NAME`, or as `ROW` where the names are the file's `columns`; a cell is then known as
"ROW, NAME". The lines of a table before its first cell are its headings.

`title` and `place` are given in both languages, as `title.en` and `title.es`. Where the labels of a
table's rows are our own words, `labels` lists them in both.

`[marks]` gives a ledger entry to each cell that is not exact. With a `reading` the cell is
corrected, unless `differs = true` says that we do not print the reading either.

`run` is a regular expression that tells the published runs apart: cells belong to one run if its
groups find the same text in their names. Without it the exhibit is a single run.

`[captions]` gives a ledger entry to each piece of a printout's text that we do not print; "..." in
its key stands for any text. It has a `reading` if we print other words, which is empty if the
author added the piece. With `prose = true` the text is the author's sentences, and only its
numbers are compared.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import get_args

from golden._numbers import read_number
from golden._records import (
    Caption,
    CaptionStatus,
    Cell,
    Entry,
    Exhibit,
    ExhibitKind,
    Field,
    Line,
    Rounding,
    Status,
)
from golden._toml import Table

_KEYS = (
    *("title", "place", "order", "kind", "machine", "caption", "fitted"),
    *("program", "listed", "uncompared", "run", "prose", "labels"),
    *("columns", "rounding", "rounding_of", "decimal_comma", "text", "marks", "captions"),
)
_CELL = re.compile(r"(\{[^][{}|]*\}|\[[^][{}|]*\])")
_DITTO = '"'
_WORD = re.compile("[A-Za-z]")
_HOLE = "\0"  # stands for a cell among the words of a line


def read_exhibit(path: Path, ledger: Mapping[str, Entry]) -> tuple[int, Exhibit]:
    """The exhibit's rank within its work, and the exhibit."""
    file = Table.read(path)
    file.allow(*_KEYS)
    reader = _Reader(file, ledger)
    lines = reader.lines()
    headings = reader.headings
    exhibit = Exhibit(
        id=f"{path.parent.name}/{path.stem}",
        work=path.parent.name,
        title=file.english("title"),
        place=file.english("place"),
        kind=reader.kind,
        machine=file.get("machine", str),
        caption=file.optional("caption", str),
        fitted=tuple(reader.entry(file, "fitted", name) for name in file.names("fitted")),
        headings=tuple(tuple("".join(map(str, f)) for f in line) for line in lines[:headings]),
        lines=lines[headings:],
        cells=tuple(reader.cells.values()),
        program=file.optional("program", str),
        listed=file.optional("listed", bool) is not False,
        uncompared=reader.uncompared,
        captions=reader.captions(lines),
    )
    return file.get("order", int), exhibit


class _Reader:
    """Turns the text into lines, and gathers their cells."""

    def __init__(self, file: Table, ledger: Mapping[str, Entry]) -> None:
        self.file, self.ledger = file, ledger
        self.kind: ExhibitKind = file.choice("kind", get_args(ExhibitKind))
        self.marks = file.table("marks")
        self.decimal_comma = bool(file.optional("decimal_comma", bool))
        self.rounding: Rounding | None = None
        if self.kind == "table" or "rounding" in file.values:
            self.rounding = file.choice("rounding", get_args(Rounding))
        rules = file.table("rounding_of")
        self.rounding_of = {name: rules.choice(name, get_args(Rounding)) for name in rules.values}
        reason = file.optional("uncompared", str)
        self.uncompared = None if reason is None else self.entry(file, "uncompared", reason)
        try:
            self.run = re.compile(file.optional("run", str) or "")
        except re.error as error:
            raise file.error("run", f"'run' is not a regular expression: {error}") from None
        self.cells: dict[str, Cell] = {}
        self.above: dict[str, Decimal | None] = {}  # by name, for ditto marks
        self.headings = 0
        self.number = 0  # of the line in the file

    def entry(self, table: Table, key: str, name: str) -> Entry:
        if name not in self.ledger:
            raise table.error(key, f"the ledger has no entry {name!r}")
        return self.ledger[name]

    def lines(self) -> tuple[Line, ...]:
        lines = []
        text = self.file.get("text", str).rstrip("\n")
        for number, line in enumerate(text.split("\n"), self.file.line_of("text") + 1):
            self.number = number
            lines.append(self._line(line))
            self.headings += self.kind == "table" and not self.cells
        if not self.uncompared and all(cell.status == "input" for cell in self.cells.values()):
            raise self.file.error("text", "the text has no {computed} cell")
        for where in self.marks.values:
            if where not in self.cells:
                raise self.marks.error(where, f"there is no cell {where!r} to mark")
        for name in self.rounding_of:
            if name not in self.above:
                raise self.file.error("rounding_of", f"no cell is named {name!r}")
        return tuple(lines)

    def captions(self, lines: Sequence[Line]) -> tuple[Caption, ...]:
        """Each line of a printout that has words, with the marks of `[captions]` applied."""
        if self.kind == "table" or self.file.optional("prose", bool):
            return ()
        table = self.file.table("captions")
        marks = {key: self._caption_mark(table.table(key), key) for key in table.values}
        unused, captions = set(marks), []
        for index, (pieces,) in enumerate(lines):
            words = "".join(p if isinstance(p, str) else _HOLE for p in pieces)
            if not _WORD.search(words):
                continue
            status: CaptionStatus = "printed"
            found = None
            for key, (pattern, entry, reading) in marks.items():
                if pattern.search(words):
                    unused.discard(key)
                    found = entry
                    if reading is None:
                        status = "unprinted"
                    else:
                        words = pattern.sub(reading, words)
            text = "".join(p if isinstance(p, str) else p.scanned for p in pieces).strip()
            captions.append(
                Caption(
                    line=index,
                    text=text,
                    words=tuple(words.split(_HOLE)),
                    status=status if words.strip() else "added",
                    entry=found,
                )
            )
        for key in sorted(unused):
            raise table.error(key, f"there is no caption {key!r} to mark")
        return tuple(captions)

    def _caption_mark(self, mark: Table, key: str) -> tuple[re.Pattern[str], Entry, str | None]:
        mark.allow("ledger", "reading")
        pattern = re.compile(".*".join(map(re.escape, key.split("..."))))
        entry = self.entry(mark, key, mark.get("ledger", str))
        return pattern, entry, mark.optional("reading", str)

    def _line(self, text: str) -> Line:
        gutter, bar, line = text.partition("|")
        if not bar:
            raise self.file.error(self.number, "a line must be GUTTER | LINE")
        row, colon, listed = (part.strip() for part in gutter.partition(":"))
        names = [name.strip() for name in listed.split(";")] if colon else []
        if row and not colon:
            names = list(self.file.names("columns"))
        count = len(_CELL.findall(line))
        if re.search(r"[][{}]", _CELL.sub("", line)):
            raise self.file.error(self.number, "a bracket has no partner")
        if count != len(names):
            raise self.file.error(self.number, f"{count} cells, but {len(names)} names for them")
        fields = [line.removeprefix(" ").rstrip()]
        if self.kind == "table":
            fields = [field.strip() for field in line.split("|")]
        unused = iter(names)
        return tuple(self._field(field, row, unused) for field in fields)

    def _field(self, text: str, row: str, names: Iterator[str]) -> Field:
        return tuple(
            self._cell(piece, row, next(names)) if index % 2 else piece
            for index, piece in enumerate(_CELL.split(text))
            if piece
        )

    def _cell(self, bracketed: str, row: str, name: str) -> Cell:
        where, scanned = f"{row}, {name}", bracketed[1:-1]
        if where in self.cells:
            raise self.file.error(self.number, f"a second cell is called {where!r}")
        value = expected = self.above.get(name) if scanned == _DITTO else self._number(scanned)
        status: Status = "exact"
        entry = reading = None
        if where in self.marks.values:
            mark = self.marks.table(where)
            mark.allow("ledger", "reading", "differs")
            entry = self.entry(mark, where, mark.get("ledger", str))
            reading = mark.optional("reading", str)
            status = "differs" if reading is None or mark.optional("differs", bool) else "corrected"
            if reading is not None and (expected := self._number(reading)) is None:
                raise mark.error(where, f"the reading {reading!r} is not a number")
        elif value is None:
            raise self.file.error(self.number, f"{scanned!r} is not a number: mark {where!r}")
        self.above[name] = expected
        run = self.run.search(where)
        self.cells[where] = Cell(
            where=where,
            scanned=scanned,
            value=value,
            reading=reading,
            expected=expected,
            rounding=self.rounding_of.get(name, self.rounding),
            status="input" if bracketed[0] == "[" else status,
            entry=entry,
            run=(" ".join(run.groups()) or "the run") if run else None,
        )
        return self.cells[where]

    def _number(self, text: str) -> Decimal | None:
        return read_number(text, decimal_comma=self.decimal_comma)
