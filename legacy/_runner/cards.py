"""Reads a deck of data cards as a listing's READ statements would, one card to a line.

The rules are FORTRAN's. A field is a fixed range of columns. Blanks before a number are ignored,
and every other blank is a zero. In a field with no decimal point, the FORMAT says how many of the
digits are decimals. Columns that the FORMAT does not reach are ignored.

These rules can make a number of a card that its writer did not mean, so `Hopper.finish` reports
the first place where one of them may have done so.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from legacy._errors import InputError
from legacy.fortran._format import _edits
from legacy.fortran._names import FORMATS

MOST_CARDS = 1000
_COLUMNS = 80
_DATA_COLUMNS = 72  # the last eight usually held the card's sequence number
_WARNING = ". Check card "
# In free format: a number, or an empty field that has a comma after it and then more numbers.
_FREE_FIELD = re.compile(r"[^ ,]+|(?:^|(?<=,)) *(?=,.*[^ ,])")
_SEQUENCE_NUMBER = re.compile(r"[A-Z ]*[0-9]+", re.I)
_INTEGER = re.compile(r"[-+]?[0-9]+")
_REAL = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:(?:[ED]|(?=[-+]))([-+]?[0-9]+))?", re.I)


class Default(float):
    """The default of a setting that a deck can also give. Any other value overrides the deck."""


class DefaultCount(int):
    """The same for a whole number."""


def given(value: object) -> bool:
    """Whether the caller passed this argument."""
    return value is not None and not isinstance(value, Default | DefaultCount)


def warning_in(message: str) -> str:
    """The sentence that `Hopper.finish` added to a run's message, or ""."""
    return message[message.index(_WARNING) + 2 :] + "." if _WARNING in message else ""


class _Field(NamedTuple):
    card: int  # counted from 1, as its columns are
    first: int
    last: int
    letter: str = ""  # I, F or E; none in free format
    places: int = 0

    def __str__(self) -> str:
        several = self.first < self.last
        columns = f"columns {self.first}-{self.last}" if several else f"column {self.first}"
        return f"card {self.card} of the deck, {columns}"


