"""An option's value, checked. It comes as text from the command, and in any form from Python."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping, Set
from typing import Any

from tesis._choose import choose
from tesis._errors import InputError
from tesis._message import Message, joined
from tesis._words import quote

_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False}
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([ed][-+]?[0-9]+)?", re.IGNORECASE)
_GROUPED = re.compile(r"[0-9]{1,3}([., ][0-9]{3})+")  # Ten thousand in Spanish is 10.000.
_LABEL = re.compile(r"(?<![^\s,;(\[])([^\s,;=(\[]+)\s*=\s*")  # the x= of --start x=1
_BOUNDS = "--set lower", "--set upper"  # where inf stands for no bound

Form = type | tuple[Any, ...]  # int, float, bool, str, tuple (of floats), or the choices


def parse(name: str, given: object, form: Form) -> Any:
    """`name` is the option as the user wrote it, for the error."""
    if form is tuple and isinstance(given, Iterable) and not isinstance(given, str | bytes):
        if isinstance(given, Mapping | Set) or getattr(given, "ndim", 1) != 1:
            raise InputError(f"{name} takes a list of numbers, not {quote(str(given))}")
        return tuple(_number(name, _text(value)) for value in given)
    text = _text(given)
    typed = {"field": name, "text": text, "quoted": quote(text)}
    if isinstance(form, tuple):
        choices = {str(choice): choice for choice in form}
        return choices[choose(f"{name} called", text, choices, field=name)]
    if form is tuple:
        return _numbers(name, text)
    if form is bool:
        if text.lower() not in _TRUTH:
            raise InputError(Message("{field} takes true or false, not {quoted}", **typed))
        return _TRUTH[text.lower()]
    if form is str:
        return text
    if form is int and _GROUPED.fullmatch(text):
        raise InputError(
            Message(
                "{field} takes a whole number, with no thousands separator, not {text}", **typed
            )
        )
    number = _number(name, text)
    if form is int and not number.is_integer():
        raise InputError(Message("{field} takes a whole number, not {text}", **typed))
    return form(number)


def parse_start(given: Any) -> tuple[tuple[str, ...], tuple[float, ...]]:
    """The names, if it has any, and the values: from 1,2 or x=1,y=2, a list or a mapping."""
    if getattr(given, "ndim", 0) == 1 and hasattr(given, "items"):  # a pandas Series
        labelled = list(given.items())
        if all(isinstance(label, str) for label, _ in labelled):
            return tuple(label for label, _ in labelled), parse("--start", given, tuple)
    if isinstance(given, Mapping):
        return tuple(map(str, given)), parse("--start", list(given.values()), tuple)
    if not isinstance(given, str) or "=" not in given:
        return (), parse("--start", given, tuple)
    names, values = tuple(_LABEL.findall(given)), _numbers("--start", _LABEL.sub("", given).strip())
    if len(names) != len(values):
        typed = {"field": "--start", "text": quote(given)}
        raise InputError(
            Message(
                "{field}: {text} must name every value or none, as in x=1.5,y=2 or 1.5,2", **typed
            )
        )
    return names, values


def described(form: Form) -> str:
    if isinstance(form, tuple):
        return "|".join(map(str, form))
    words = {int: "whole number", float: "number", bool: "true|false", str: "text"}
    return words.get(form, "numbers: 1,2")


def _text(value: object) -> str:
    """A Python value as it would be typed, with all its digits."""
    fractional = isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral)
    return repr(float(value)) if fractional else str(value).strip()  # type: ignore[arg-type]


def _numbers(name: str, text: str) -> tuple[float, ...]:
    """Commas or spaces part the numbers. Beside semicolons, a comma is a decimal mark."""
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1].strip()
    if ";" in text:
        return tuple(_number(name, part.strip().replace(",", ".")) for part in text.split(";"))
    if re.search(r"\d,\d", text) and re.search(r"[^,\s]\s+[^,\s]", text):
        raise InputError(
            Message(
                "{field}: {text} mixes commas and spaces. Write 1.5,2.5 or, with decimal "
                "commas, '1,5;2,5'",
                field=name,
                text=quote(text),
            )
        )
    return tuple(_number(name, part) for part in re.split(r"\s*,\s*|\s+", text))


def _number(name: str, text: str) -> float:
    plain = re.sub("[−–]", "-", text)
    if name in _BOUNDS and plain.lower() in ("inf", "+inf", "-inf"):
        return float(plain)
    typed = {"field": name, "text": quote(text)}
    if not _NUMBER.fullmatch(plain):
        fault = Message("{field}: a number is missing.", **typed)
        if text:
            fault = Message("{field}: {text} is not a number.", **typed)
        raise InputError(joined([fault, Message("Write numbers with a point, as in -1.5 or 2e-3")]))
    value = float(plain.lower().replace("d", "e"))
    if math.isinf(value):
        raise InputError(Message("{field}: {text} is too large; the limit is 1.8e308", **typed))
    return value
