"""A report as paragraphs and tables, which are then set as text or as HTML."""

from collections.abc import Sequence
from typing import NamedTuple

from tesis._report.characters import harmless
from tesis._report.console import captured, say
from tesis._report.tables import Table, html, plain
from tesis._report.tables.html import safe

_RULE = "─" * 72
_LONG_PRINTOUT = 25  # lines; a notebook shows a longer one folded


class Paragraph(NamedTuple):
    text: str
    label: str = ""  # hangs to the left
    bold: bool = False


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

    def html(self, notes: Sequence[str] = ()) -> str:
        """`notes` are those on the input, which the command gives on standard error."""
        parts = [f"<p><i>Note: {safe(note)}</i></p>" for note in notes]
        for block in (block for section in self.sections for block in section):
            parts.append(html.write(block) if isinstance(block, Table) else _paragraph(block))
        if self.printout:
            state = " open" * (self.printout.count("\n") < _LONG_PRINTOUT)
            parts.append(
                f"<details{state}><summary>What the line printer printed</summary>"
                f"<pre>{safe(self.printout)}</pre></details>"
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
                    plain.show(block)
                else:
                    say(block.text, "bold" * block.bold, label=block.label)


def _paragraph(block: Paragraph) -> str:
    label = f"<b>{safe(block.label.strip())}</b> " if block.label.strip() else ""
    text = f"<b>{safe(block.text)}</b>" if block.bold else safe(block.text)
    return f'<p style="margin: 0.3em 0">{label}{text}</p>'
