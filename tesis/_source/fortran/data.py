"""The data cards: the numbers that each READ takes, in its FORMAT's columns or in a free list."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from legacy.fortran._format import _edits
from legacy.fortran._names import FORMATS
from tesis._source.fortran.pruning import literal
from tesis._source.fortran.setup import Reading

TITLE = "(A)"  # the FORMAT of a card that holds only text


def punched(readings: Sequence[Reading], form: str) -> list[str] | None:
    """The cards for each time that a READ was made, or None if a number is wider than its field."""
    cards: list[str] = []
    for _, taken in groupby(readings, lambda reading: reading.events):
        if form == TITLE:  # the number stands for FORMAT(1H0,nH...)
            cards += [FORMATS[int(each.value)][1].split("H", 2)[2] for each in taken]
        elif not form:
            cards += _free(list(taken))
        elif fields := _in_columns([reading.value for reading in taken], form):
            cards += fields
        else:
            return None
    return cards


def _free(readings: list[Reading]) -> Iterator[str]:
    """Single numbers share a card, and each array begins a new one."""
    by_line = groupby(readings, lambda reading: reading.line)
    items = [[literal(each.value) for each in taken] for _, taken in by_line]
    for single, some in groupby(items, lambda item: len(item) == 1):
        for words in [[word for [word] in some]] if single else some:
            yield from textwrap.wrap(" ".join(words), 72, break_on_hyphens=False)


def _in_columns(values: list[float], form: str) -> list[str] | None:
    cards = [""]
    for edit in _edits(form):
        if not values:
            break
        if edit is None:
            cards.append("")
        elif edit.letter == "X":
            cards[-1] += " " * edit.width
        else:
            text = literal(values.pop(0))
            text = text.replace("0.", ".", abs(float(text)) < 1 and len(text) > edit.width)
            if len(text) > edit.width:
                return None
            cards[-1] += text.rjust(edit.width)
    return cards
