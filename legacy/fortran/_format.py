"""FORMAT statements and the line printer.

The digits of a field are the machine's own: the 1130 cuts where the VAX rounds, and the 1620
prints no zero before the point. Libraries for FORMAT convert a binary64 number by one fixed rule,
and do not say which text each item became.
"""

import functools
import re
from collections.abc import Iterator, Sequence
from decimal import Context, Decimal
from typing import NamedTuple

from legacy.machines._machine import Machine

_EXACT = Context(prec=1200)
_DESCRIPTOR = re.compile(
    r"[ ,]*(?P<count>-?\d*) *(?:(?P<letter>[HXP/()])|'(?P<text>(?:[^']|'')*)'"
    r"|(?P<field>[IFEDA]) *(?P<width>\d+)(?:\.(?P<places>\d+))?)"
)


class _Edit(NamedTuple):
    letter: str  # H stands for any literal text
    width: int = 0
    places: int = 0
    text: str = ""


@functools.cache
def _parse(source: str) -> tuple[list[_Edit], int]:
    """The descriptors with their repeats written out, and where a longer list starts again."""
    edits: list[_Edit] = []
    groups: list[tuple[int, int]] = []
    at = again = 0
    while source[at:].strip(" ,"):
        found = _DESCRIPTOR.match(source, at)
        if not found:
            raise ValueError(f"cannot read FORMAT({source}) at {source[at:]!r}")
        at, count = found.end(), int(found["count"] or 1)
        match found["letter"]:
            case "H":
                edits.append(_Edit("H", text=source[at : at + count]))
                at += count
            case "X":
                edits.append(_Edit("X", count))
            case "P":
                edits.append(_Edit("P", count))
            case "/":
                edits += [_Edit("/")] * count
            case "(":
                again = again if groups else len(edits)
                groups.append((len(edits), count))
            case ")":
                start, times = groups.pop()
                edits += edits[start:] * (times - 1)
            case _ if found["field"]:
                field = _Edit(found["field"], int(found["width"]), int(found["places"] or 0))
                edits += [field] * count
            case _:
                edits.append(_Edit("H", text=found["text"].replace("''", "'")))
    return edits, again


def _number(edit: _Edit, scale: int, value: Decimal, machine: Machine) -> str:
    sign, size, tail = "-" if value < 0 else "", value.copy_abs(), ""
    if edit.letter == "F":
        size, places = size.scaleb(scale, _EXACT), edit.places
    else:
        digits = edit.places + 1 if scale > 0 else edit.places + scale
        size = Context(prec=digits, rounding=machine.rounding).plus(size)
        exponent = size.adjusted() + 1 - scale if size else 0
        size, places = size.scaleb(-exponent, _EXACT), digits - scale
        tail = f"{'-' if exponent < 0 else machine.exponent_plus}{abs(exponent):02}"
        tail = tail if abs(exponent) > 99 else edit.letter + tail
    size = size.quantize(Decimal(1).scaleb(-places), machine.rounding, _EXACT)
    text = f"{size:f}{'' if places else '.'}{tail}"
    if places and text.startswith("0."):
        roomy = machine.leading_zero and len(sign + text) <= edit.width
        text = text if roomy else text[1:]
    return sign + text


def _field(edit: _Edit, scale: int, value: float, double: bool, machine: Machine) -> str:
    if edit.letter == "A":
        return int(value).to_bytes(8, "big").lstrip(b"\0").decode("ascii").ljust(edit.width)
    if edit.letter == "I":
        text = str(round(value))
    else:
        exact = Decimal(value) if double else machine.exact(machine.nudge(value))
        text = _number(edit, scale, exact, machine)
    return text.rjust(edit.width) if len(text) <= edit.width else "*" * edit.width


def _edits(source: str) -> Iterator[_Edit | None]:
    """The descriptors without end, with None at each closing bracket."""
    edits, again = _parse(source)
    yield from edits
    while True:
        yield None
        if not any(edit.letter in "IFEDA" for edit in edits[again:]):
            raise ValueError(f"FORMAT({source}) has no field for an item")
        yield from edits[again:]


def edit_items(
    source: str, items: Sequence[tuple[float, bool]], machine: Machine
) -> tuple[list[str], list[str]]:
    """The records that a FORMAT makes of (value, is it DOUBLE PRECISION), and each item's field."""
    records, scale = [""], 0
    fields: list[str] = []
    for edit in _edits(source):
        if len(fields) == len(items) and (edit is None or edit.letter in "IFEDA"):
            break
        if edit is None or edit.letter == "/":
            records.append("")
        elif edit.letter == "P":
            scale = edit.width
        elif edit.letter in "HX":
            records[-1] += edit.text.ljust(edit.width)
        else:
            fields.append(_field(edit, scale, *items[len(fields)], machine))
            records[-1] += fields[-1]
    return records, fields


def printed_lines(records: Sequence[str]) -> list[str]:
    """The first column moves the paper: 0 skips a line, and so here does 1, a new page."""
    lines: list[str] = []
    for record in records:
        lines += [""] * (record[:1] in ("0", "1")) + [record[1:].rstrip()]
    return lines


def read_field(field: str) -> Decimal | None:
    """The number that a field shows, if it shows one."""
    found = re.fullmatch(r"(-?\d*\.?\d*)(?:[ED]?([-+ ])(\d{2,3}))?", field.strip())
    if not found or not any(c.isdigit() for c in found[1]):
        return None
    return Decimal(f"{found[1]}E{(found[2] or '').strip()}{found[3] or 0}")