class Hopper:
    """A deck in the card reader. `read` begins a READ, and `integer` and `real` take its items."""

    def __init__(self, deck: object) -> None:
        self._cards = _cards(deck)
        self._unread = list(self._cards)  # each card, with the fields that were read blanked out
        self._taken = 0
        self._doubts: list[tuple[_Field, str]] = []
        self._fields: Iterator[_Field] = iter(())
        self._field = _Field(1, 1, _COLUMNS)
        self._layout = ""

    @property
    def more(self) -> bool:
        """Whether a punched card is left."""
        return any(self._cards[self._taken :])

    def read(self, format: int | None = None) -> None:
        """Begin a READ on a new card, by a FORMAT or else in free format."""
        if format is None:
            self._fields = self._free_fields()
            self._layout = "This card is in free format: numbers with blanks or commas between"
        else:
            label, source = FORMATS[format]
            self._fields = self._fixed_fields(source)
            self._layout = f"This card is read by FORMAT {label}, ({source})"

    def integer(self, name: str, least: int, most: int) -> int:
        text = self._next(name)
        if not _INTEGER.fullmatch(digits := _zero_filled(text)):
            self.refuse(f"{name} is {text.strip()!r}, which is not a whole number")
        if not least <= int(digits) <= most:
            allowed = f"from {least} to {most}" if least < most else least
            self.refuse(f"{name} is {_as_read(text, int(digits))}, but must be {allowed}")
        if _has_later_blank(text):
            self._doubts.append((self._field, f"{name} is {_as_read(text, int(digits))}"))
        return int(digits)

    def real(self, name: str, least: float = -math.inf, most: float = math.inf) -> float:
        text = self._next(name)
        if self._field.letter == "I":
            self.refuse(f"the FORMAT starts again here, and would read {name} as a whole number")
        value = _real(_zero_filled(text), self._field.places)
        if value is None:
            self.refuse(f"{name} is {text.strip()!r}, which is not a number")
        said = f"{name} is {_as_read(text, value)}"
        if math.isinf(value):
            self.refuse(f"{said}, which is too large")
        if not least <= value <= most:
            allowed = f"from {least:g} to {most:g}" if most < math.inf else f"at least {least:g}"
            self.refuse(f"{said}, but must be {allowed}")
        if not text.strip():
            self._doubts.append((self._field, f"{name} is blank, and was read as 0"))
        elif value != _real(text.replace(" ", ""), 0):
            self._doubts.append((self._field, said))
        return value

    def positive(self, name: str) -> float:
        if (value := self.real(name)) <= 0:
            self.refuse(f"{name} is {value:g}, but must be above 0")
        return value

    def refuse(self, cause: str) -> NoReturn:
        """Refuse the item that was read last."""
        raise InputError(f"{self._field}: {cause}. {self._layout}")

    def finish(self) -> str:
        """Refuse cards that are left over. Returns a warning to add to the run's message, or ""."""
        for number, text in enumerate(self._cards[self._taken :], self._taken + 1):
            if text:
                raise InputError(
                    f"card {number} of the deck would not be read: the program's last READ is "
                    f"satisfied by card {self._taken}. Remove it"
                )
        for number, text in enumerate(self._unread, 1):
            if found := re.search(r"[-+.0-9]*[0-9][-+.0-9]*", text[:_DATA_COLUMNS]):
                place = _Field(number, found.start() + 1, found.end())
                self._doubts.append((place, f"{found[0]!r} lies in no field, and was not read"))
        if not self._doubts:
            return ""
        place, doubt = min(self._doubts)
        others = len(self._doubts) - 1
        return f". Check {place}: {doubt}" + f" (and {others} more like it)" * (others > 0)

    def _next(self, name: str) -> str:
        self._field = field = next(self._fields)
        if field.card > len(self._cards):
            raise InputError(
                f"the deck ends before card {field.card}, which should hold {name}. {self._layout}"
            )
        if (
            not field.letter
            and not self._cards[field.card - 1][field.first - 1 : field.last].strip()
        ):
            self._field = field._replace(first=field.last + 1, last=field.last + 1)
            self.refuse(f"{name} is empty. Put its value before this comma, or remove the comma")
        width, rest = field.last - field.first + 1, self._unread[field.card - 1]
        self._unread[field.card - 1] = rest[: field.first - 1] + " " * width + rest[field.last :]
        return self._cards[field.card - 1][field.first - 1 : field.last].ljust(width)

    def _fixed_fields(self, source: str) -> Iterator[_Field]:
        self._taken += 1
        column = 0
        for edit in _edits(source):
            if edit is None or edit.letter == "/":
                self._taken, column = self._taken + 1, 0
            elif edit.letter in "HX":
                column += edit.width or len(edit.text)
            else:
                yield _Field(self._taken, column + 1, column + edit.width, edit.letter, edit.places)
                column += edit.width

    def _free_fields(self) -> Iterator[_Field]:
        # A number far to the right on a short card shows that the cards are numbered.
        numbered = any(
            card[_DATA_COLUMNS:] and card[40:_DATA_COLUMNS].isspace() for card in self._cards
        )
        while self._taken < len(self._cards):
            card = self._cards[self._taken]
            self._taken += 1
            if numbered and _SEQUENCE_NUMBER.fullmatch(card[_DATA_COLUMNS:]):
                card = card[:_DATA_COLUMNS]
            if re.search("[0-9.] +[-+.0-9]", card) and (two := re.search("[0-9]+,[0-9]+", card)):
                place = _Field(self._taken, two.start() + 1, two.end())
                self._doubts.append((place, f"{two[0]!r} was read as two numbers"))
            for found in _FREE_FIELD.finditer(card):
                yield _Field(self._taken, found.start() + 1, found.end())
        yield _Field(self._taken + 1, 1, _COLUMNS)


def _cards(deck: object) -> list[str]:
    if not isinstance(deck, str):
        raise InputError(f"deck must be the text of the cards, not a {type(deck).__name__}")
    cards = [line.rstrip() for line in deck.lstrip("\ufeff").rstrip("\x1a").splitlines()]
    if not any(cards):
        raise InputError("the deck is empty. It needs the program's data cards, one to a line")
    if len(cards) > MOST_CARDS:
        raise InputError(f"the deck passes the limit of {MOST_CARDS:,} cards. Split it")
    for number, text in enumerate(cards, 1):
        if len(text) > _COLUMNS:
            raise InputError(f"{_Field(number, _COLUMNS + 1, len(text))}: a card has 80 columns")
        for column, character in enumerate(text, 1):
            if not character.isprintable():
                what = "a tab" if character == "\t" else f"the character {character!r}"
                raise InputError(
                    f"{_Field(number, column, column)}: a card cannot hold {what}. Use spaces"
                )
    return cards


def _zero_filled(text: str) -> str:
    return text.lstrip(" ").replace(" ", "0") or "0"


def _has_later_blank(text: str) -> bool:
    return " " in text.lstrip(" ")


def _real(text: str, places: int) -> float | None:
    if not (found := _REAL.fullmatch(text)):
        return None
    return float(f"{found[1]}e{int(found[2] or 0) - (0 if '.' in found[1] else places)}")


def _as_read(text: str, value: float) -> str:
    """The value, and how a field came to have it if that is not plain to see."""
    if not text.strip() or _real(text.strip(), 0) == value:
        return f"{value:g}"
    if _has_later_blank(text):
        return f"{value:g} (blanks count as zeros, so {text.strip()!r} is {_zero_filled(text)})"
    return f"{value:g} ({text.strip()!r} has no decimal point, so the FORMAT places one)"
