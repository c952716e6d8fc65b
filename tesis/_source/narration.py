"""What a program is doing at each site, in English and Spanish, from sentences/WORK.toml.

A `[[step]]` there gives the sentence for the sites named in `at`. An event takes it from the
innermost of its calls that has one. A `[[within]]` gives a phrase for a call on the way there.
Either may have `when`, a condition on the routine's variables; the first entry that fits is used.
In a condition, `mends("TIES")` says whether the run mends the bug that the routine calls TIES.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib import resources
from types import CodeType
from typing import Any

LANGUAGES = ("en", "es")


@dataclass(frozen=True, eq=False)
class Entry:
    at: list[str]
    en: str
    es: str
    when: str = ""
    printing: bool = False  # the step only prints what is known already
    distance: str = ""  # in a line search: the multiple of the direction that is being tried
    mark: str = ""  # the array with the point that the sentence speaks of, for the map
    polyhedron: str = ""  # and the one with the vertices of a search within the main search


@cache
def entries(work: str, kind: str) -> dict[str, list[Entry]]:
    """A work's entries of one kind, "step" or "within", by the name of the site."""
    found: dict[str, list[Entry]] = {}
    for table in _read(work).get(kind, []):
        entry = Entry(**table)
        for name in entry.at:
            found.setdefault(name, []).append(entry)
    return found


def fitting(choices: list[Entry], variables: Mapping[str, Any]) -> Entry | None:
    return next((e for e in choices if not e.when or value_of(e.when, variables)), None)


def value_of(expression: str, variables: Mapping[str, Any]) -> Any:
    """An expression of our sentence files, over a routine's variables."""
    return eval(_compiled(expression), {"__builtins__": {"abs": abs}}, variables)


@cache
def _compiled(expression: str) -> CodeType:
    return compile(expression, "<sentences>", "eval")


@cache
def _read(work: str) -> dict[str, Any]:
    file = resources.files("tesis._source").joinpath(f"sentences/{work}.toml")
    return tomllib.loads(file.read_text(encoding="utf-8"))
