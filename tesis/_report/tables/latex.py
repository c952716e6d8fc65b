"""A table as LaTeX, in ASCII. Only a long or a wide table needs a package, and it says which."""

import re
import unicodedata

from tesis._report.tables.headings import spans
from tesis._report.tables.model import Field, Table
from tesis._words import greek

_ROWS_ON_A_PAGE, _CHARACTERS_ON_A_LINE = 40, 75
_SMALL = r"\footnotesize\setlength{\tabcolsep}{3pt}"
_SHRINK = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
_SYMBOLS = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: f"${character}$" for character in "<>|"},
    **{character: f"{{{character}}}" for character in "[]*"},  # or \\ would take them as its own
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': "''",
    "•": r"\textbullet{}",
    "·": r"$\cdot$",
    "°": r"$^\circ$",
    "×": r"$\times$",
    "≥": r"$\geq$",
    "≤": r"$\leq$",
    "†": r"\dag{}",
    "—": "---",
    "–": "--",
    "−": "$-$",
}
_ACCENTS = {"\u0301": "'", "\u0300": "`", "\u0303": "~", "\u0308": '"', "\u0302": "^"}


def write(table: Table) -> str:
    head = [r"\hline"]
    for line in spans(table.headings, len(table.align)):
        titles = (
            rf"\multicolumn{{{len(span)}}}{{c}}{{{_title(text)}}}"
            if len(span) > 1
            else _title(text)
            for text, span in line
        )
        head.append(" & ".join(titles) + r" \\")
    head += [r"\hline"] * bool(table.headings)
    body = [" & ".join(map(_field, row)) + r" \\" for row in table.fields] + [r"\hline"]
    caption = rf"\caption{{{_escaped(table.title)}}}"
    notes = [r"{\footnotesize\raggedright", *(_escaped(n) + r"\par" for n in table.notes), "}"]
    align = table.align.replace("<", "l").replace(">", "r")
    wide = _width(table) > _CHARACTERS_ON_A_LINE
    if len(table.rows) > _ROWS_ON_A_PAGE:
        lines = [r"% needs \usepackage{longtable}", "{" + _SMALL + r"\scriptsize" * wide]
        lines += [rf"\begin{{longtable}}{{{align}}}", caption + r" \\"]
        lines += [*head, r"\endfirsthead", *head, r"\endhead", *body, r"\end{longtable}}", *notes]
    else:
        grid = [rf"\begin{{tabular}}{{{align}}}", *head, *body, r"\end{tabular}%"]
        if wide:
            grid = [r"% needs \usepackage{graphicx}", _SHRINK, *grid, "}"]
        lines = [r"\begin{table}", r"\centering" + _SMALL, caption, *grid]
        lines += [r"\par\smallskip", *notes, r"\end{table}"]
    return "\n".join(lines)


def _width(table: Table) -> int:
    """In characters, at most, with two between columns."""
    widths = [
        max(sum(len(piece.text) for piece in field) for field in column)
        for column in zip(*table.fields, strict=True)
    ] or [0] * len(table.align)
    for line in spans(table.headings, len(widths)):
        for text, span in line:
            needed = max(map(len, _stacked(text)), default=0)
            widths[span[-1]] += max(0, needed - sum(widths[column] for column in span))
    return sum(widths) + 2 * len(widths)


def _stacked(title: str) -> list[str]:
    """A long title is broken, or it would set the width of its column."""
    return re.findall(r"\S.{0,12}(?= |$)|\S+", title)


def _title(text: str) -> str:
    lines = [_escaped(line) for line in _stacked(text)]
    return r"\shortstack{" + r"\\".join(lines) + "}" if len(lines) > 1 else "".join(lines)


def _field(pieces: Field) -> str:
    bold = r"\textbf{{{}}}"
    forms = {"plain": "{}", "bold": bold, "differs": bold, "note": r"\textsuperscript{{{}}}"}
    return "".join(forms[role].format(_escaped(text)) for text, role in pieces if text)


def _escaped(text: str) -> str:
    return re.sub(r"(?<![\w-])-(?=[\d.\\]|$)", "$-$", "".join(map(_character, text)))


def _character(character: str) -> str:
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if accents and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{letter}}}"
    if name := greek(character):
        return f"$\\{name}$"
    if character in _SYMBOLS or " " <= character <= "~":
        return _SYMBOLS.get(character, character)
    return " " if character.isspace() else f"(U+{ord(character):04X})"  # pdflatex would stop at it
