"""What every format says about a comparison."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import golden
from tesis._reproduce.compare import COUNTED, Comparison, Verdict, total

FITTED = "Fitted, that is, chosen so that the numbers would match on the work's own machine:"
SCORE_HEADINGS = ("Exhibit", "Machine", "Cells", "Exact", "Corrected", "Differs")
MEANINGS = {
    "Exact": "We print the scanned digits.",
    "Corrected": "We print a corrected reading, for which the work itself gives evidence.",
    "Differs": "Anything else.",
}


@dataclass(frozen=True)
class Score:
    """A row of the scoreboard: one exhibit, or a total."""

    name: str
    comparisons: Sequence[Comparison]
    is_total: bool = False

    @property
    def fields(self) -> tuple[str, ...]:
        counts = total(self.comparisons)
        machines = {each.machine for each in self.comparisons}
        numbers = (counts.total(), *(counts[status] for status in COUNTED))
        return (self.name, machines.pop() if len(machines) == 1 else "", *map(str, numbers))

    @property
    def fitted(self) -> list[golden.Entry]:
        return fitted(self.comparisons)


def scores(comparisons: Iterable[Comparison]) -> Iterable[Score]:
    """Each exhibit as it comes, a total after each work, and one for all if there are several."""
    done: list[Comparison] = []
    for comparison in comparisons:
        done.append(comparison)
        yield Score(comparison.exhibit.id, [comparison])
        work = comparison.exhibit.work
        if comparison.exhibit.id == golden.exhibits(work)[-1].id:
            yield Score(f"{work}, total", [c for c in done if c.exhibit.work == work], True)
    if len({each.exhibit.work for each in done}) > 1:
        yield Score("total", done, True)


def fitted(comparisons: Iterable[Comparison]) -> list[golden.Entry]:
    return list(dict.fromkeys(entry for each in comparisons for entry in each.exhibit.fitted))


def source(exhibit: golden.Exhibit) -> str:
    work = golden.work(exhibit.work)
    return f"{work.author} ({work.year}), {exhibit.place}"


def score(comparison: Comparison) -> str:
    counts = comparison.counts
    exact, corrected, differing = (counts[status] for status in COUNTED)
    machine = comparison.machine
    if not comparison.own_machine:
        machine += f", in place of {comparison.exhibit.machine}"
    return (
        f"On {machine}: {counts.total()} cells, {exact} exact, {corrected} corrected,"
        f" {differing} differing{' (fitted)' if comparison.exhibit.fitted else ''}."
    )


class Notes:
    """The reasons for the cells that are not exact, numbered in order of appearance."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        marked = (cell for cell in comparison.cells if cell.entry or cell.status == "differs")
        self.entries = list(dict.fromkeys(cell.entry for cell in marked))

    def number(self, verdict: Verdict) -> int:
        return self.entries.index(verdict.entry) + 1

    def summary(self, entry: golden.Entry | None) -> str:
        if entry:
            return f"{entry.label.capitalize()} ({entry.id}). {entry.summary}"
        if self._comparison.own_machine:
            return "Not in the ledger: this cell has lost its recorded status."
        own, used = self._comparison.exhibit.machine, self._comparison.machine
        return f"Arithmetic. The cell matches on {own}, and this run was on {used}."
