"""The claims as a reader sees them: a verdict for each, and its conditions with their commands."""

import shlex
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import golden
from tesis._catalog import PROGRAMS
from tesis._claims.conditions import CONDITIONS, View
from tesis._claims.trial import Finding, Tried
from tesis._message import Message, joined
from tesis._report.document import Document, Paragraph, Section
from tesis._report.tables import Table
from tesis._reproduce.published import BUDGET, Job

_MEANINGS = {
    "published": Message("in the published numbers"),
    "period": Message("on the work's own machine"),
    "true-calls": Message("when every call of the function is counted"),
    "ieee64": Message("in today's arithmetic"),
    "mended": Message("with the bugs mended"),
    "modern": Message("with the modern methods"),
    "nearby": Message("when the starts move by 0.1%"),
}
_EXCUSED = Message("That comes from runs that we do not reproduce, so it does not count.")
_REPEATING = (
    "Where a test uses many runs, `tesis run` is given for the first of them, and for the first "
    "nearby start. Modern's evaluations here leave out its final check: with --format csv, a diff "
    "gives those calls apart."
)
_SHOW = {
    "published": "--show published",
    "period": "--show ours",
    "ieee64": "--machine ieee64 --show ours",
    "mended": "--fix all --show ours",
}
_MOST_NAMED = 3  # exhibits; for more, a command names their work
_ID = 29  # the width of the column of ids
_WORDS = {True: "yes", False: "no", None: "-"}


def verdict(found: Tried, language: str = "en") -> Message:
    """One sentence. `language` is for the reason why a claim has no test, which `golden` holds."""
    if found.outcome == "untestable":
        why = found.claim.text("untestable", language)
        return Message("It cannot be tested here: {why}", why=why[0].lower() + why[1:])
    if found.outcome == "contradicted" and "published" in found.against:
        return Message("The work's own numbers contradict it.")
    if found.outcome == "contradicted":
        return Message("The work's numbers cannot decide it, and its own program contradicts it.")
    if found.outcome == "overturned":
        return Message("It held then, but does not hold {where}.", where=_listed(found.against))
    if found.failing:
        return Message(
            "It holds in the work; in our reconstruction of the program it does not hold {where}, "
            "which is no fault of the author's.",
            where=_listed(found.failing),
        )
    if any(each.excused for each in found.conditions.values()):
        return Message(
            "It holds in the work, and fails here only through runs that we do not reproduce."
        )
    if found.failing_starts:
        return Message(
            "It holds, though not from {count} of the {starts} nearby starts.",
            count=found.failing_starts,
            starts=len(found.nearby),
        )
    return Message("It holds.")


def figure(finding: Finding) -> Message | None:
    return finding.figure and joined([finding.figure, _EXCUSED if finding.excused else ""])


def nearby_figure(found: Tried) -> Message:
    figure = Message(
        "It holds from {count} of {starts} nearby starts.",
        count=_holding(found),
        starts=len(found.nearby),
    )
    if excused := sum(each.excused for each in found.nearby):
        why = Message(
            "From {count} it fails only through runs that we do not reproduce.", count=excused
        )
        return joined([figure, why])
    return figure


def record(found: Tried) -> dict[str, Any]:
    claim = found.claim
    conditions = {
        name: {"holds": each.holds, "figure": figure(each), "commands": commands(each.view)}
        for name, each in found.conditions.items()
    }
    return {
        "id": claim.id,
        "work": claim.work,
        "says": claim.text("says"),
        "place": claim.text("place"),
        "test": _test(found),
        "note": claim.text("note") or None,
        "limits": dict(claim.limits),
        "outcome": found.outcome,
        "verdict": verdict(found),
        "conditions": conditions,
        "nearby": {"starts": len(found.nearby), "holds": _holding(found)},
        "ledger": claim.ledger,
        "exhibits": claim.exhibits,
    }


def document(listed: Sequence[Tried], detailed: Sequence[Tried]) -> Document:
    sections: list[Section] = []
    if listed:
        sections.append([Paragraph(summary(listed), bold=True)])
    for work, group in groupby(listed, lambda found: found.claim.work):
        lines = [Paragraph(_cited(work), bold=True)]
        for found in group:
            lines.append(Paragraph(found.claim.text("says"), found.claim.id.ljust(_ID)))
            lines.append(Paragraph(verdict(found), "->".rjust(_ID - 1) + " "))
        sections.append(lines)
    if listed:
        sections.append([Paragraph(f"To see the figures: tesis claims {listed[0].claim.id}")])
    for found in detailed:
        sections += _in_detail(found)
    return Document(sections)


def summary(tried: Sequence[Tried]) -> Message:
    outcomes = [found.outcome for found in tried]
    return Message(
        "Claims: {total}. Still holding: {holds}. Held then, and overturned since: {overturned}. "
        "Contradicted by the work itself: {contradicted}. Not testable here: {untestable}.",
        total=len(tried),
        **{
            name: outcomes.count(name)
            for name in ("holds", "overturned", "contradicted", "untestable")
        },
    )


