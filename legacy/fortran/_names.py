"""Numbers that stand for text inside a kernel: program units, FORMATs and reasons to stop.

Each is a checksum, so it is the same in every process and a cached kernel can hold it.
"""

import zlib
from typing import NamedTuple


class Reason(NamedTuple):
    name: str
    message: str
    converged: bool


UNITS: dict[int, str] = {}
FORMATS: dict[int, tuple[int, str]] = {}
REASONS: dict[int, Reason] = {}


def _code(thing: object) -> int:
    return (1 << 32) + zlib.crc32(repr(thing).encode())


def unit(module: str) -> int:
    """Name a program unit, by the module that holds it.

    The code depends on the work and the file's name alone, since pickled runs hold it.
    """
    package, work, *_, file = module.split(".")
    code = _code(f"{package}.{work}.{file}")
    UNITS[code] = module
    return code


def FORMAT(label: int, text: str) -> int:
    """A FORMAT statement: its label, and what stands between its outer brackets."""
    FORMATS[_code((label, text))] = (label, text)
    return _code((label, text))


def reason(name: str, message: str, *, converged: bool = False) -> int:
    """A way for a run to end: a short hyphenated name, and the clause that explains it."""
    made = Reason(name, message, converged)
    REASONS[_code(made)] = made
    return _code(made)


def hollerith(text: str) -> int:
    """Up to six characters held in a number, to print in an A field."""
    return int.from_bytes(text.encode("ascii"), "big")


OVERFLOW = reason("overflow", "a result was too large for the machine")
ZERO_DIVISOR = reason("zero-divisor", "a divisor was zero")
UNDEFINED = reason(
    "undefined", "a function had no value, as the root of a negative number has none"
)
SUBSCRIPT = reason("subscript", "a subscript left the DIMENSION of its array")
BUDGET = reason("budget", "the budget of evaluations ran out")
ENDLESS = reason("endless-loop", "the program entered a loop that it would never leave")
