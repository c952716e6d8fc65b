"""A published printout set against ours as text.

The scans have lost the spacing, and a journal broke Donolo's lines anew. So only letters and
digits are compared, in order and whatever their case. A cell matches any number: its digits are
judged elsewhere.
"""

import functools
import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import golden

_ANY_NUMBER = "[0-9E]*"


class _Chain(NamedTuple):
    """Captions found in order: the last of them, where it ends, and those before it."""

    line: int
    end: int
    before: "_Chain | None"


def bare(text: str) -> str:
    return re.sub("[^A-Z0-9]", "", text.upper())


def printed_lines(captions: Sequence[golden.Caption], printout: str) -> set[int]:
    """The lines of the most captions that can be found in the printout, in their order."""
    text = bare(printout)
    worded = [caption for caption in captions if any(map(bare, caption.words))]

    @functools.cache
    def places(words: tuple[str, ...]) -> list[tuple[int, int]]:
        pattern = _ANY_NUMBER.join(filter(None, map(bare, words)))
        return [found.span() for found in re.finditer(pattern, text)]

    best: list[_Chain] = []  # best[k] is the chain of k + 1 captions that ends first
    for caption in worded:
        # Taken last first, so that a caption is never chained to itself.
        for start, end in reversed(places(caption.words)):
            length = bisect_right(best, start, key=lambda chain: chain.end)
            if length == len(best) or end < best[length].end:
                before = best[length - 1] if length else None
                best[length : length + 1] = [_Chain(caption.line, end, before)]
    lines = {caption.line for caption in captions} - {caption.line for caption in worded}
    chain = best[-1] if best else None
    while chain:
        lines.add(chain.line)
        chain = chain.before
    return lines
