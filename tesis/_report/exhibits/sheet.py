"""A table for a paper, before it is written as Markdown or LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

import golden
from tesis._report.exhibits import wording
from tesis._report.exhibits.digits import Pair, cleaned, pair
from tesis._reproduce.compare import Comparison, Verdict


class Piece(NamedTuple):
    text: str
    role: Literal["plain", "bold", "note"] = "plain"


Field = Sequence[Piece]


@dataclass(frozen=True)
class Sheet:
    title: str
    align: str  # "l" or "r" for each column
    headings: Sequence[Sequence[str]]
    rows: Sequence[Sequence[Field]]
    notes: Sequence[str]


def of_scores(comparisons: Sequence[Comparison]) -> Sheet:
    fitted = wording.fitted(comparisons)
    rows = []
    for score in wording.scores(comparisons):
        numbers = ", ".join(str(n) for n, entry in enumerate(fitted, 1) if entry in score.fitted)
        texts = (*score.fields, numbers and ("yes" if score.is_total else f"yes ({numbers})"))
        rows.append([[Piece(text, "bold" if score.is_total else "plain")] for text in texts])
    notes = [" ".join(f"{word}: {meaning}" for word, meaning in wording.MEANINGS.items())]
    if fitted:
        notes += [wording.FITTED, *(f"({n}) {entry.summary}" for n, entry in enumerate(fitted, 1))]
    headings = [(*wording.SCORE_HEADINGS, "Fitted")]
    return Sheet("The published numbers, reproduced", "llrrrrl", headings, rows, notes)


def of_exhibit(comparison: Comparison) -> Sheet:
    """A table keeps its published shape. A printout becomes a list of its numbers."""
    exhibit, notes = comparison.exhibit, wording.Notes(comparison)
    title = f"{exhibit.title}. {wording.source(exhibit)}"
    remarks = [wording.score(comparison)]
    if exhibit.kind == "table":
        count = max(map(len, exhibit.lines + exhibit.headings))
        align, headings = "r" * count, exhibit.headings or [[""] * count]
        rows = [
            [_published(field, comparison, notes) for field in line] + [[]] * (count - len(line))
            for line in exhibit.lines
            if any(line)
        ]
        if notes.entries:
            remarks.append("Our number follows in brackets, with the digits that differ in bold.")
    else:
        align, headings = "lrrl", [["Cell", "Published", "Ours", "Status"]]
        rows = [_listed(verdict, notes) for verdict in comparison.cells]
    remarks += [f"({n}) {notes.summary(entry)}" for n, entry in enumerate(notes.entries, 1)]
    if exhibit.fitted:
        remarks.append(" ".join([wording.FITTED, *(entry.summary for entry in exhibit.fitted)]))
    return Sheet(title, align, headings, rows, remarks)


def _published(
    pieces: Sequence[str | golden.Cell], comparison: Comparison, notes: wording.Notes
) -> Field:
    field = []
    for piece in pieces:
        field.append(Piece(piece if isinstance(piece, str) else piece.scanned))
        if isinstance(piece, golden.Cell) and (both := pair(comparison.by_where[piece.where])):
            note = Piece(str(notes.number(comparison.by_where[piece.where])), "note")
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
    return [Piece("".join(c for c, _ in run), "bold" if bold else "plain") for bold, run in runs]
