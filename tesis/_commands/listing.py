"""`tesis list`."""

from collections.abc import Mapping

import golden
from tesis._catalog import MACHINES, PROGRAMS
from tesis._report.console import GAP, say


def listing() -> None:
    """Name the works, programs, exhibits and machines."""
    works = {w.id: f"{w.author} ({w.year}), {w.title}" for w in golden.works()}
    _section("Works, for `tesis reproduce` and `tesis errata`", works)
    say()
    titles = {name: program.title for name, program in PROGRAMS.items()}
    _section("Programs, for `tesis run` and `tesis diff`", titles)
    say()
    _section("Exhibits, for `tesis reproduce`", {each.id: each.title for each in golden.exhibits()})
    say()
    _section("Machines, for --machine", MACHINES)


def _section(title: str, described: Mapping[str, str]) -> None:
    say(title, "bold")
    width = max(map(len, described))
    for name, description in described.items():
        say(description, indent=2, label=name.ljust(width) + GAP)
