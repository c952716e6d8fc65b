"""A sheet or a printout as HTML, for a notebook. Every text is escaped."""

from html import escape

from rich.text import Text

from tesis._report.exhibits.headings import spans
from tesis._report.exhibits.sheet import Field, Sheet

_TAGS = {"bold": "b", "differs": "mark", "note": "sup"}


def write(sheet: Sheet) -> str:
    sides = [f'style="text-align: {"left" if side == "l" else "right"}"' for side in sheet.align]
    head = body = ""
    for line in spans(sheet.headings, len(sides)):
        head += "<tr>"
        for text, span in line:
            place = f'colspan="{len(span)}" style="text-align: center"'
            head += f"<th {place if len(span) > 1 else sides[span[0]]}>{escape(text)}</th>"
        head += "</tr>"
    for row in sheet.rows:
        fields = (f"<td {side}>{_field(each)}</td>" for side, each in zip(sides, row, strict=True))
        body += f"<tr>{''.join(fields)}</tr>\n"
    return _framed(sheet, f"<table><thead>{head}</thead>\n<tbody>{body}</tbody></table>")


def write_text(sheet: Sheet, text: Text) -> str:
    """The text between the sheet's title and its notes. Its coloured digits are marked."""
    parts, at = [], 0
    for start, end, style in sorted(text.spans, key=lambda span: span.start):
        if style != "dim" and start >= at:
            parts += [escape(text.plain[at:start]), f"<mark>{escape(text.plain[start:end])}</mark>"]
            at = end
    marked = "".join([*parts, escape(text.plain[at:])]).replace("</mark><mark>", "")
    return _framed(sheet, f"<pre>{marked}</pre>")


def _framed(sheet: Sheet, content: str) -> str:
    notes = "".join(f"<p><small>{escape(note)}</small></p>\n" for note in sheet.notes)
    return f"<div><p><b>{escape(sheet.title)}</b></p>\n{content}\n{notes}</div>"


def _field(pieces: Field) -> str:
    return "".join(
        f"<{_TAGS[role]}>{escape(text)}</{_TAGS[role]}>" if text and role in _TAGS else escape(text)
        for text, role in pieces
    )
