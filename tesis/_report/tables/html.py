"""A table or a printout as HTML, for a notebook. Every text is escaped."""

from html import escape

from rich.text import Text

from tesis._report.characters import harmless
from tesis._report.tables.headings import spans
from tesis._report.tables.model import Field, Table

_TAGS = {"bold": "b", "differs": "mark", "note": "sup"}


def write(table: Table, text: Text | None = None) -> str:
    """The title, the rows and the notes. `text` takes the place of the rows."""
    title = f"<p><b>{safe(table.title)}</b></p>\n" if table.title else ""
    notes = "".join(f"<p><small>{safe(note)}</small></p>\n" for note in table.notes)
    return f"<div>{title}{_lines(text) if text else _rows(table)}\n{notes}</div>"


def safe(text: str) -> str:
    return escape(harmless(text))


def _rows(table: Table) -> str:
    words = {"<": "left", ">": "right"}
    sides = [f'style="text-align: {words[side]}; white-space: pre-wrap"' for side in table.align]
    head = body = ""
    for line in spans(table.headings, len(sides)):
        head += "<tr>"
        for text, span in line:
            place = f'colspan="{len(span)}" style="text-align: center"'
            head += f"<th {place if len(span) > 1 else sides[span[0]]}>{safe(text)}</th>"
        head += "</tr>"
    for row in table.fields:
        fields = (f"<td {side}>{_field(each)}</td>" for side, each in zip(sides, row, strict=True))
        body += f"<tr>{''.join(fields)}</tr>\n"
    return f"<table><thead>{head}</thead>\n<tbody>{body}</tbody></table>"


def _lines(text: Text) -> str:
    """The coloured digits are marked."""
    parts, at = [], 0
    for start, end, style in sorted(text.spans, key=lambda span: span.start):
        if style != "dim" and start >= at:
            parts += [escape(text.plain[at:start]), f"<mark>{escape(text.plain[start:end])}</mark>"]
            at = end
    marked = "".join([*parts, escape(text.plain[at:])]).replace("</mark><mark>", "")
    return f"<pre>{marked}</pre>"


def _field(pieces: Field) -> str:
    return "".join(
        f"<{_TAGS[role]}>{safe(text)}</{_TAGS[role]}>" if text and role in _TAGS else safe(text)
        for text, role in pieces
    )
