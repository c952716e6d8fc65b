"""Splitting text into cells: finding the delimiter, or that there is none."""

import csv
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise

from tesis._data.dates import read_date
from tesis._data.grid import MAX_COLUMNS, MAX_ROWS, SAMPLE, Grid, Row, commonest, kind
from tesis._data.numbers import CURRENCY, is_number
from tesis._errors import InputError
from tesis._words import quote

MAX_LINE = 20_000

# A spreadsheet's #N/A, #REF! and ##### are missing values, not comments.
_COMMENT = re.compile(r"\s*(?!#N/[AD]|#[¡¿]?[A-Z/0]+[!?]|#{3,20}(?:[,;\t]|$))(?:[#%!]|//|```)")
_DECLARED = re.compile(r'"?sep=([^\w"])"?[,; ]*', re.IGNORECASE)
_WORD = re.compile(rf'"([^"]*)"|((?:{CURRENCY} )?[^ \t]+(?: [€%](?![^ \t]))?)')
_GAP = re.compile(r"[ \t]{2,}|\t")


def _delimited(delimiter: str, line: str) -> Row:
    return tuple(
        map(str.strip, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)))
    )


def _whole(line: str) -> Row:
    """An empty quotation stays: it is how pandas writes a missing value in a single column."""
    return (line.strip().strip('"').strip() or line.strip(),)


def _words(line: str) -> Row:
    return tuple(quoted or word for quoted, word in _WORD.findall(line.strip()))


def _aligned(line: str) -> Row:
    return tuple(_GAP.split(line.strip()))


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


@dataclass
class _Trial:
    """One way of splitting lines, tried on the first lines of the file."""

    delimiter: str
    split: Callable[[str], Row]
    lines: list[str]

    def __post_init__(self) -> None:
        rows = [self.split(line) for line in self.lines]
        numeric = [i for i, row in enumerate(rows) if any(map(is_number, row))]
        self.width = commonest((len(rows[i]) for i in reversed(numeric)), 0)
        body = [i for i in numeric if len(rows[i]) == self.width]
        self.body = [rows[i] for i in body]
        above = [row for row in rows[: min(body, default=0)] if not any(map(is_number, row))]
        self.header = above[-1] if above else ()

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


def split_text(text: str, decimal: str | None, several: bool, notes: list[str]) -> Grid:
    """Split text into cells. `several` says that the caller needs more than one column."""
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"it is over the limit of {MAX_ROWS:,} rows; keep only what you need.")
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > MAX_LINE:
        raise InputError(
            f"row {lines.index(longest) + 1} is over the limit of {MAX_LINE:,} characters; "
            "put each observation on a line of its own."
        )
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0] = ""
    comments = {n: line.strip() for n, line in enumerate(lines, 1) if _COMMENT.match(line)}
    for number in comments:
        lines[number - 1] = ""

    sample = list(islice(filter(str.strip, lines), SAMPLE))
    if declared:
        best = _Trial(declared[1], partial(_delimited, declared[1]), [])
    else:
        best = _choose(sample, decimal, several, notes)

    grid = Grid([], [], best.delimiter, comments)
    if best.delimiter.strip(" "):
        _read_delimited(lines, grid)
    else:
        for number, row in enumerate(map(best.split, lines), 1):
            if any(row):
                grid.rows.append(row)
                grid.numbers.append(number)
    if max(map(len, grid.rows), default=0) > MAX_COLUMNS:
        raise InputError(
            f"it is over the limit of {MAX_COLUMNS:,} columns; keep only what you need."
        )
    return grid


def _read_delimited(lines: list[str], grid: Grid) -> None:
    ended = (line + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=grid.delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            # A quoted cell may hold a line break, but not what looks like a row of the table.
            if reader.line_num > number:
                inner = [line for cell in cells for line in cell.split("\n")[1:]]
                if any(grid.delimiter in line and re.search("[0-9]", line) for line in inner):
                    raise csv.Error
            if any(row := tuple(map(str.strip, cells))):
                grid.rows.append(row)
                grid.numbers.append(number)
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"row {number} opens a quotation that swallows the rows below; close or remove it."
        ) from None


def _choose(lines: list[str], decimal: str | None, several: bool, notes: list[str]) -> _Trial:
    lines = lines[: max(10, 100_000 // max(map(len, lines), default=1))]
    single = _Trial("", _whole, lines)
    trials = [_Trial(mark, partial(_delimited, mark), lines) for mark in "\t;|,"]
    trials += [_Trial(" ", split, lines) for split in (_words, _aligned, _dated_words)]
    most = max(len(trial.body) for trial in (single, *trials) if trial.width > 1 or trial is single)
    trials = [trial for trial in trials if trial.width > 1 and len(trial.body) > most / 2]
    if not trials:
        return single
    if trials[0].delimiter in "\t;|" and trials[0].merit()[0]:
        return trials[0]
    # Of equals, take the split that suits most rows, then a comma, then the one that joins most.
    best = max(trials, key=lambda t: (t.merit(), len(t.body), t.delimiter == ",", -t.width))
    numeric = [line for line in lines if all(map(is_number, best.split(line)))]
    if len(single.body) < len(best.body) / 2 or not all(is_number(*_whole(s)) for s in numeric):
        return best
    return best if _is_two_columns(best, decimal, several, notes) else single


def _is_two_columns(trial: _Trial, decimal: str | None, several: bool, notes: list[str]) -> bool:
    """Decide whether lines such as `1,25` or `1 250` hold one number or more."""
    line = trial.delimiter.join(trial.body[0])
    firsts = [int(row[0]) for row in trial.body if re.fullmatch("[0-9]{1,9}", row[0])]
    steps = {b - a for a, b in pairwise(firsts)}
    counting = steps == {1} or (steps == {0, 1} and min(firsts) > 1500 and len(firsts) > 12)
    named = len(trial.header) == trial.width
    ragged = any(is_number(*cells) for cells in map(trial.split, trial.lines) if len(cells) == 1)
    padded = any(re.fullmatch("0[0-9].*", row[-1]) for row in trial.body)
    if trial.delimiter == " ":
        two = counting or (named and several) or not (trial.header or ragged or padded)
        if two and not (counting or several):
            raise InputError(
                f"{quote(line)} could be one number or two; remove the spaces from the numbers, "
                "or choose a column with --column."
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
            f"{quote(line)} could be one number or two; "
            "give --decimal comma for one, or --decimal point for two."
        )
    else:
        two = several and (counting or not trial.header)
    if not (named and two):
        notes.append(f"lines such as {quote(line)} were read as {'two numbers' if two else 'one'}.")
    return two
