"""Numbers as people write them. The decimal mark is settled for a whole column at once."""

import math
import re
from collections.abc import Callable, Iterable, Sequence

from tesis._errors import InputError
from tesis._words import quote

UNCOMPUTED = "#FORMULA!"


class Stored(str):
    """The text of a number that a workbook holds as a number, and so beyond doubt."""


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:[{thousands} '][0-9]{{3}})+"
    fraction = rf"[{decimal}][0-9]+"
    bare_point = r"|\." if decimal == "." else ""  # FORTRAN's "12."; "12," ends in a delimiter.
    return re.compile(
        rf"[-+]?(?:(?:{whole})(?:{fraction}{bare_point})?|{fraction})(?:[eEdD][-+]?[0-9]+)?"
    )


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
_DRESSED = re.compile(r"[^-+0-9.,eE\n]|-$", re.MULTILINE)
_ROUND_A_THOUSAND = re.compile(r"[0-9]{3}"), re.compile(r"[1-9]\.[0-9]{3}")
_MISSING = re.compile(
    r"[-–—−.?*#\"]*|n[./]?[ad]\.?|s[./]?d\.?|-?nan|<na>|null|none|missing|#n/[ad]|#[¡¿]?[\w/]+[!?]"
)


def _bare(cell: str) -> str:
    """Take off the currency or per cent sign, and bring an accountant's minus to the front."""
    if not _DRESSED.search(cell):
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
    return all(any(map(form.fullmatch, cells)) for form in _ROUND_A_THOUSAND)


def parse(
    cells: Sequence[str],
    decimal: str | None,
    elsewhere: Callable[[], str | None],
    where: Callable[[int], str],
    notes: list[str],
) -> tuple[float, ...]:
    """Read a column, with the mark given, or its own, or the one that the file shows `elsewhere`.

    `where` names the row and column of a cell.
    """
    texts = ["0" if isinstance(cell, Stored) else cell for cell in cells]
    joined = "\n".join(texts)
    if _DRESSED.search(joined):
        texts = list(map(_bare, texts))
    misfit = {
        mark: next((i for i, text in enumerate(texts) if not grammar.fullmatch(text)), None)
        for mark, grammar in _GRAMMAR.items()
        if decimal in (None, mark)
    }
    possible = [mark for mark, i in misfit.items() if i is None]
    if not possible:
        stops = sorted(i for i in misfit.values() if i is not None)
        first, last = stops[0], stops[-1]  # The mark that lasts longer is taken to be right.
        rival = f"--decimal {decimal}" if decimal else f"{quote(cells[first])} ({where(first)})"
        raise InputError(f"{where(last)}: {_fault(cells[last], rival)}.")

    mark = possible[0]
    doubt = (
        None if decimal else next(filter(lambda i: _two_ways(texts[i]), range(len(texts))), None)
    )
    if doubt is not None:
        said = f"{where(doubt)}: {quote(cells[doubt])}"
        as_point, as_comma = (texts[doubt].translate(_TO_PYTHON[name]) for name in _GRAMMAR)
        if len(possible) == 2:
            if (shown := elsewhere()) is None:
                raise InputError(
                    f"{said} is ambiguous; give --decimal point for {as_point}, "
                    f"or --decimal comma for {as_comma}."
                )
            mark = shown
        if len(possible) == 2 or mark == "comma" or "," in texts[doubt]:
            notes.append(
                f"{said} was read as {as_point if mark == 'point' else as_comma}, "
                f"since the rest of the file implies a decimal {mark}."
            )
    if "%" in joined:
        notes.append(f"{where(0)} onward: per cent signs were dropped, so that 5% is 5.")
    if "(" in joined:
        notes.append(f"{where(0)} onward: numbers in brackets were read as negative.")

    plain = "\n".join(texts).translate(_TO_PYTHON[mark]).split("\n")
    values = tuple(
        float(cell if isinstance(cell, Stored) else text)
        for cell, text in zip(cells, plain, strict=True)
    )
    if not all(map(math.isfinite, values)):
        i = list(map(math.isfinite, values)).index(False)
        raise InputError(
            f"{where(i)}: {quote(cells[i])} is too large a number; rescale the column."
        )
    return values


def _two_ways(text: str) -> bool:
    """Tell whether a number reads differently under each decimal mark, as 1.234 does."""
    return ("." in text or "," in text) and all(g.fullmatch(text) for g in _GRAMMAR.values())


def _fault(cell: str, rival: str) -> str:
    if cell == UNCOMPUTED:
        return "the formula has no saved result; open the workbook in a spreadsheet and save it"
    if is_missing(cell):
        return f"the value is missing ({quote(cell) if cell else 'an empty cell'}); fill it in"
    if marks := _marks(cell):
        return (
            f"{quote(cell)} implies a decimal {marks[0]}, unlike {rival}; use one mark throughout"
        )
    finite = "finite " if is_infinite(cell) else ""
    return f"{quote(cell)} is not a {finite}number; correct it, or remove the row"
