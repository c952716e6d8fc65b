"""Splitting text into cells. Each delimiter is tried on the first lines, and the best is used."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice, pairwise

from tesis._data.dates import read_date
from tesis._data.grid import SAMPLE, Grid, Row, check_size, kind, usual_width
from tesis._data.numbers import CURRENCY, is_number
from tesis._data.table import Table
from tesis._errors import InputError
from tesis._message import Message
from tesis._words import quote

MAX_LINE = 20_000

# A spreadsheet's #N/A, #REF! and ##### are missing values, not comments.
_COMMENT = re.compile(r"\s*(?!#N/[AD]|#[¡¿]?[A-Z/0]+[!?]|#{3,20}(?:[,;\t]|$))(?:[#%!]|//|```)")
_DECLARED = re.compile(r'"?sep=([^\w"])"?[,; ]*', re.IGNORECASE)
_FLAGGED = r"[-+]?[0-9.,]+ (?:[*†]+|\([pre]\)|p)(?![^ \t])"
_WORD = re.compile(rf'"([^"]*)"|({_FLAGGED}|(?:{CURRENCY} )?[^ \t]+(?: [€%](?![^ \t]))?)')
_GAP = re.compile(r"[ \t]{2,}|\t")


def split_text(text: str, several: bool, table: Table) -> Grid:
    """Split text into cells. `several` says that the caller needs more than one column."""
    check_size(text.count("\n"), 0)
    lines = text.split("\n")
    comments = {}
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE:
            raise InputError(
                Message(
                    "row {row} is over the limit of {most:,} characters; "
                    "put each observation on a line of its own.",
                    row=number,
                    most=MAX_LINE,
                )
            )
        if _COMMENT.match(line):
            comments[number], lines[number - 1] = line.strip(), ""
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0] = ""
        best = _Trial(declared[1], [])
    else:
        for ordered in (lines, lines[:3] + lines[3:][-SAMPLE:]):  # Values may begin far down.
            sample = list(islice(filter(str.strip, ordered), SAMPLE))
            del sample[max(10, 100_000 // max(map(len, sample), default=1)) :]
            if (best := _choose(sample, table.decimal, several, table.notes)).body:
                break

    grid = Grid(best.delimiter, comments=comments)
    if best.delimiter.strip(" "):
        rows = _records(lines, best.delimiter)
    else:
        rows = enumerate(map(best.split, lines), 1)
    for number, row in rows:
        grid.add(number, row)
        table.check_length(len(grid.rows))
    return grid


def _records(lines: Iterable[str], delimiter: str) -> Iterator[tuple[int, Row]]:
    """Read CSV. A quoted cell may hold a line break, but not what looks like a row of numbers."""
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number:
                for line in (line for cell in cells for line in cell.split("\n")[1:]):
                    if delimiter in line and any(map(is_number, _delimited(delimiter, line))):
                        raise csv.Error
                cells = [" ".join(cell.split()) for cell in cells]
            yield number, tuple(map(str.strip, cells))
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            Message("row {row} opens a quotation that never ends; close or remove it.", row=number)
        ) from None


def _delimited(delimiter: str, line: str) -> Row:
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return tuple(map(str.strip, cells))


def _whole(line: str) -> Row:
    """An empty quotation stays: it is how pandas writes a missing value in a single column."""
    return (line.strip().strip('"').strip() or line.strip(),)


def _words(line: str) -> Row:
    return tuple(quoted or word for quoted, word in _WORD.findall(line.strip()))


def _aligned(line: str) -> Row:
    return tuple(_GAP.split(line.strip()))


def _listed(line: str) -> Row:
    """Split `0,5, 1,2` at the comma that has a space after it."""
    return tuple(map(str.strip, line.split(", ")))


def _dated_words(line: str) -> Row:
    """Split at spaces, but not within the first date, such as 31 Jan 1949."""
    words = _words(line)
    for start in range(min(len(words), 3)):
        for end in range(min(len(words), start + 5), start + 1, -1):
            if read_date(date := " ".join(words[start:end])):
                cells = (*words[:start], date, *words[end:])
                if any(kind(cell) in ("number", "missing") for cell in cells):
                    return cells
    return words


class _Trial:
    """One way of splitting lines, and the table that it makes of a sample of them."""

    def __init__(
        self, delimiter: str, lines: list[str], split: Callable[[str], Row] | None = None
    ) -> None:
        self.delimiter = delimiter
        self.split = split or partial(_delimited, delimiter)
        self.rows = list(map(self.split, lines))
        if split is None:
            with suppress(InputError):  # If this delimiter wins, the fault is reported later.
                self.rows = [row for _, row in _records(lines, delimiter)]
        self.width = usual_width(self.rows)
        self.body = [r for r in self.rows if len(r) == self.width and any(map(is_number, r))]
        above = self.rows[: self.rows.index(self.body[0])] if self.body else []
        self.header = next((row for row in reversed(above) if not any(map(is_number, row))), ())

    def merit(self) -> tuple[bool, bool, int]:
        """Prefer numbers left whole, then a header that fits, then fewer doubtful cells."""
        garbled = doubtful = 0
        for row in self.body:
            odd = [c for c in row if re.search("[0-9]", c) and kind(c) == "text"]
            garbled += any(not re.search(r"[^-+0-9.,; \t]", cell) for cell in odd)
            doubtful += len(odd) + sum(" " in cell and is_number(cell) for cell in row)
        return (
            garbled <= len(self.body) / 2,
            len(self.header) == self.width,
            -round(doubtful / len(self.body)),
        )


def _choose(lines: list[str], decimal: str | None, several: bool, notes: list[str]) -> _Trial:
    single = _Trial("", lines, _whole)
    trials = [_Trial(mark, lines) for mark in "\t;|," if any(mark in line for line in lines)]
    trials += [_Trial(" ", lines, split) for split in (_words, _aligned, _dated_words)]
    if any(", " in line and re.search("[0-9],[0-9]", line) for line in lines):
        trials.append(_Trial(" ", lines, _listed))
    trials = [trial for trial in trials if trial.width > 1]
    most = max(len(trial.body) for trial in (single, *trials))
    widest = max((trial.width for trial in trials), default=0)
    # A split must suit most rows of numbers, unless it finds a series that runs across the page.
    trials = [t for t in trials if len(t.body) > most / 2 or t.width == widest > 2 * len(lines)]
    if not trials:
        return single
    if trials[0].delimiter in "\t;|" and trials[0].merit()[0]:  # These have no other use.
        return trials[0]
    # Of equals, take the split that suits most rows, then a comma, then the one that joins most.
    best = max(
        trials,
        key=lambda t: (t.merit(), len(t.body), t.split is _listed or t.delimiter == ",", -t.width),
    )
    numeric = [line for line in lines if all(map(is_number, best.split(line)))]
    if len(single.body) < len(best.body) / 2 or not all(is_number(*_whole(s)) for s in numeric):
        return best
    return best if _is_two_columns(best, decimal, several, notes) else single


def _is_two_columns(trial: _Trial, decimal: str | None, several: bool, notes: list[str]) -> bool:
    """Decide whether lines such as `1,25` or `1 250` hold one number or more."""
    line = quote(trial.delimiter.join(trial.body[0]))
    # Signs of two columns: a name for each, or a first column that counts rows or years.
    named = len(trial.header) == trial.width
    firsts = [int(row[0]) for row in trial.body if re.fullmatch("[0-9]{1,9}", row[0])]
    steps = {b - a for a, b in pairwise(firsts)}
    counting = steps == {1} or (steps == {0, 1} and min(firsts) > 1500 and len(firsts) > 12)
    # Signs of one: a line with a lone number, or a last group with a leading zero, as in 1 050.
    ragged = any(len(row) == 1 and is_number(row[0]) for row in trial.rows)
    padded = any(re.fullmatch("0[0-9].*", row[-1]) for row in trial.body)
    if trial.delimiter == " ":
        two = counting or (named and several) or not (trial.header or ragged or padded)
        if two and not (counting or several):
            raise InputError(
                f"{line} could be one number or two; remove its spaces, or give --column."
            )
        two = two or (named and not (ragged or padded))
    elif decimal == "comma":
        return False
    elif named or not trial.body[0][0]:  # pandas heads a series with ",0".
        return True
    elif decimal == "point":
        return several or counting or any(len(row[1].split(".")[0]) != 3 for row in trial.body)
    elif counting and not (several or trial.header or ragged):
        raise InputError(
            f"{line} could be one number or two; "
            "give --decimal comma for one, or --decimal point for two."
        )
    else:
        two = several and (counting or not trial.header)
    if not (named and two):
        notes.append(
            Message("lines such as {line} were read as two numbers.", line=line)
            if two
            else Message("lines such as {line} were read as one.", line=line)
        )
    return two
