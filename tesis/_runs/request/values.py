"""An option's text as the value that it stands for."""

import math
import re
from typing import Any

from tesis._choose import choose
from tesis._errors import InputError
from tesis._words import quote

_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False}
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([ed][-+]?[0-9]+)?", re.IGNORECASE)
_GROUPED = re.compile(r"[0-9]{1,3}([., ][0-9]{3})+")  # Ten thousand in Spanish is 10.000.
_BOUNDS = "--set lower", "--set upper"  # where inf stands for no bound

Form = type | tuple[Any, ...]  # int, float, bool, str, tuple (of floats), or the choices


def parse(name: str, text: str, form: Form) -> Any:
    """`name` is the option as the user wrote it, for the error."""
    text = text.strip()
    if isinstance(form, tuple):
        choices = {str(choice): choice for choice in form}
        return choices[choose(f"{name} called", text, choices)]
    if form is tuple:
        return _numbers(name, text)
    if form is bool:
        if text.lower() not in _TRUTH:
            raise InputError(f"{name} takes true or false, not {quote(text)}")
        return _TRUTH[text.lower()]
    if form is str:
        return text
    if form is int and _GROUPED.fullmatch(text):
        raise InputError(f"{name} takes a whole number, with no thousands separator, not {text}")
    number = _number(name, text)
    if form is int and not number.is_integer():
        raise InputError(f"{name} takes a whole number, not {text}")
    return form(number)


def described(form: Form) -> str:
    if isinstance(form, tuple):
        return "|".join(map(str, form))
    words = {int: "whole number", float: "number", bool: "true|false", str: "text"}
    return words.get(form, "numbers: 1,2")


def _numbers(name: str, text: str) -> tuple[float, ...]:
    """Commas or spaces part the numbers. Beside semicolons, a comma is a decimal mark."""
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1].strip()
    if ";" in text:
        return tuple(_number(name, part.strip().replace(",", ".")) for part in text.split(";"))
    if re.search(r"\d,\d", text) and re.search(r"[^,\s]\s+[^,\s]", text):
        raise InputError(
            f"{name}: {quote(text)} mixes commas and spaces. Write 1.5,2.5 or, with decimal "
            "commas, '1,5;2,5'"
        )
    return tuple(_number(name, part) for part in re.split(r"\s*,\s*|\s+", text))


def _number(name: str, text: str) -> float:
    plain = text.replace("−", "-")
    if name in _BOUNDS and plain.lower() in ("inf", "+inf", "-inf"):
        return float(plain)
    if not _NUMBER.fullmatch(plain):
        cause = f"{quote(text)} is not a number" if text else "a number is missing"
        raise InputError(f"{name}: {cause}. Write numbers with a point, as in -1.5 or 2e-3")
    value = float(plain.lower().replace("d", "e"))
    if math.isinf(value):
        raise InputError(f"{name}: {quote(text)} is too large; the limit is 1.8e308")
    return value
