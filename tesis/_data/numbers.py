"""Numbers as people write them. The decimal mark is settled for a whole column at once."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import compress, count

from tesis._errors import InputError
from tesis._words import quote

UNCALCULATED = "#FORMULA!"  # Stands for a workbook's formula that has no saved result.


class Stored(str):
    """The text of a number that came as a number, so that its decimal mark is not in doubt."""


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    """A number has groups of thousands or an exponent, but not both."""
    fraction = rf"[{decimal}][0-9]+"
    bare_point = r"|\." if decimal == "." else ""  # FORTRAN's "12."; "12," ends in a delimiter.
    plain = rf"(?:[0-9]+(?:{fraction}{bare_point})?|{fraction})(?:[eEdD][-+]?[0-9]+)?"
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{thousands} '][0-9]{{3}})+(?:{fraction})?"
    return re.compile(rf"[-+]?(?:{plain}|{grouped})")


_GRAMMAR = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
_TO_PYTHON = {
    "point": str.maketrans("dD", "ee", ", '"),
    "comma": str.maketrans("dD,", "ee.", ". '"),
}
_TO_ASCII = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # Full-width forms.
    **str.maketrans("\u2212\u2013\u2010\u2011\xa0\u202f\u2009\u2019\xb4", "----   ''"),
}
CURRENCY = r"(?:[A-Z]{0,3}\$|[€£¥₡₲₹]|S/\.?|Bs\.?|USD|EUR|MXN|ARS|COP|CLP|PEN)"
_UNIT = re.compile(rf"^([-+(]?) ?{CURRENCY} ?| ?(?:{CURRENCY}|%)(?=\)?$)")
_NEGATIVE = re.compile(r"\(([^-+]+)\)|([^-+]+)-")
_NOT_BARE = re.compile(r"[^-+0-9.,eE\n]|-$", re.MULTILINE)
_EITHER_SIDE_OF_1000 = re.compile(r"[0-9]{3}"), re.compile(r"[1-9]\.[0-9]{3}")
_MISSING = re.compile(
    r"[-–—−.?*#\"]*|n[./]?[ad]\.?|s[./]?d\.?|-?nan|<na>|null|none|missing|#n/[ad]|nat|#[¡¿]?[\w/]+[!?]"
)


def _bare(cell: str) -> str:
    """Take off the currency or per cent sign, and bring an accountant's minus to the front."""
    if not _NOT_BARE.search(cell):
        return cell
    cell = _UNIT.sub(r"\1", cell.translate(_TO_ASCII))
    negative = _NEGATIVE.fullmatch(cell)
    return "-" + (negative[1] or negative[2]).strip() if negative else cell


def _marks(cell: str) -> list[str]:
    """Return the decimal marks under which the cell is a number."""
    bare = _bare(cell)
    return [mark for mark, grammar in _GRAMMAR.items() if grammar.fullmatch(bare)]


def is_number(cell: str) -> bool:
    return bool(_marks(cell))


def plain_number(cell: str) -> float | None:
    """Read a time or a count, which has either decimal mark and no groups of thousands."""
    try:
        number = float(cell.replace(",", "."))
    except ValueError:
        return None
    return number if abs(number) < 1e15 else None


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell.lower()))


def is_infinite(cell: str) -> bool:
    return cell.lower().lstrip("+-") in ("inf", "infinity", "∞")


def shown_mark(cells: Iterable[str]) -> str | None:
    """Return the decimal mark that some of these cells prove and none contradicts."""
    readings = (_marks(cell) for cell in cells if not isinstance(cell, Stored))
    proved = {marks[0] for marks in readings if len(marks) == 1}
    return proved.pop() if len(proved) == 1 else None


def looks_grouped(cells: Sequence[str]) -> bool:
    """Tell whether a column has 987 beside 1.234, as whole numbers with a thousands point do."""
    return all(any(map(form.fullmatch, cells)) for form in _EITHER_SIDE_OF_1000)


def parse(
    cells: Sequence[str],
    decimal: str | None,
    mark_elsewhere: Callable[[], str | None],
    place: Callable[[int], str],
    notes: list[str],
) -> tuple[float, ...]:
    """Read a column. Its decimal mark is the one given, or its own, or the other columns'."""
    texts = ["0" if isinstance(cell, Stored) else _bare(cell) for cell in cells]
    # For each mark, the first cell that is no number under it.
    misfits = {
        mark: next((i for i, text in enumerate(texts) if not grammar.fullmatch(text)), len(texts))
        for mark, grammar in _GRAMMAR.items()
        if decimal in (None, mark)
    }
    first, last = min(misfits.values()), max(misfits.values())
    if last < len(texts):  # The mark that lasts longer is taken to be the right one.
        rival = f"--decimal {decimal}" if decimal else f"{quote(cells[first])} ({place(first)})"
        raise InputError(f"{place(last)}: {_fault(cells[last], rival)}.")

    mark, *also_possible = (mark for mark, i in misfits.items() if i == len(texts))
    doubt = None if decimal else next(compress(count(), map(_is_ambiguous, texts)), None)
    if doubt is not None:
        said = f"{place(doubt)}: {quote(cells[doubt])}"
        meant = {name: texts[doubt].translate(_TO_PYTHON[name]) for name in _GRAMMAR}
        if also_possible and not (mark := mark_elsewhere() or ""):
            raise InputError(
                f"{said} is ambiguous; give --decimal point for {meant['point']}, "
                f"or --decimal comma for {meant['comma']}."
            )
        if also_possible or mark == "comma" or "," in texts[doubt]:
            notes.append(
                f"{said} was read as {meant[mark]}, since the rest of the file implies a decimal "
                f"{mark}."
            )
    if "%" in (joined := "".join(cells)):
        notes.append(f"{place(0)} onward: per cent signs were dropped, so that 5% is 5.")
    if "(" in joined:
        notes.append(f"{place(0)} onward: numbers in brackets were read as negative.")

    values = tuple(
        float(cell if isinstance(cell, Stored) else text.translate(_TO_PYTHON[mark]))
        for cell, text in zip(cells, texts, strict=True)
    )
    for i in compress(count(), map(math.isinf, values)):
        raise InputError(
            f"{place(i)}: {quote(cells[i])} is too large a number; rescale the column."
        )
    return values


def _is_ambiguous(text: str) -> bool:
    """Tell whether a number reads differently under each decimal mark, as 1.234 does."""
    return ("." in text or "," in text) and all(g.fullmatch(text) for g in _GRAMMAR.values())


def _fault(cell: str, rival: str) -> str:
    if cell == UNCALCULATED:
        return "the formula has no saved result; open the workbook in a spreadsheet and save it"
    if is_missing(cell):
        return f"the value is missing ({quote(cell) if cell else 'an empty cell'}); fill it in"
    if marks := _marks(cell):
        return (
            f"{quote(cell)} implies a decimal {marks[0]}, unlike {rival}; use one mark throughout"
        )
    finite = "finite " if is_infinite(cell) else ""
    return f"{quote(cell)} is not a {finite}number; correct it, or remove the row"
