"""A sheet as LaTeX, in ASCII. Only a long or a wide table needs a package, and it says which."""

import re
import unicodedata

from tesis._report.exhibits.headings import spans
from tesis._report.exhibits.sheet import Field, Sheet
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
    "—": "---",
    "–": "--",
    "−": "$-$",
}
_ACCENTS = {"\u0301": "'", "\u0300": "`", "\u0303": "~", "\u0308": '"', "\u0302": "^"}


def write(sheet: Sheet) -> str:
    head = [r"\hline"]
    for line in spans(sheet.headings, len(sheet.align)):
        titles = (
            rf"\multicolumn{{{len(span)}}}{{c}}{{{_title(text)}}}"
            if len(span) > 1
            else _title(text)
            for text, span in line
        )
        head.append(" & ".join(titles) + r" \\")
    head += [r"\hline"] * bool(sheet.headings)
    body = [" & ".join(map(_field, row)) + r" \\" for row in sheet.rows] + [r"\hline"]
    caption = rf"\caption{{{_escaped(sheet.title)}}}"
    notes = [r"{\footnotesize\raggedright", *(_escaped(n) + r"\par" for n in sheet.notes), "}"]
    wide = _width(sheet) > _CHARACTERS_ON_A_LINE
    if len(sheet.rows) > _ROWS_ON_A_PAGE:
        lines = [r"% needs \usepackage{longtable}", "{" + _SMALL + r"\scriptsize" * wide]
        lines += [rf"\begin{{longtable}}{{{sheet.align}}}", caption + r" \\"]
        lines += [*head, r"\endfirsthead", *head, r"\endhead", *body, r"\end{longtable}}", *notes]
    else:
        table = [rf"\begin{{tabular}}{{{sheet.align}}}", *head, *body, r"\end{tabular}%"]
        if wide:
            table = [r"% needs \usepackage{graphicx}", _SHRINK, *table, "}"]
        lines = [r"\begin{table}", r"\centering" + _SMALL, caption, *table]
        lines += [r"\par\smallskip", *notes, r"\end{table}"]
    return "\n".join(lines)


def _width(sheet: Sheet) -> int:
    """In characters, at most, with two between columns."""
    widths = [
        max(sum(len(piece.text) for piece in field) for field in column)
        for column in zip(*sheet.rows, strict=True)
    ] or [0] * len(sheet.align)
    for line in spans(sheet.headings, len(widths)):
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
    return _SYMBOLS.get(character, character)
