"""Finding the table among a file's rows. From the top: titles, header, body, summaries, footer."""

import re
from itertools import compress, count, pairwise

from tesis._data import summaries
from tesis._data.grid import SAMPLE, Grid, Kind, Row, commonest, kind, usual_kind, usual_width
from tesis._data.numbers import is_infinite, is_missing, is_number, plain_number
from tesis._data.table import Table, name_rows, new_column
from tesis._data.times import TIME_NAMES, read_times
from tesis._errors import InputError
from tesis._message import Message, counted, joined
from tesis._words import fold, quote

_REMARK = re.compile(r"(?:source|fuente|fonte|not[ae]s?)\b|[^0-9]+:(?: |$)", re.IGNORECASE)
_RULE = re.compile(r"[-=_+:| ]{4,}")
_QUANTITY = re.compile(r"(?<!\S)(?!(?:1[89]|20)[0-9]{2}(?![.,]?[0-9]))[-+]?[0-9]")  # Not a year.
_UNIT = re.compile(r"[(\[].*[)\]]")
_YEAR = re.compile("(?:1[6-9]|20)[0-9]{2}")
_YEAR_AND_MONTH = re.compile(_YEAR.pattern + " (?:0?[1-9]|1[0-2])")
_TITLE, _FOOTER = Message("title"), Message("footer")


def find_table(grid: Grid, table: Table) -> None:
    """Give `table` its columns, and an account of every row that is left out."""
    _Layout(grid, table.notes).fill(table)


def _filled(row: Row) -> int:
    """Return the width of a row without its trailing empty cells."""
    return max((j for j, cell in enumerate(row, 1) if cell), default=0)


def _is_word(cell: str) -> bool:
    """Tell a name, such as x1, from a number or a spoilt number, such as 1l2."""
    digits, letters = sum(map(str.isdigit, cell)), sum(map(str.isalpha, cell))
    spoilt = is_infinite(cell) or (digits + cell[:1].isdigit() > letters and len(cell) < 25)
    return kind(cell) == "text" and not spoilt


