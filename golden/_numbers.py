"""The value of a number as a printer, a typist and a scanner left it."""

import re
from decimal import Decimal

_GLYPHS = str.maketrans("•·—–−", "..---")
# Only a fraction, the form that an E field prints, can have lost its E.
_LOST_E = re.compile(r"(-? *0?\.[0-9]+)(?: +| *(?=[-+]))([-+]?[0-9]{2})")
_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(E[-+]?[0-9]{1,3})?")


def read_number(scanned: str, *, decimal_comma: bool = False) -> Decimal | None:
    """The number, with as many digits as were published; None if the text is not one."""
    text = scanned.translate(_GLYPHS).strip()
    if decimal_comma:
        text = text.replace(",", ".")
    if lost := _LOST_E.fullmatch(text):
        text = f"{lost[1]}E{lost[2]}"
    text = "".join(text.split())
    if _THOUSANDS.fullmatch(text):
        text = text.replace(",", "")
    return Decimal(text) if _NUMBER.fullmatch(text) else None
