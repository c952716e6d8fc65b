"""Numbers as people write them. The decimal mark is settled for a whole column at once."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import compress, count

from tesis._errors import InputError
from tesis._message import Message, joined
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
# How a value is marked as provisional, revised or estimated: 61.2*, 61.2 p, 61.2 (r), 61.2 p/.
_LETTERS = r"(?:[bdefprsu](?:,? ?[bdefprsu]){0,2}|prov(?:isional)?\.?|est\.?)"
_FLAG = re.compile(
    rf"(?<=[0-9%])(?: ?(?:[*#†ᵖʳᵉ]+|[(\[]{_LETTERS}[)\]]|[pre]/?)"
    rf"| (?:{_LETTERS}|[1-9]/|\([1-9]\)))$",
    re.I,
)
_NEGATIVE = re.compile(r"\(([^-+]+)\)|([^-+]+)-")
_DROPPED = {
    re.compile("%"): Message("from here on, per cent signs were dropped, so that 5% is 5."),
    re.compile(r"\(.*[0-9]"): Message("from here on, numbers in brackets were read as negative."),
    _FLAG: Message("this is the first value with a mark, such as * or p. Marks are ignored."),
}
_NOT_BARE = re.compile(r"[^-+0-9.,eE\n]|[-eE]$", re.MULTILINE)
_EITHER_SIDE_OF_1000 = re.compile(r"[0-9]{3}"), re.compile(r"[1-9]\.[0-9]{3}")
_MISSING = re.compile(
    r"[-–—−.…:/?*#\"]*|n[./]?[ad]\.?|n/e|: [a-z]|not available|no disponible|\((?:na|x)\)|"
    r"s[./]?d\.?|-?nan|<na>|null|none|missing|#n/[ad]|nat|#[¡¿]?[\w/]+[!?]"
)


def _bare(cell: str) -> str:
    """Take off any flag, currency or per cent sign, and bring an accountant's minus forward."""
    if not _NOT_BARE.search(cell):
        return cell
    cell = _UNIT.sub(r"\1", _FLAG.sub("", cell.translate(_TO_ASCII)))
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
        rival = joined([quote(cells[first]), place(first)], ", ")
        if decimal:
            rival = Message("--decimal {mark}", mark=decimal)
        raise InputError(joined([place(last), _fault(cells[last], rival)], ": "))

    mark, *also_possible = (mark for mark, i in misfits.items() if i == len(texts))
    doubt = None if decimal else next(compress(count(), map(_is_ambiguous, texts)), None)
    if doubt is not None:
        cell = quote(cells[doubt])
        meant = {name: texts[doubt].translate(_TO_PYTHON[name]) for name in _GRAMMAR}
        if also_possible and not (mark := mark_elsewhere() or ""):
            raise InputError(
                Message(
                    "{place}: {cell} is ambiguous; give --decimal point for {point}, "
                    "or --decimal comma for {comma}.",
                    place=place(doubt),
                    cell=cell,
                    **meant,
                )
            )
        if also_possible or mark == "comma" or "," in texts[doubt]:
            said = Message(
                "{cell} was read as {value}, as the rest of the file implies.",
                cell=cell,
                value=meant[mark],
            )
            notes.append(joined([place(doubt), said], ": "))
    dressed = [i for i, cell in enumerate(cells) if cell != texts[i]]
    for sign, said in _DROPPED.items():
        if found := [i for i in dressed if sign.search(cells[i])]:
            notes.append(joined([place(found[0]), said], ": "))

    values = tuple(
        float(cell if isinstance(cell, Stored) else text.translate(_TO_PYTHON[mark]))
        for cell, text in zip(cells, texts, strict=True)
    )
    for i in compress(count(), map(math.isinf, values)):
        said = Message("{cell} is too large a number; rescale the column.", cell=quote(cells[i]))
        raise InputError(joined([place(i), said], ": "))
    return values


def _is_ambiguous(text: str) -> bool:
    """Tell whether a number reads differently under each decimal mark, as 1.234 does."""
    return ("." in text or "," in text) and all(g.fullmatch(text) for g in _GRAMMAR.values())


def _fault(cell: str, rival: str) -> str:
    if cell == UNCALCULATED:
        return Message("the formula has no saved result; save the workbook from a spreadsheet.")
    if is_missing(cell):
        shown = quote(cell) if cell else Message("an empty cell")
        return Message("the value is missing ({cell}); fill it in.", cell=shown)
    if marks := _marks(cell):
        mark = Message("a decimal point") if marks[0] == "point" else Message("a decimal comma")
        return Message(
            "{cell} implies {mark}, unlike {rival}; use one mark throughout.",
            cell=quote(cell),
            mark=mark,
            rival=rival,
        )
    if is_infinite(cell):
        return Message(
            "{cell} is not a finite number; correct it, or remove the row.", cell=quote(cell)
        )
    return Message("{cell} is not a number; correct it, or remove the row.", cell=quote(cell))
