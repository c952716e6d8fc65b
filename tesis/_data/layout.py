"""Finding the table among a file's rows: title, header, body and footer."""

import re
from itertools import compress, count

from tesis._data.grid import SAMPLE, Grid, Kind, Row, commonest, kind
from tesis._data.names import listing
from tesis._data.numbers import is_infinite
from tesis._data.table import Table
from tesis._errors import InputError
from tesis._words import quote

_TOTAL = re.compile(
    r"(?:grand? |sub-?)?(?:total(?:e?s)?|suma?|promedio|media|mean|average)\b", re.IGNORECASE
)
_REMARK = re.compile(r"(?:source|fuente|not[ae]s?)\b|[^0-9]+:(?: |$)", re.IGNORECASE)
_RULE = re.compile(r"[-=_+:| ]{4,}")
_YEAR = re.compile(r"(?:1[89]|20)[0-9]{2}")
_QUANTITY = re.compile(rf"(?<!\S)(?!{_YEAR.pattern}(?![.,]?[0-9]))[-+]?[0-9]")
_UNIT = re.compile(r"[(\[].*[)\]]")
_MAX_NOTES = 8


def find_table(grid: Grid, notes: list[str]) -> Table:
    """Find the table, and account in `notes` for every line that is left out of it."""
    return _Layout(grid).table(notes)


def _filled(row: Row) -> int:
    """Return the width of a row without its trailing empty cells."""
    return max((j for j, cell in enumerate(row, 1) if cell), default=0)


def _mistyped(cell: str) -> bool:
    """Tell a spoilt number, such as 1l2, from a name, such as x1."""
    digits, letters = sum(map(str.isdigit, cell)), sum(map(str.isalpha, cell))
    return is_infinite(cell) or (digits + cell[:1].isdigit() > letters and kind(cell) == "text")


