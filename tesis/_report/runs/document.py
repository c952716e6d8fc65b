"""A report as paragraphs and tables, which are then set as text or as HTML."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from tesis._report.characters import harmless
from tesis._report.console import captured, print_table, say

_RULE = "─" * 72
_LONG_PRINTOUT = 25  # lines; a notebook shows a longer one folded


class Paragraph(NamedTuple):
    text: str
    label: str = ""  # hangs to the left
    bold: bool = False


class Marked(NamedTuple):
    """A number, split where it begins to differ from another."""

    same: str
    differing: str


class Table(NamedTuple):
    align: str  # "<" or ">" for each column
    headings: Sequence[str]
    rows: Sequence[Sequence[str | Marked]]


Section = Sequence[Paragraph | Table]


class Document(NamedTuple):
    sections: Sequence[Section]  # An empty one is left out.
    printout: str = ""  # comes first

    def print(self) -> None:
        print(self._printout, end="")
        self._print_sections()

    def text(self) -> str:
        with captured() as text:
            self._print_sections()
        return self._printout + text.getvalue().removesuffix("\n")

    def html(self, notes: Sequence[str]) -> str:
        """`notes` are those on the input, which the command gives on standard error."""
        parts = [f"<p><i>Note: {_safe(note)}</i></p>" for note in notes]
        for block in (block for section in self.sections for block in section):
            parts.append(_table(block) if isinstance(block, Table) else _paragraph(block))
        if self.printout:
            state = " open" * (self.printout.count("\n") < _LONG_PRINTOUT)
            parts.append(
                f"<details{state}><summary>What the line printer printed</summary>"
                f"<pre>{_safe(self.printout)}</pre></details>"
            )
        # The classes keep a notebook from reading dollar signs as mathematics.
        return '<div class="tex2jax_ignore mathjax_ignore">\n' + "\n".join(parts) + "\n</div>"

    @property
    def _printout(self) -> str:
        return f"{harmless(self.printout)}\n\n{_RULE}\n" if self.printout else ""

    def _print_sections(self) -> None:
        for number, section in enumerate(filter(None, self.sections)):
            if number:
                say()
            for block in section:
                if isinstance(block, Table):
                    rows = [["".join(cell) for cell in row] for row in block.rows]
                    print_table(block.align, block.headings, rows)
                else:
                    say(block.text, "bold" * block.bold, label=block.label)


def marked(number: str, other: str) -> Marked:
    """`number`, split at its first character that `other` does not have."""
    if number.partition("e")[2] != other.partition("e")[2]:
        return Marked("", number)
    pairs = enumerate(zip(number, other, strict=False))
    place = next((i for i, (a, b) in pairs if a != b), len(other))
    return Marked(number[:place], number[place:])


def _safe(text: str) -> str:
    return escape(harmless(text))


def _paragraph(block: Paragraph) -> str:
    label = f"<b>{_safe(block.label.strip())}</b> " if block.label.strip() else ""
    text = f"<b>{_safe(block.text)}</b>" if block.bold else _safe(block.text)
    return f'<p style="margin: 0.3em 0">{label}{text}</p>'


def _table(block: Table) -> str:
    def row(tag: str, cells: Sequence[str | Marked]) -> str:
        parts = []
        for side, cell in zip(block.align, cells, strict=True):
            same, differing = cell if isinstance(cell, Marked) else (cell, "")
            text = _safe(same) + (f"<mark>{_safe(differing)}</mark>" if differing else "")
            style = f"text-align: {'left' if side == '<' else 'right'}; white-space: pre"
            parts.append(f'<{tag} style="{style}">{text}</{tag}>')
        return f"<tr>{''.join(parts)}</tr>"

    body = "\n".join(row("td", cells) for cells in block.rows)
    return f"<table><thead>{row('th', block.headings)}</thead><tbody>\n{body}\n</tbody></table>"
