"""The scoreboard on a terminal. Each row is printed as soon as its exhibit has run."""

from collections.abc import Iterable, Sequence

import golden
from tesis._report.console import GAP, Columns, out, say
from tesis._report.exhibits import wording
from tesis._reproduce.compare import Comparison

# An exhibit's name and its runs share a column, so that the rows fit in 80 characters: the longest
# names have the fewest runs.
_NAME_AND_RUNS = 34


def show(exhibits: Sequence[golden.Exhibit], comparisons: Iterable[Comparison]) -> None:
    """`comparisons` are those of `exhibits`, and may be made as they are asked for."""
    widths = [_NAME_AND_RUNS, *map(len, wording.SCORE_HEADINGS), max(map(len, wording.EVIDENCE))]
    columns = Columns("<>>>><", widths)
    if columns.width > out.width:
        columns = Columns(columns.align, widths, " ")

    def row(name: str, runs: str, *rest: str, style: str) -> None:
        first = f"{name} {runs.rjust(_NAME_AND_RUNS - len(name) - 1)}"
        out.print(columns.line((first, *rest), style))

    done: Sequence[Comparison] = []
    for score in wording.scores(comparisons):
        if not done:
            row("Exhibit", "Runs", *wording.SCORE_HEADINGS, "Evidence", style="bold")
        done = score.comparisons
        remark = score.remark
        if any(each.lost or each.lost_captions for each in done):
            remark = "STATUS LOST"
        row(score.name, *score.fields, remark, style="bold" * score.is_total)
        if score.is_total:
            out.print()
    say(wording.summary(done), "bold")
    for sentence in wording.changes(done):
        say(sentence)
    say()
    _legend(done)
    say()
    say(f"To see an exhibit: tesis reproduce {exhibits[0].id}")
    say(f"To see its ledger: tesis errata {exhibits[0].work}")


def _legend(comparisons: Sequence[Comparison]) -> None:
    meanings = wording.legend(comparisons)
    if fitted := wording.fitted(comparisons):
        meanings["What we chose"] = f"{', '.join(entry.id for entry in fitted)}."
    for word, meaning in meanings.items():
        say(meaning, label=word.ljust(max(map(len, meanings))) + GAP)