class _Layout:
    """The usual row of a grid sets a pattern; the body runs between the rows that follow it."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.passed = {number: ("a comment", text) for number, text in grid.comments.items()}
        sample = grid.rows[: max(20, 10 * SAMPLE // max(map(len, grid.rows[:20]), default=1))]
        patterns = [list(map(kind, row)) for row in sample[:SAMPLE]]
        usual = [p for p in patterns if "number" in p] or [p for p in patterns if "date" in p]
        if not usual:
            found = "there are no rows of numbers" if grid.rows or grid.comments else "it is empty"
            raise InputError(f"{found}; give a table with one observation on each row.")
        self.width = commonest(map(len, reversed(usual)), 0)
        usual = [pattern for pattern in usual if len(pattern) == self.width]
        self.kinds: list[Kind] = [
            commonest((k for k in reversed(column) if k != "missing"), "missing")
            for column in zip(*usual, strict=True)
        ]
        common = [commonest(reversed(column), "missing") for column in zip(*usual, strict=True)]
        self.keys = [j for j, k in enumerate(common) if k in ("number", "date")]
        self.used = max((j for j, k in enumerate(common, 1) if k != "missing"), default=1)

    def table(self, notes: list[str]) -> Table:
        rows, numbers = self.grid.rows, self.grid.numbers
        start = next((i for i, row in enumerate(rows) if self._fits(row)), 0)
        usual = rows[start]
        while start and self._is_data(rows[start - 1]) and not self._is_header(start - 1):
            start -= 1
        end = len(rows)
        while end - 1 > start and self._is_footer(end - 1, usual):
            end -= 1
            self._pass(end, "a footer")
        header, aliases = self._headers(start)

        table = Table(header, aliases, self.kinds, [], [], self.grid.delimiter)
        used = max(self.used, _filled(header))
        for i in range(start, end):
            row = rows[i]
            if row == header:
                self._pass(i, "a repeated header")
                continue
            if len(row) != self.width:
                if len(row) < used or any(row[used:]):
                    raise self._ragged(i, used)
                row = self._padded(row)
            table.rows.append(row)
            table.numbers.append(numbers[i])
        self._refuse_subtotals(table, usual)
        if table.rows and sum(k != "missing" for k in self.kinds) == 1:
            self._note_blanks(table, notes)

        passed = sorted(self.passed.items())
        for number, (role, text) in passed[:_MAX_NOTES]:
            notes.append(f"row {number} was passed over as {role}: {quote(text)}.")
        if rest := [number for number, _ in passed[_MAX_NOTES:]]:
            notes.append(
                f"these rows were passed over too, as text outside the table: {_runs(rest)}."
            )
        return table

    def _pass(self, i: int, role: str) -> None:
        text = (self.grid.delimiter or " ").join(filter(None, self.grid.rows[i]))
        self.passed[self.grid.numbers[i]] = (role, text)

    def _padded(self, row: Row) -> Row:
        return (row + ("",) * self.width)[: self.width]

    def _touches(self, i: int) -> bool:
        """Tell whether row i lies directly under another, with no blank line between."""
        return i > 0 and self.grid.numbers[i] - self.grid.numbers[i - 1] == 1

    def _fits(self, row: Row) -> bool:
        return len(row) >= self.used and all(kind(row[j]) == self.kinds[j] for j in self.keys)

    def _is_data(self, row: Row) -> bool:
        """Tell whether a row was meant as an observation, however faulty."""
        cells = [cell for cell in row if cell]
        if _REMARK.match(cells[0]) or _RULE.fullmatch(" ".join(cells)):
            return False
        if all(kind(cell) != "text" or _mistyped(cell) for cell in cells):
            return True
        if not self.used <= len(row) or _filled(row) > self.width:
            return self.kinds[0] != "text" and kind(row[0]) == self.kinds[0]
        return any(kind(row[j]) == self.kinds[j] for j in self.keys)

    def _is_header(self, i: int) -> bool:
        """Recognise the headers that hold numbers: pandas' `,0,1`, and `month,2019,2020`."""
        first, *rest = self.grid.rows[i]
        if not rest or (i and self._touches(i) and _filled(self.grid.rows[i - 1]) >= self.used):
            return False
        if not first:
            return rest == [str(j) for j in range(len(rest))]
        years = all(_YEAR.fullmatch(cell) or kind(cell) == "text" for cell in rest if cell)
        return years and kind(first) == "text" and not _mistyped(first)

    def _is_summary(self, row: Row, usual: Row) -> bool:
        """Recognise a total or a mean, but not a category that happens to have such a name."""
        words = [
            c for c, u in zip(row, usual, strict=False) if _TOTAL.match(c) and not _TOTAL.match(u)
        ]
        if not words or not self._fits(row):
            return bool(words)
        return words[0] == next(filter(None, row)) and "total" in words[0].lower()

    def _is_footer(self, i: int, usual: Row) -> bool:
        row = self.grid.rows[i]
        first = next(filter(None, row))
        if self._is_summary(row, usual):
            return True
        if self._fits(row) or self._is_data(row):
            return False
        if _REMARK.match(first) or _RULE.fullmatch(first) or not self._touches(i):
            return True
        if self.used == 1:
            return len(first.split()) > 2
        return len(row) != self.width or (_filled(row) < self.used and self.kinds[0] != "text")

    def _headers(self, start: int) -> tuple[Row, Row]:
        """Return the header and the aliases; the other rows above `start` are titles."""
        rows, blank = self.grid.rows, ("",) * self.width
        for i in range(start):
            self._pass(i, "a title")
        above = [i for i in range(start) if not _RULE.fullmatch(" ".join(rows[i]))]
        header = self._as_header(rows[above[-1]], start) if above else None
        if header is None:
            if above and self.grid.delimiter.strip(" ") and sum(map(bool, rows[above[-1]])) > 1:
                raise self._ragged(start, _filled(rows[above[-1]]))
            return self._commented_header(start) or blank, blank
        i = above[-1]
        upper = self._as_header(rows[i - 1], start) if self._touches(i) else None
        if upper and self.used == 1 and _QUANTITY.search(header[0]):
            raise InputError(
                f"row {self.grid.numbers[i]}, column {quote(upper[0])}: {quote(header[0])} is not "
                "a number; correct it or, if it is a heading, begin it with #."
            )
        units = any(map(_UNIT.fullmatch, header))
        if upper and (units or sum(map(bool, upper)) > sum(map(bool, header))):
            self._pass(i, "a row of units")
            header, upper, i = upper, header, i - 1
        if self.used == 1 and _QUANTITY.search(header[0]):  # It may be a spoilt first value.
            self._pass(i, "data, and gave the column its name")
        else:
            del self.passed[self.grid.numbers[i]]
        return header, upper or blank

    def _as_header(self, row: Row, start: int) -> Row | None:
        """Return a row as one name for each column, if it can be that."""
        spaced = self.grid.delimiter == " "
        if spaced and len(row) > self.width:  # NIST's "Data:  y  x", or names with units.
            row = tuple(re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(row)))
            row = row[len(row) > self.width and row[0].endswith(":") :]
        if len(row) == self.width - 1 and row[-1] and self.used == self.width:
            # R names no index column. After commas, an extra cell is likelier a split number.
            index = [cells[0] for cells in self.grid.rows[start : start + SAMPLE]]
            counts = any(index == [str(n + i) for i in range(len(index))] for n in (0, 1))
            if counts and self.grid.delimiter != ",":
                row = ("", *row)
        if len(row) < self.used or _filled(row) > self.width:
            return None
        title = self.used > 1 or (len(row[0].split()) > 2 and not self._touches(start))
        return None if title and _filled(row) == 1 else self._padded(row)

    def _commented_header(self, start: int) -> Row | None:
        """Take the names from a line such as `# x y`, as numpy and gnuplot have them."""
        number = self.grid.numbers[start] - 1
        comment = self.grid.comments.get(number)
        if comment is None or "`" in comment:
            return None
        cells = comment.lstrip("#%!/ ").split(self.grid.delimiter.strip(" ") or None)
        names = tuple(cell.strip(' "') for cell in cells)
        if len(names) != self.width or "number" in map(kind, names):
            return None
        self.passed[number] = ("data, and gave the columns their names", comment)
        return names

    def _ragged(self, i: int, expected: int) -> InputError:
        row = self.grid.rows[i]
        found = len(row) if len(row) < expected else _filled(row)
        cause = f"column {found + 1} is missing; fill it in"
        if found > expected:
            cause = f"column {expected + 1} is one too many; remove it"
            if self.grid.delimiter in (",", " "):
                cause += f", or quote any cell with a {self.grid.delimiter!r} in it"
        return InputError(
            f"row {self.grid.numbers[i]} has {found} cell{'s' * (found != 1)} where the table has "
            f"{expected} ({quote(self.grid.delimiter.join(row))}): {cause}. "
            "A line that is not data can begin with #."
        )

    def _refuse_subtotals(self, table: Table, usual: Row) -> None:
        for j in range(self.width):
            for i in compress(count(), map(_TOTAL.match, table.cells(j))):
                if self._is_summary(table.rows[i], usual):
                    raise InputError(
                        f"{table.where(j, i)}: {quote(table.rows[i][j])} marks a summary among "
                        "the observations; remove the row."
                    )

    def _note_blanks(self, table: Table, notes: list[str]) -> None:
        """In a single column, nothing tells a blank row from a value that was left out."""
        known = {*self.grid.numbers, *self.grid.comments}
        above = [n for n in self.grid.numbers if n < table.numbers[0] and n not in self.passed]
        first = max(above, default=table.numbers[0])
        if blank := [n for n in range(first, table.numbers[-1]) if n not in known]:
            subject = "rows {} are blank, and were" if blank[1:] else "row {} is blank, and was"
            notes.append(
                f"{subject.format(_runs(blank))} passed over; if a value belongs there, fill it "
                "in, or the later ones fall in the wrong season."
            )


def _runs(numbers: list[int]) -> str:
    """Write 1, 2, 3, 7 as `1-3, 7`."""
    members = set(numbers)
    firsts = [n for n in numbers if n - 1 not in members]
    lasts = [n for n in numbers if n + 1 not in members]
    return listing([f"{a}-{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True)])
