"""A table as a pipe table, which GitHub and Pandoc both read."""

import re
from collections.abc import Iterable

from tesis._report.characters import harmless
from tesis._report.tables.headings import flattened
from tesis._report.tables.model import Field, Piece, Table

_SPECIAL = re.compile(r"[\\`*_\[\]<>|~^$&#]")


def write(table: Table) -> str:
    rows = [
        _row(map(_escaped, flattened(table.headings, len(table.align)))),
        _row("--:" if side == ">" else ":--" for side in table.align),
        *(_row(map(_field, row)) for row in table.fields),
    ]
    return "\n\n".join(
        [f"**{_escaped(table.title)}**", "\n".join(rows), *map(_escaped, table.notes)]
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
    return _SPECIAL.sub(r"\\\g<0>", re.sub(r"\s", " ", harmless(text)))
