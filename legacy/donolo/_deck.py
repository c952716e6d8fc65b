"""Reads the input cards of section 6.2, one to a line.

    A   columns 1-80    a title
    B   columns 1-15    3I5: the numbers of variables, equalities and inequalities
        columns 16-65   5F10.5: the step, the convergence, and alfa, beta and gamma (or blanks)
    C   columns 1-80    8F10.5: the start

FORTRAN took a blank for a zero, and 1 in an F10.5 field for 0.00001. Nobody who types a deck today
means either, so a field that depends on those rules is refused.
"""

import math
import re
from collections import deque
from collections.abc import Container
from typing import NamedTuple, NoReturn

from legacy._errors import InputError
from legacy.donolo._cards import Cards

MOST_CARDS = 1000
_COLUMNS = 80
_COUNTS = "variables", "equalities", "inequalities"
_LAYOUTS = {
    "B": "Card B has three fields of 5 columns, and then five of 10",
    "C": "Card C has a field of 10 columns for each variable",
}
_TYPED = str.maketrans("\u00a0\u202f−–", "  --")  # what a word processor makes of " " and "-"
_REAL = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:[ED]([-+ ]?[0-9]+))?", re.IGNORECASE)
_FIGURES = re.compile(r"[-+.,\s0-9EeDd]*[.,][-+.,\s0-9EeDd]*")
_COUNT_FIRST = re.compile(r"\s*[0-9]+\s")


class _Card(NamedTuple):
    line: int
    text: str
    letter: str = "A"

    def refuse(self, cause: str, first: int = 0, last: int = 0) -> NoReturn:
        columns = f", columns {first}-{last}" if first else ""
        raise InputError(
            f"line {self.line} of the deck (card {self.letter}{columns}): {cause}"
        ) from None

    def field(self, first: int, last: int) -> str:
        if "\t" in self.text:
            self.refuse(f"a card has no tabs; use spaces. {_LAYOUTS[self.letter]}")
        return self.text[first - 1 : last].translate(_TYPED).strip()

    def integer(self, name: str, first: int) -> int:
        text = self.field(first, first + 4)
        if not re.fullmatch("[0-9]*", text):
            self.refuse(f"{text!r} is not a number of {name}. {_LAYOUTS['B']}", first, first + 4)
        return int(text or 0)

    def real(self, name: str, first: int, blank: float | None = None) -> float:
        place, layout = (first, first + 9), _LAYOUTS[self.letter]
        text = self.field(*place)
        if not text and blank is not None:
            return blank
        if not text:
            self.refuse(f"{name} is missing. {layout}", *place)
        if not (found := _REAL.fullmatch(text)):
            remedy = "Write a decimal point, and no commas. " if "," in text else ""
            self.refuse(f"{name} is {text!r}, which is not a number. {remedy}{layout}", *place)
        if "." not in text:
            self.refuse(
                f"{name} is {text!r}, with no decimal point, and FORTRAN would take its last five "
                f"digits for decimals. Add the point. {layout}",
                *place,
            )
        value = float(f"{found[1]}e{(found[2] or '0').strip()}")
        if math.isinf(value):
            self.refuse(f"{name} is {text!r}, which is too large", *place)
        return value

    def ends_at(self, last: int, what: str) -> None:
        if rest := self.field(last + 1, _COLUMNS):
            self.refuse(f"{rest!r} stands after {what}. {_LAYOUTS[self.letter]}", last + 1, 80)

    @property
    def like_b(self) -> bool:
        return bool(_FIGURES.fullmatch(self.text) and _COUNT_FIRST.match(self.text))

    @property
    def like_c(self) -> bool:
        return bool(_FIGURES.fullmatch(self.text.translate(_TYPED))) and not self.like_b


def read_deck(
    deck: object, variables: range, equalities: int, inequalities: int, raised: Container[int]
) -> list[Cards]:
    """The searches of a deck, for a problem of this size and with these switches up."""
    hopper = _hopper(deck)
    searches: list[Cards] = []
    while hopper:
        if searches and 4 not in raised and 5 not in raised:
            raise InputError(
                f"line {hopper[0].line} of the deck comes after card C, and would not be read. "
                "Remove it, or set switches=4 for more cards C, or 5 for more sets of A, B and C"
            )
        if searches and 4 in raised and (5 not in raised or hopper[0].like_c):
            cards, count = searches[-1]._replace(only_c=True), len(searches[-1].start)
        else:
            title = "" if hopper[0].like_b else hopper.popleft().text  # card A may be blank
            b = _take(hopper, "B")
            count = _counts(b, variables, equalities, inequalities)
            cards = _settings(b, title, equalities)
            variables = range(count, count + 1)
        c = _take(hopper, "C")
        start = tuple(c.real(f"x{j + 1}", 10 * j + 1) for j in range(count))
        c.ends_at(10 * count, f"the {count} value(s) of the start")
        searches.append(cards._replace(start=start))
    return searches


def _hopper(deck: object) -> deque[_Card]:
    """The cards, without blank ones and the operating system's control cards (section 6.1)."""
    if not isinstance(deck, str):
        raise InputError(f"deck must be the text of the cards, not a {type(deck).__name__}")
    hopper: deque[_Card] = deque()
    for number, line in enumerate(deck.lstrip("\ufeff").rstrip("\x1a").splitlines(), 1):
        text = line.rstrip()
        if not text or text.upper().startswith(("//", "*LOCAL")):
            continue
        if len(text) > _COLUMNS:
            raise InputError(f"line {number} of the deck has {len(text):,} columns; a card has 80")
        if re.search(r"[\x00-\x08\x0e-\x1f\x7f-\x9f]", text):
            raise InputError(f"line {number} of the deck has a control character. Remove it")
        if len(hopper) == MOST_CARDS:
            raise InputError(f"the deck passes the limit of {MOST_CARDS:,} cards. Split it")
        hopper.append(_Card(number, text))
    if not hopper:
        raise InputError("the deck is empty. It needs cards A (a title), B and C (the start)")
    return hopper


def _take(hopper: deque[_Card], letter: str) -> _Card:
    if not hopper:
        raise InputError(f"the deck ends before its card {letter}. {_LAYOUTS[letter]}")
    return hopper.popleft()._replace(letter=letter)


def _counts(b: _Card, variables: range, equalities: int, inequalities: int) -> int:
    """The number of variables, once all three counts agree with the problem."""
    counts = [b.integer(name, 5 * i + 1) for i, name in enumerate(_COUNTS)]
    wanted = variables, [equalities], [inequalities]
    for i, (name, count, allowed) in enumerate(zip(_COUNTS, counts, wanted, strict=True)):
        if count not in allowed:
            has = f"has {allowed[0]}" if len(allowed) == 1 else f"can have {allowed[0]} to 8"
            b.refuse(
                f"the card gives {count} {name}, but the problem {has}. A deck holds no formulas: "
                "give with it the objective and constraints, or the name of a published problem",
                5 * i + 1,
                5 * i + 5,
            )
    return counts[0]


def _settings(b: _Card, title: str, equalities: int) -> Cards:
    cards = Cards(title, (), b.real("the step", 16), b.real("the convergence", 26))
    cards = cards._replace(  # to FORTRAN a blank and a zero were the same
        alfa=b.real("alfa", 36, 0.0) or cards.alfa,
        beta=b.real("beta", 46, 0.0) or cards.beta,
        gamma=b.real("gamma", 56, 0.0) or cards.gamma,
    )
    b.ends_at(65, "gamma")
    try:
        cards.check(equalities)
    except InputError as error:
        b.refuse(str(error))
    return cards
