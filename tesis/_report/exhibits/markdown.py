"""A sheet as a pipe table, which GitHub and Pandoc both read."""

import re
from collections.abc import Iterable

from tesis._report.exhibits.headings import flattened
from tesis._report.exhibits.sheet import Field, Piece, Sheet

_SPECIAL = re.compile(r"[\\`*_\[\]<>|~^$&#]")


def write(sheet: Sheet) -> str:
    rows = [
        _row(map(_escaped, flattened(sheet.headings, len(sheet.align)))),
        _row("--:" if side == "r" else ":--" for side in sheet.align),
        *(_row(map(_field, row)) for row in sheet.rows),
    ]
    return "\n\n".join(
        [f"**{_escaped(sheet.title)}**", "\n".join(rows), *map(_escaped, sheet.notes)]
    )


def _row(fields: Iterable[str]) -> str:
    return f"| {' | '.join(fields)} |"


def _field(pieces: Field) -> str:
    return "".join(_piece(piece, alone=len(pieces) == 1) for piece in pieces if piece.text)


def _piece(piece: Piece, alone: bool) -> str:
    text = _escaped(piece.text)
    if piece.role in ("bold", "differs"):
        # Asterisks do not open or close between a digit and a sign or point.
        return f"**{text}**" if alone or text.isalnum() else f"<b>{text}</b>"
    return f"<sup>{text}</sup>" if piece.role == "note" else text


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)
