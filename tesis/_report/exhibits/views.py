"""A whole answer of `reproduce`: on a terminal, in one of the formats, or as HTML."""

from collections.abc import Callable, Iterator

from rich.text import Text

import golden
from tesis._report.characters import legible
from tesis._report.console import say
from tesis._report.exhibits import clean, html, latex, markdown, plain, records, scoreboard, sheet
from tesis._report.exhibits import exhibit as marked
from tesis._reproduce.compare import Comparison
from tesis._reproduce.request import Request

# Gives an exhibit's comparison. It is called only when a view needs it, so rows appear as they run.
Compare = Callable[[golden.Exhibit], Comparison]

_WRITERS = {"csv": plain.as_csv, "markdown": markdown.write, "latex": latex.write}


def show(request: Request, compare: Compare) -> None:
    if request.scored:
        scoreboard.show(request.scored, map(compare, request.scored))
    for index, exhibit in enumerate(request.shown):
        if request.scored or index:
            say()
        if request.show == "both":
            marked.show(compare(exhibit))
        elif printout := _printout(request, exhibit, compare):
            plain.show_text(_sheet(request, exhibit, compare), printout)
        else:
            plain.show(_sheet(request, exhibit, compare))


def formatted(request: Request, form: str, compare: Compare) -> str:
    if form == "csv" and request.show == "both":
        write = records.cells_as_csv if request.shown else records.scores_as_csv
        return write(list(map(compare, request.exhibits)))
    sheets = [*_scores(request, compare), *(_sheet(request, e, compare) for e in request.shown)]
    return "\n\n".join(map(_WRITERS[form], sheets))


def as_html(request: Request, compare: Compare) -> str:
    parts = list(map(html.write, _scores(request, compare)))
    for exhibit in request.shown:
        table, printout = _sheet(request, exhibit, compare), _printout(request, exhibit, compare)
        parts.append(html.write_text(table, printout) if printout else html.write(table))
    return "\n".join(parts)


def _scores(request: Request, compare: Compare) -> Iterator[sheet.Sheet]:
    if request.scored:
        yield sheet.of_scores(list(map(compare, request.scored)))


def _sheet(request: Request, exhibit: golden.Exhibit, compare: Compare) -> sheet.Sheet:
    if request.show == "published":
        return clean.published(exhibit)
    return (clean.ours if request.show == "ours" else sheet.of_exhibit)(compare(exhibit))


def _printout(request: Request, exhibit: golden.Exhibit, compare: Compare) -> Text | None:
    """A printout as lines, where the view can show lines. Ours is all that our run printed."""
    if exhibit.kind == "table":
        return None
    if request.show == "both":
        return marked.body(compare(exhibit))
    text = clean.published_printout(exhibit) if request.show == "published" else None
    return Text("\n".join(map(legible, (text or compare(exhibit).printout).splitlines())))
