"""The scoreboard on a terminal. Each row is printed as soon as its exhibit has run."""

from collections.abc import Iterable, Sequence

import golden
from tesis._report.console import GAP, Columns, out, say
from tesis._report.exhibits import wording
from tesis._reproduce.compare import Comparison

_FITTED = "On the work's own machine, the score rests on a value or rule chosen to match:"


def show(
    exhibits: Sequence[golden.Exhibit], machine: str | None, comparisons: Iterable[Comparison]
) -> None:
    """`comparisons` are those of `exhibits`, and may be made as they are asked for."""
    headings = (*wording.SCORE_HEADINGS, "")
    names = [(each.id, machine or each.machine, *headings[2:]) for each in exhibits]
    columns = Columns.fitting("<<>>>><", [headings, *names])
    fitted: list[golden.Entry] = []
    for row, score in enumerate(wording.scores(comparisons)):
        if row == 0:
            out.print(columns.line(headings, "bold"))
        remarks = ["fitted"] * bool(score.fitted)
        remarks += ["STATUS LOST"] * any(each.lost for each in score.comparisons)
        out.print(columns.line((*score.fields, ", ".join(remarks)), "bold" * score.is_total))
        if score.is_total:
            out.print()
        fitted = score.fitted
    meanings = dict(wording.MEANINGS)
    if fitted:
        meanings["Fitted"] = f"{_FITTED} {', '.join(entry.id for entry in fitted)}."
    for word, meaning in meanings.items():
        say(meaning, label=word.ljust(max(map(len, meanings))) + GAP)
    say()
    say(f"To see an exhibit: tesis reproduce {exhibits[0].id}")
    say(f"To see its ledger: tesis errata {exhibits[0].work}")
