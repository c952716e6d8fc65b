"""A whole answer of `reproduce`: on a terminal, in one of the formats, or as HTML."""

from collections.abc import Callable, Iterator

from rich.text import Text

import golden
from tesis._report.characters import legible
from tesis._report.console import say
from tesis._report.exhibits import clean, records, scoreboard, sheet
from tesis._report.exhibits import exhibit as marked
from tesis._report.tables import Table, html, plain, written
from tesis._reproduce.compare import Comparison
from tesis._reproduce.request import Request

# Gives an exhibit's comparison. It is called only when a view needs it, so rows appear as they run.
Compare = Callable[[golden.Exhibit], Comparison]


def show(request: Request, compare: Compare) -> None:
    if request.scored:
        scoreboard.show(request.scored, map(compare, request.scored))
    for index, exhibit in enumerate(request.shown):
        if request.scored or index:
            say()
        if request.show == "both":
            marked.show(compare(exhibit))
        else:
            plain.show(_sheet(request, exhibit, compare), _printout(request, exhibit, compare))


def formatted(request: Request, form: str, compare: Compare) -> str:
    if form == "csv" and request.show == "both":
        table = records.of_cells if request.shown else records.of_scores
        return written([table(list(map(compare, request.exhibits)))], form)
    sheets = [*_scores(request, compare), *(_sheet(request, e, compare) for e in request.shown)]
    return written(sheets, form)


def as_html(request: Request, compare: Compare) -> str:
    parts = list(map(html.write, _scores(request, compare)))
    for exhibit in request.shown:
        table, printout = _sheet(request, exhibit, compare), _printout(request, exhibit, compare)
        parts.append(html.write(table, printout))
    return "\n".join(parts)


def _scores(request: Request, compare: Compare) -> Iterator[Table]:
    if request.scored:
        yield sheet.of_scores(list(map(compare, request.scored)))


def _sheet(request: Request, exhibit: golden.Exhibit, compare: Compare) -> Table:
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
