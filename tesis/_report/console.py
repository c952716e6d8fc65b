"""Results on standard output: prose that wraps, columns that are never cut, and JSON.

No text is ever read as markup. To style some, pass a `rich.text.Text`.
"""

import io
import json
import math
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from tesis._report.characters import harmless, legible

GAP = "  "
_STYLE_CODE = re.compile(r"\x1b\[[0-9;]*m")
_WIDEST_PROSE, _NARROWEST_PROSE = 100, 20

# With soft_wrap a line that is too long is left whole, for the terminal to fold.
out = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
err = Console(markup=False, emoji=False, highlight=False, soft_wrap=True, stderr=True)


def say(text: str = "", style: str = "", *, indent: int = 0, label: str = "") -> None:
    """A paragraph, broken only at spaces. A label hangs to the left of its first line."""
    first = " " * indent + legible(label)
    lines = textwrap.wrap(
        legible(text),
        max(min(out.width, _WIDEST_PROSE), len(first) + _NARROWEST_PROSE),
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_long_words=False,
        break_on_hyphens=False,
    )
    out.print(Text("\n".join(lines), style))


@contextmanager
def captured() -> Iterator[io.StringIO]:
    """Gather what this thread prints through `out`. It is there, unstyled, when the block ends."""
    text = io.StringIO()
    with out.capture() as capture:
        yield text
    text.write(_STYLE_CODE.sub("", capture.get()))


def note(*sentences: str) -> None:
    """On standard error: what was inferred, or left out, in reading the user's input."""
    for sentence in sentences:
        err.print(f"Note: {harmless(sentence)}")


@dataclass(frozen=True)
class Columns:
    """Widths fixed beforehand, so that rows can be printed as they come.

    `align` has "<" or ">" for each column.
    """

    align: str
    widths: Sequence[int]
    gap: str = GAP

    @classmethod
    def fitting(cls, align: str, rows: Iterable[Sequence[str | Text]]) -> "Columns":
        columns = zip(*rows, strict=True)
        return cls(align, [max(cell_len(_text(cell).plain) for cell in each) for each in columns])

    @property
    def width(self) -> int:
        return sum(self.widths) + len(self.gap) * (len(self.widths) - 1)

    def line(self, row: Sequence[str | Text], style: str = "") -> Text:
        cells = []
        for cell, side, width in zip(map(_text, row), self.align, self.widths, strict=True):
            space = " " * (width - cell.cell_len)
            cells.append(Text.assemble(space, cell) if side == ">" else Text.assemble(cell, space))
        line = Text(self.gap, style).join(cells)
        line.rstrip()
        return line


def print_json(value: Any) -> None:
    """Strict JSON, in ASCII, with null for a number that is not finite."""
    print(json.dumps(plain_json(value), indent=2, allow_nan=False))


def _text(cell: str | Text) -> Text:
    return cell if isinstance(cell, Text) else Text(legible(cell))


def plain_json(value: Any) -> Any:
    """The value as JSON would give it back: lists for tuples, and None for what is not finite."""
    if isinstance(value, dict):
        return {key: plain_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain_json(item) for item in value]
    if isinstance(value, str):
        return str(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value
