"""`tesis errata`."""

from typing import Annotated

import typer

import golden
from tesis import _catalog
from tesis._report.console import say

_EFFECTS = {
    "result": "It can change a path or a result.",
    "printout": "It changes only what is printed or counted.",
    "none": "It changes no path or result of ours.",
}


def errata(
    name: Annotated[str | None, typer.Argument(metavar="WORK|ENTRY", hidden=True)] = None,
) -> None:
    """Show the ledger: what is wrong in the works, and what we supplied.

    With no name, summarise every entry. With a work, or the id of one entry, give the place and
    the evidence too.

    \b
    tesis errata bures
    tesis errata bures-next-month
    """
    if name is None:
        for work in golden.works():
            _title(work)
            for entry in golden.ledger(work.id):
                say(f"{entry.id} ({entry.label}): {entry.summary}", label="  - ")
            say()
        say("`tesis errata WORK` gives the place and the evidence of each entry.")
        return
    chosen = _catalog.work_or_entry(name)
    if isinstance(chosen, golden.Entry):
        _entry(chosen)
        return
    _title(chosen)
    for entry in golden.ledger(chosen.id):
        say()
        _entry(entry)


def _title(work: golden.Work) -> None:
    say(f"{work.author} ({work.year}), {work.title}", "bold")


def _entry(entry: golden.Entry) -> None:
    say(f"{entry.id} ({entry.label})", "bold")
    say(entry.summary, indent=2)
    say(entry.place, indent=2, label="Place:    ")
    say(entry.evidence, indent=2, label="Evidence: ")
    if entry.programs:
        effect = _EFFECTS[entry.effect or "none"]
        say(f"{', '.join(entry.programs)}. {effect}", indent=2, label="Programs: ")
    if entry.fixes:
        say(f"--fix {entry.id} mends it in {', '.join(entry.fixes)}.", indent=2, label="Fix:      ")