def for_a_paper(listed: Sequence[Tried], detailed: Sequence[Tried]) -> Iterator[Table]:
    """The words stand below the table, where they can wrap."""
    for work, group in groupby(listed, lambda found: found.claim.work):
        tried = list(group)
        rows = [
            [
                each.claim.id,
                *(_WORDS[c.holds] for c in each.conditions.values()),
                _starts(each),
                each.outcome,
            ]
            for each in tried
        ]
        notes = [f"{each.claim.id}: {each.claim.text('says')} {verdict(each)}" for each in tried]
        notes.append("A dash stands where a condition says nothing about the claim.")
        headings = [("claim", *CONDITIONS, "nearby", "outcome")]
        yield Table("<" * len(headings[0]), headings, rows, f"The claims of {_cited(work)}", notes)
    for found in detailed:
        claim = found.claim
        rows = [[name, word, text] for name, word, text, _ in _conditions(found)]
        title = f"{claim.text('says')} {_cited(claim.work)}, {claim.text('place')}"
        notes = [verdict(found), f"Test: {_test(found)}", *filter(None, [claim.text("note")])]
        yield Table(
            "<<<", [("condition", "holds", "figure")], rows or [["none", "-", ""]], title, notes
        )


def as_data(tried: Sequence[Tried]) -> Table:
    keys = "id", "work", "says", "place", "test", "outcome", "verdict"
    names = [name.replace("-", "_") for name in CONDITIONS]
    columns = [*keys, *names, "nearby_starts", "nearby_holds", *(f"{n}_figure" for n in names)]
    rows = []
    for each in map(record, tried):
        holds, figures = zip(
            *((c["holds"], c["figure"]) for c in each["conditions"].values()), strict=True
        )
        rows.append([*(each[key] for key in keys), *holds, *each["nearby"].values(), *figures])
    return Table.of_data(columns, rows)


def commands(view: View) -> list[str]:
    """What shows the runs behind a condition. Of many similar runs, it gives the first."""
    exhibits = list(dict.fromkeys(filter(None, view.jobs.values())))
    single = [job for job, exhibit in view.jobs.items() if exhibit is None]
    lines = []
    if view.nudge is not None:
        single = list(view.jobs)[:1]
    elif view.condition in _SHOW and exhibits:
        names = exhibits if len(exhibits) <= _MOST_NAMED else [golden.exhibit(exhibits[0]).work]
        lines.append(f"tesis reproduce {' '.join(names)} {_SHOW[view.condition]}")
    elif any(view.as_run(job) != job for job in view.jobs):  # A diff would restate the problem.
        single += [next(job for job in view.jobs if view.jobs[job] == name) for name in exhibits]
    elif len(exhibits) > _MOST_NAMED:
        lines.append(f"tesis diff {golden.exhibit(exhibits[0]).work}")
    else:
        lines += [f"tesis diff {name}{'-table' * (name in PROGRAMS)}" for name in exhibits]
    return lines + [_run(view, job) for job in single if view.condition != "published"]


def _run(view: View, job: Job) -> str:
    words, modern = ["tesis", "run", job.program], view.condition == "modern"
    for name, value in view.as_run(job).options:
        text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
        if name in ("objective", "problem", "start", "step", "line_search"):
            words += [f"--{name.replace('_', '-')}", text]
        elif not modern or name == "constrained":
            words += ["--set", f"{name}={text.lower()}"]
    more = {"ieee64": ["--machine", "ieee64"], "mended": ["--fix", "all"]}.get(view.condition, [])
    words += ["--modern"] if modern else [*more, "--set", f"budget={BUDGET}"]
    return " ".join(word if shlex.quote(word) == word else f'"{word}"' for word in words)


def _in_detail(found: Tried) -> list[Section]:
    claim = found.claim
    head = [
        Paragraph(f"{claim.id}: {claim.text('says')}", bold=True),
        Paragraph(f"{_cited(claim.work)}, {claim.text('place')}."),
    ]
    facts = {"Verdict": verdict(found), "Test": claim.text("test"), "Note": claim.text("note")}
    about = [
        Paragraph(text, name.ljust(9), name == "Verdict") for name, text in facts.items() if text
    ]
    rows = list(_conditions(found))
    answers = [Paragraph(text, f"{name:<12}{word:<5}") for name, word, text, _ in rows]
    repeats = [[name, line] for name, _, _, lines in rows for line in lines]
    table: Section = [Table("<<", [("condition", "to repeat it")], repeats), Paragraph(_REPEATING)]
    entries = (entry for entry in golden.ledger(claim.work) if entry.id in claim.ledger)
    ledger = [Paragraph(f"{entry.summary} (tesis errata {entry.id})", "- ") for entry in entries]
    return [head, about, answers, table if repeats else [], ledger]


def _conditions(found: Tried) -> Iterator[tuple[str, str, str, list[str]]]:
    """Each condition's name, its answer, its figure and its commands."""
    if found.nearby:
        for name, each in found.conditions.items():
            text = figure(each) or "This says nothing about the claim."
            yield name, _WORDS[each.holds], text, commands(each.view)
        yield "nearby", _starts(found), nearby_figure(found), commands(found.nearby[0].view)


def _test(found: Tried) -> str:
    return found.claim.text("test") or f"None. {found.claim.text('untestable')}"


def _holding(found: Tried) -> int:
    return sum(each.holds is True for each in found.nearby)


def _starts(found: Tried) -> str:
    return f"{_holding(found)}/{len(found.nearby)}" if found.nearby else "-"


def _cited(work: str) -> str:
    found = golden.work(work)
    return f"{found.author} ({found.year})"


def _listed(conditions: Sequence[str]) -> Message:
    *others, last = (_MEANINGS[name] for name in conditions)
    if not others:
        return last
    return Message("{others} and {last}", others=joined(others, ", "), last=last)
