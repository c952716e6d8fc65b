"""What every format says about a comparison."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import golden
from tesis._reproduce.compare import COUNTED, Comparison, Verdict, total

FITTED = "Fitted, that is, chosen so that the numbers would match on the work's own machine:"
SCORE_HEADINGS = ("Cells", "Exact", "Corrected", "Differs")
RUNS = "5/6 means that 5 of 6 published runs reproduce whole: no number or line differs."
MEANINGS = {
    "Exact": "We print the scanned digits.",
    "Corrected": "We print a corrected reading, for which the work itself gives evidence.",
    "Differs": "Anything else.",
}
EVIDENCE = {
    "independent": "Nothing was chosen by looking at this exhibit.",
    "fitted": "A rule or a value was chosen so that this exhibit would match.",
    "reconstructed": "The work lists no program for this exhibit, so we wrote one to match it.",
}
_MANY_DIGITS = 5


@dataclass(frozen=True)
class Score:
    """A row of the scoreboard: one exhibit, or a total."""

    name: str
    comparisons: Sequence[Comparison]
    is_total: bool = False

    @property
    def runs(self) -> int:
        return sum(each.runs for each in self.comparisons)

    @property
    def runs_reproduced(self) -> int:
        return sum(each.runs_reproduced for each in self.comparisons)

    @property
    def counts(self) -> tuple[int, ...]:
        """The numbers under SCORE_HEADINGS."""
        counts = total(self.comparisons)
        return (counts.total(), *(counts[status] for status in COUNTED))

    @property
    def fields(self) -> tuple[str, ...]:
        """The runs and the counts, as a scoreboard shows them."""
        if not self.runs:
            return ("-",) * (1 + len(SCORE_HEADINGS))
        return (f"{self.runs_reproduced}/{self.runs}", *map(str, self.counts))

    @property
    def remark(self) -> str:
        """An exhibit's evidence, or why it has no score. For a total, the programs' machine."""
        if not self.is_total:
            return self.comparisons[0].skipped or self.comparisons[0].evidence
        machines = {each.machine for each in self.comparisons if each.exhibit.program}
        return f"on {machines.pop()}" if len(machines) == 1 else ""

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
    return list(dict.fromkeys(entry for each in comparisons for entry in each.fitted))


def with_many_digits(comparisons: Iterable[Comparison]) -> int:
    """How many exact cells have five digits or more, without their zeros at either end."""
    exact = (v.expected for each in comparisons for v in each.cells if v.status == "exact")
    return sum(len(value.normalize().as_tuple().digits) >= _MANY_DIGITS for value in exact if value)


def summary(comparisons: Sequence[Comparison]) -> str:
    """A scoreboard in two sentences."""
    whole = Score("", comparisons)
    if not whole.runs:
        return "The work lists no program for these exhibits, so there is nothing to score."
    cells, exact, _, _ = whole.counts
    return (
        f"{whole.runs_reproduced:,} of {whole.runs:,} published runs reproduce whole."
        f" Of {cells:,} cells {exact:,} are exact, and {with_many_digits(comparisons):,} of those"
        " have five digits or more."
    )


def changes(comparisons: Sequence[Comparison]) -> list[str]:
    """A sentence for each way in which these runs are not our usual ones, the machine apart."""
    sentences = []
    if any(each.as_listed for each in comparisons):
        sentences.append("As listed: no card or constant was changed to make a listing match.")
    if bugs := dict.fromkeys(bug for each in comparisons for bug in each.mended):
        sentences.append(f"These bugs were mended, so numbers may differ: {', '.join(bugs)}.")
    return sentences


def legend(comparisons: Sequence[Comparison]) -> dict[str, str]:
    """The meaning of each word on the scoreboard of these comparisons."""
    shown = {each.evidence for each in comparisons if not each.skipped}
    evidence = {word.capitalize(): text for word, text in EVIDENCE.items() if word in shown}
    return {"Runs": RUNS, "Cells": "The published numbers.", **MEANINGS, **evidence}


def source(exhibit: golden.Exhibit) -> str:
    work = golden.work(exhibit.work)
    return f"{work.author} ({work.year}), {exhibit.place}"


def conditions(comparison: Comparison) -> str:
    """How our runs were made, as in "on vax, in place of ibm1620"."""
    parts = [f"on {comparison.machine}"]
    if not comparison.own_machine:
        parts.append(f"in place of {comparison.exhibit.machine}")
    if comparison.as_listed:
        parts.append("as listed")
    if comparison.mended:
        parts.append(f"with {', '.join(comparison.mended)} mended")
    return ", ".join(parts)


def score(comparison: Comparison) -> str:
    if comparison.exhibit.uncompared:
        return comparison.exhibit.uncompared.summary
    if comparison.skipped:
        return "The work lists no program for this exhibit, so it has no score as listed."
    cells, exact, corrected, differing = Score("", [comparison]).counts
    runs = f"{comparison.runs_reproduced} of {comparison.runs} runs reproduce whole"
    if comparison.runs == 1:
        verb = "reproduces" if comparison.runs_reproduced else "does not reproduce"
        runs = f"the run {verb} whole"
    how, lacking = conditions(comparison), len(comparison.unprinted)
    return (
        f"{how[0].upper()}{how[1:]}: {runs}."
        f" {cells} cells, {exact} exact, {corrected} corrected, {differing} differing."
        + f" Published lines that we do not print: {lacking}." * bool(lacking)
        + f" Evidence: {comparison.evidence}."
    )


class Notes:
    """The reasons for the cells and lines that are not exact, each with a number."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        cells = (cell.entry for cell in comparison.cells if cell.entry or cell.status == "differs")
        # The reason for each marked line of a printout, by the line's index.
        self.lines: dict[int, golden.Entry | None] = {}
        for caption in () if comparison.skipped else comparison.exhibit.captions:
            lacking = caption in comparison.unprinted
            if lacking and caption.status != "unprinted":
                self.lines[caption.line] = None
            elif caption.entry and lacking == (caption.status == "unprinted"):
                self.lines[caption.line] = caption.entry
        self.entries = list(dict.fromkeys([*cells, *self.lines.values()]))

    def number(self, verdict: Verdict) -> int:
        return self.entries.index(verdict.entry) + 1

    def summary(self, entry: golden.Entry | None) -> str:
        comparison = self._comparison
        if entry:
            return f"{entry.label.capitalize()} ({entry.id}). {entry.summary}"
        if comparison.as_recorded:
            return "Not in the ledger: this has lost its recorded status."
        if not comparison.mended and not comparison.as_listed:
            own, used = comparison.exhibit.machine, comparison.machine
            return f"Arithmetic. This matches on {own}, and this run was on {used}."
        return f"The program was changed. This run was {conditions(comparison)}."