class _Layout:
    """The usual row sets a pattern. The body runs from the first row that fits it to the last."""

    def __init__(self, grid: Grid, notes: list[str]) -> None:
        self.grid, self.rows, self.notes = grid, grid.rows, notes
        self.left_out = {n: (Message("comment"), text) for n, text in grid.comments.items()}
        widest = max(map(len, grid.rows[:20]), default=1)
        size = min(SAMPLE, max(20, 10 * SAMPLE // widest))
        # The dates may run for years before the first value.
        sample = grid.rows[:size] if usual_width(grid.rows[:size]) else grid.rows[-size:]
        self.width = usual_width(sample)
        if not self.width:
            found = (
                Message("there are no rows of numbers.")
                if grid.rows or grid.comments
                else Message("it is empty.")
            )
            raise InputError(joined([found, Message("Give one observation on each row.")]))
        patterns = [list(map(kind, row)) for row in sample if len(row) == self.width]
        columns = list(zip(*(pattern for pattern in patterns if "number" in pattern), strict=True))
        self.kinds: list[Kind] = list(map(usual_kind, columns))
        common = [commonest(reversed(column), "missing") for column in columns]
        # The columns that nearly always hold a number or a date, and the least width of a row.
        self.keys = [j for j, each in enumerate(common) if each in ("number", "date")]
        self.used = max((j for j, each in enumerate(common, 1) if each != "missing"), default=1)
        # A year and its twelve months on each row. Rows of other lengths are ordinary there.
        firsts = [row[0] for row in sample if len(row) == self.width and is_number(row[0])]
        self.by_year = self.width == 13 and bool(firsts) and all(map(_YEAR.fullmatch, firsts))

    def fill(self, table: Table) -> None:
        start = self._start()
        header, aliases = self._headers(start)
        end = self._end(start)
        used = max(self.used, _filled(header))
        # Climate indices give the number that stands for a missing value under the table.
        code = plain_number(" ".join(self.rows[end])) if self.by_year and self.rows[end:] else None
        rows, numbers = [], []
        for i in range(start, end):
            row = self.rows[i]
            if row == header:
                self._leave_out(i, Message("repeated header"))
                continue
            if i == start and self.used > 1 and all(map(is_missing, row)):
                self._leave_out(i, Message("units"))
                continue
            extra, last_year = row[self.width :], self.by_year and i == end - 1
            unfinished = len(row) < used and (
                last_year
                or kind(row[-1]) == self.kinds[len(row) - 1] == "date"
                or bool(_YEAR_AND_MONTH.fullmatch(" ".join(row)))
            )
            if extra and self._fits(row) and all(map(_is_word, extra)):
                self.left_out[self.grid.numbers[i]] = Message("only the remark"), " ".join(extra)
            elif len(row) != self.width and (len(row) < used or any(row[used:])) and not unfinished:
                raise self._ragged(i, used)
            if code is not None:
                row = tuple("" if plain_number(cell) == code else cell for cell in row)
            rows.append(self._padded(row))
            numbers.append(self.grid.numbers[i])
        if not rows:
            raise InputError(Message("there are no rows of numbers under the header."))

        table.delimiter = self.grid.delimiter
        for j, cells in enumerate(zip(*rows, strict=True)):
            column = new_column(header[j], j + 1, cells, lambda i: name_rows([numbers[i]]))
            column.alias = aliases[j]
            if column.kind == "text":  # Its numbers may be outnumbered by spoilt cells.
                column.kind = self.kinds[j]
            table.columns.append(column)
        if sum(each != "missing" for each in self.kinds) == 1:
            self._note_blank_rows(numbers)
        by_reason: dict[Message, dict[int, str]] = {}
        for number, (reason, text) in sorted(self.left_out.items()):
            by_reason.setdefault(reason, {})[number] = text
        for reason, texts in by_reason.items():
            first = quote(texts[min(texts)]) + (", ..." if len(texts) > 1 else "")
            span = range(min(texts), max(texts) + 1) if reason in (_TITLE, _FOOTER) else texts
            table.left_out.append(
                Message(
                    "{rows} ({reason}: {text})",
                    rows=name_rows(list(span)),
                    reason=reason,
                    text=first,
                )
            )

    def _leave_out(self, i: int, reason: Message) -> None:
        text = (self.grid.delimiter or " ").join(filter(None, self.rows[i]))
        self.left_out[self.grid.numbers[i]] = (reason, text)

    def _padded(self, row: Row) -> Row:
        return row if len(row) == self.width else (row + ("",) * self.width)[: self.width]

    def _touches(self, i: int) -> bool:
        """Tell whether row i lies directly under another, with no blank line between."""
        return i > 0 and self.grid.numbers[i] - self.grid.numbers[i - 1] == 1

    def _fits(self, row: Row) -> bool:
        return len(row) >= self.used and all(kind(row[j]) == self.kinds[j] for j in self.keys)

    def _resembles_data(self, row: Row) -> bool:
        """Tell whether a row was meant as an observation, however faulty."""
        cells = [cell for cell in row if cell]
        if _REMARK.match(cells[0]) or _RULE.fullmatch(" ".join(cells)):
            return False
        if (
            self.by_year
            and len(row) < 3
            and bool(_YEAR.fullmatch(row[0])) == bool(row[1:] and _YEAR.fullmatch(row[1]))
        ):
            return False  # The first and last years, or a number that is no year.
        if not any(_is_word(cell) or kind(cell) == "date" for cell in cells):
            return True
        if len(row) < self.used or _filled(row) > self.width:
            return self.kinds[0] != "text" and kind(row[0]) == self.kinds[0]
        return any(kind(row[j]) == self.kinds[j] for j in self.keys)

    def _start(self) -> int:
        """Return the first row of the body. A faulty one is kept, so that it will be refused."""
        start = next((i for i, row in enumerate(self.rows) if self._fits(row)), 0)
        while start and self._resembles_data(above := self.rows[start - 1]):
            undated = self.kinds[0] == "date" and not above[0]
            if (undated or all(map(_UNIT.fullmatch, above))) and not any(map(is_number, above)):
                break  # A row of units, such as "1000 t" or "(2015=100)".
            start -= 1
        for i in range(start, min(start + 3, len(self.rows) - 1)):
            if self._is_header(i):
                start = i + 1
            elif self._fits(self.rows[i]):
                break
        return start

    def _is_header(self, i: int) -> bool:
        """Recognise a header that holds numbers or dates, and so resembles data."""
        row = self._padded(self.rows[i])
        over_dates = [row[j] for j, each in enumerate(self.kinds) if each == "date"]
        over_numbers = [row[j] for j, each in enumerate(self.kinds) if each == "number" and row[j]]
        times = read_times(new_column("", 0, over_numbers, str))
        dates = len(set(times[0].dates) - {None}) if times else 0
        has_years = any("year" in reading.parts for reading in times)
        if dates > 1 and times[0].column.kind == "date":
            return True  # Year, Jan, Feb, ...
        if dates > 3 and has_years:
            return True  # Country, 1990, 1991, ...
        if any(fold(cell) in TIME_NAMES for cell in (row[0], *over_dates)):
            return row[0] != self.rows[i + 1][0]  # Fecha, 123456
        if self._touches(i) and _filled(self.rows[i - 1]) >= self.used:
            return False  # The header is above.
        if dates > (2 if has_years else 3) and not is_number(row[0]):
            return True  # Season, 2019, 2020, 2021
        if any(map(_is_word, over_dates)):
            return True
        first_is_a_name = self.used > 1 and self.kinds[0] == "number" and _is_word(row[0])
        return first_is_a_name or self._is_pandas_header(i)

    def _is_pandas_header(self, i: int) -> bool:
        """pandas calls unnamed columns 0, 1, and so on. It may put an unnamed index before them."""
        row, below = self.rows[i], self.rows[i + 1 : i + SAMPLE]
        numbered = tuple(map(str, range(len(row))))
        if row != numbered:
            return len(row) > 1 and row == ("", *numbered[:-1])
        # It writes the value one as 1.0. But an x that runs 0, 0.5, 1.0, 1.5 begins with data.
        xs = [plain_number(other[0]) or 0 for other in (row, *below[:3])]
        evenly = len({round(b - a, 9) for a, b in pairwise(xs)}) == 1
        header = not evenly and all("." in cell for other in below for cell in other)
        number, text = self.grid.numbers[i], ", ".join(row)
        taken = (
            Message(
                "row {row} ({text}) was taken as the header that pandas writes.",
                row=number,
                text=text,
            )
            if header
            else Message(
                "row {row} ({text}) was taken as data, though it may be a header.",
                row=number,
                text=text,
            )
        )
        self.notes.append(taken)
        return header

    def _end(self, start: int) -> int:
        """Return the row after the body, and leave out the summaries and the footer."""
        rows = self.rows
        last = next((i for i in range(len(rows) - 1, start, -1) if self._fits(rows[i])), start)
        end = last + 1
        while end < len(rows) and self._continues_the_body(end):
            end += 1
        for i in range(end, len(rows)):
            self._leave_out(i, _FOOTER)
        labelled = (any(map(summaries.LABEL.match, row)) for row in rows[start:end])
        first = next((i for i in compress(count(start), labelled) if self._sums_up(start, i)), end)
        for i in range(first, end):
            if self._fits(rows[i]) and not any(map(summaries.LABEL.match, rows[i])):
                label = next(filter(summaries.LABEL.match, rows[first]))
                raise InputError(
                    Message(
                        "row {row}: {cell} marks a summary among the observations; remove the row.",
                        row=self.grid.numbers[first],
                        cell=quote(label),
                    )
                )
            self._leave_out(i, Message("summary"))
        return first

    def _continues_the_body(self, i: int) -> bool:
        row = self.rows[i]
        first = next(filter(None, row))
        if self._resembles_data(row) or summaries.SURE_LABEL.match(first):
            return True
        if _REMARK.match(first) or _RULE.fullmatch(first) or not self._touches(i):
            return False
        if self.used == 1:
            return len(first.split()) <= 2
        return len(row) == self.width and (_filled(row) >= self.used or self.kinds[0] == "text")

    def _sums_up(self, start: int, i: int) -> bool:
        """Recognise a total or a mean, but not a category that happens to have such a name."""
        row = self.rows[i]
        label = next(filter(None, row))
        for cell in (row[j] for j in self.keys if j < len(row)):
            if summaries.SURE_LABEL.match(cell) or (cell == label and summaries.LABEL.match(cell)):
                return True  # The label stands where a number or a date should.
        beside = [*self.rows[max(start, i - 1) : i], *self.rows[i + 1 : i + 2]]
        if not summaries.LABEL.match(label) or any(label in other for other in beside):
            return False
        if self._fits(row) and "date" in self.kinds:
            return False
        if summaries.SURE_LABEL.match(label):
            return True
        above = self.rows[start:i] if i > len(self.rows) - 30 else []  # Only the end is tried.
        return not any(label in other for other in above) and summaries.sums_up(label, row, above)

    def _headers(self, start: int) -> tuple[Row, Row]:
        """Return the header and the aliases. The other rows above `start` are titles."""
        rows, blank = self.rows, ("",) * self.width
        for i in range(start):
            self._leave_out(i, _TITLE)
        above = [i for i in range(start) if not _RULE.fullmatch(" ".join(rows[i]))]
        header = self._as_header(rows[above[-1]], start) if above else None
        if header is None and above[1:] and self._touches(above[-1]):
            upper = self._as_header(rows[above[-2]], start)
            if upper and all(upper[: self.used]) and _filled(rows[above[-1]]) < self.used:
                self._leave_out(above.pop(), Message("units"))  # Only some columns have one.
                header = upper
        if header is None:
            if above and self.grid.delimiter.strip(" ") and sum(map(bool, rows[above[-1]])) > 1:
                raise self._ragged(start, _filled(rows[above[-1]]))
            return self._commented_header(start) or blank, blank
        i = above[-1]
        upper = self._as_header(rows[i - 1], start) if self._touches(i) else None
        if self.used == 1 and _QUANTITY.search(header[0]) and not is_number(header[0]):
            said = {"row": self.grid.numbers[i], "cell": quote(header[0])}  # a spoilt first value?
            if upper:
                raise InputError(
                    Message(
                        "row {row}, column {name}: {cell} is not a number; "
                        "correct it or, if it is a heading, begin it with #.",
                        name=quote(upper[0]),
                        **said,
                    )
                )
            self.notes.append(
                Message("row {row} ({cell}) was taken as the header, not a value.", **said)
            )
        del self.left_out[self.grid.numbers[i]]
        units = any(map(_UNIT.fullmatch, header))
        if upper and (units or sum(map(bool, upper)) > sum(map(bool, header))):
            self._leave_out(i, Message("units"))
            del self.left_out[self.grid.numbers[i - 1]]
            return upper, header
        return header, upper or blank

    def _as_header(self, row: Row, start: int) -> Row | None:
        """Return a row as one name for each column, if it can be that."""
        if self.grid.delimiter == " " and len(row) > self.width:
            # Keep each name with its unit, and drop a prefix such as NIST's "Data:".
            row = tuple(re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(row)))
            if len(row) > self.width and row[0].endswith(":"):
                row = row[1:]
        if len(row) == self.width - 1 and row[-1] and self.used == self.width:
            # R gives its row labels no name. After commas, an extra cell is likelier a decimal.
            index = [cells[0] for cells in self.rows[start : start + SAMPLE]]
            first = int(plain_number(index[0]) or 0)
            if index == [str(first + i) for i in range(len(index))] and self.grid.delimiter != ",":
                row = ("", *row)
        is_remark = self.grid.delimiter == " " and row[0].endswith(":") and row[-1][-1:] != ":"
        if is_remark or len(row) < self.used or _filled(row) > self.width:
            return None
        title = self.used > 1 or (len(row[0].split()) > 2 and not self._touches(start))
        return None if title and _filled(row) == 1 else self._padded(row)

    def _commented_header(self, start: int) -> Row | None:
        """Take the names from a line such as `# x y`, as numpy and gnuplot write it."""
        number = self.grid.numbers[start] - 1
        comment = self.grid.comments.get(number)
        if comment is None or comment.startswith("`"):
            return None
        cells = comment.lstrip("#%!/ ").split(self.grid.delimiter.strip(" ") or None)
        names = tuple(cell.strip(' "') for cell in cells)
        if len(names) != self.width or any(map(is_number, names)):
            return None
        self.left_out[number] = Message("comment that names the columns"), comment
        return names

    def _ragged(self, i: int, expected: int) -> InputError:
        row, mark = self.rows[i], self.grid.delimiter
        found = len(row) if len(row) < expected else _filled(row)
        fault = counted(
            "row {row} has {count} cell where the table has {expected} ({text}).",
            "row {row} has {count} cells where the table has {expected} ({text}).",
            found,
            row=self.grid.numbers[i],
            expected=expected,
            text=quote(mark.join(row)),
        )
        remedy = [Message("Column {number} is missing; fill it in.", number=found + 1)]
        if found > expected:
            remedy = [Message("Column {number} is one too many; remove it.", number=expected + 1)]
            if mark in (",", " "):
                remedy.append(Message("A cell with a {mark} in it needs quotes.", mark=repr(mark)))
        return InputError(
            joined([fault, *remedy, Message("A line that is not data can begin with #.")])
        )

    def _note_blank_rows(self, body: list[int]) -> None:
        """In a single column, nothing tells a blank row from a value that was left out."""
        known = {*self.grid.numbers, *self.grid.comments}
        header = [n for n in self.grid.numbers if n < body[0] and n not in self.left_out]
        if blank := [n for n in range(max(header, default=body[0]), body[-1]) if n not in known]:
            self.notes.append(
                f"{name_rows(blank)} {'are' if blank[1:] else 'is'} blank; if a value belongs "
                "there, fill it in, or the later ones fall in the wrong season."
            )
