"""A scoreboard or an exhibit as a table for a paper."""

from collections.abc import Callable, Sequence
from itertools import groupby

import golden
from tesis._report.exhibits import wording
from tesis._report.exhibits.digits import Pair, cleaned, pair
from tesis._report.tables.model import Field, Piece, Role, Table
from tesis._reproduce.compare import Comparison, Verdict


def shaped(
    exhibit: golden.Exhibit,
    title: str,
    field: Callable[[Sequence[str | golden.Cell]], Field],
    notes: Sequence[str],
) -> Table:
    """A table in its published shape, with each field as `field` writes it."""
    count = max(map(len, exhibit.lines + exhibit.headings))
    rows = [[*map(field, line), *[[]] * (count - len(line))] for line in exhibit.lines if any(line)]
    return Table(">" * count, exhibit.headings, rows, title, notes)


def of_scores(comparisons: Sequence[Comparison]) -> Table:
    fitted = wording.fitted(comparisons)
    rows = []
    for score in wording.scores(comparisons):
        style: Role = "bold" if score.is_total else "plain"
        row = [[Piece(text, style)] for text in (score.name, *score.fields)]
        numbers = [str(n) for n, entry in enumerate(fitted, 1) if entry in score.fitted]
        note = "" if score.is_total else ",".join(numbers)
        rows.append([*row, [Piece(score.remark), Piece(note, "note")]])
    legend = " ".join(f"{word}: {text}" for word, text in wording.legend(comparisons).items())
    notes = [wording.summary(comparisons), *wording.changes(comparisons), legend]
    if fitted:
        notes += [wording.FITTED, *(f"({n}) {entry.summary}" for n, entry in enumerate(fitted, 1))]
    headings = [("Exhibit", "Runs", *wording.SCORE_HEADINGS, "Evidence")]
    return Table("<>>>>><", headings, rows, "The published numbers, reproduced", notes)


def of_exhibit(comparison: Comparison) -> Table:
    """A table keeps its published shape. A printout becomes a list of its numbers."""
    exhibit, notes = comparison.exhibit, wording.Notes(comparison)
    title = f"{exhibit.title}. {wording.source(exhibit)}"
    remarks = [wording.score(comparison)]
    if exhibit.kind == "table" and notes.entries:
        remarks.append("Our number follows in brackets, and the digits that differ stand out.")
    if comparison.unprinted:
        lines = dict.fromkeys(caption.text for caption in comparison.unprinted)
        remarks.append(f"Not printed: {'; '.join(lines)}.")
    remarks += [f"({n}) {notes.summary(entry)}" for n, entry in enumerate(notes.entries, 1)]
    if comparison.fitted:
        remarks.append(" ".join([wording.FITTED, *(entry.summary for entry in comparison.fitted)]))
    if exhibit.kind == "table":
        return shaped(exhibit, title, lambda field: _published(field, comparison, notes), remarks)
    rows = [_listed(verdict, notes) for verdict in comparison.cells]
    return Table("<>><", [["Cell", "Published", "Ours", "Status"]], rows, title, remarks)


def _published(
    pieces: Sequence[str | golden.Cell], comparison: Comparison, notes: wording.Notes
) -> Field:
    field = []
    for piece in pieces:
        field.append(Piece(piece if isinstance(piece, str) else piece.scanned))
        verdict = None if isinstance(piece, str) else comparison.by_where.get(piece.where)
        if verdict and (both := pair(verdict)):
            note = Piece(str(notes.number(verdict)), "note")
            field += [Piece(" ["), *_ours(both), Piece("]"), note]
    return field


def _listed(verdict: Verdict, notes: wording.Notes) -> list[Field]:
    status = [Piece(verdict.status)]
    ours = [Piece(cleaned(verdict.scanned))] if verdict.status == "exact" else []
    if both := pair(verdict):
        ours = _ours(both)
        status.append(Piece(str(notes.number(verdict)), "note"))
    return [[Piece(verdict.where)], [Piece(verdict.scanned)], ours, status]


def _ours(both: Pair) -> list[Piece]:
    start, end = len(both.ours) - len(both.ours.lstrip()), len(both.ours.rstrip())
    places = list(zip(both.ours, both.differing, strict=True))[start:end]
    runs = groupby(places, lambda place: place[1] and place[0] != " ")
    return [
        Piece("".join(c for c, _ in run), "differs" if differs else "plain")
        for differs, run in runs
    ]
