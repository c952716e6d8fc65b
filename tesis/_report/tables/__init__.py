"""One model of a table, and a writer for each of text, CSV, Markdown, LaTeX, HTML and pandas."""

from collections.abc import Iterable

from tesis._report.tables import latex, markdown, plain
from tesis._report.tables.frame import frame
from tesis._report.tables.model import Field, Piece, Table, marked

__all__ = ["Field", "Piece", "Table", "frame", "marked", "written"]

_WRITERS = {"csv": plain.as_csv, "markdown": markdown.write, "latex": latex.write}


def written(tables: Iterable[Table], form: str) -> str:
    return "\n\n".join(map(_WRITERS[form], tables))
