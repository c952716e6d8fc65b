"""The prose about each work, from works/WORK.toml, and the names that the pages use."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import resources

from markupsafe import Markup, escape

SURNAMES = {
    "bures": "Bures",
    "baron": "Barón",
    "donolo": "Donolo",
    "farias": "Farías",
    "arias": "Arias",
}
MACHINES = {
    "ibm1620": "IBM 1620",
    "cdc3300": "CDC 3300",
    "ibm1130": "IBM 1130",
    "vax": "VAX-11",
    "ieee32": "IEEE single",
    "ieee64": "IEEE double",
}


@dataclass(frozen=True)
class Exercise:
    question: str
    command: str
    answer: str


@dataclass(frozen=True)
class Text:
    """`story`, `method` and `today` are paragraphs."""

    question: str
    story: Sequence[str]
    method: Sequence[str]
    today: Sequence[str]
    glossary: Mapping[str, str]
    exercises: Sequence[Exercise]


def text_of(work: str) -> Text:
    file = resources.files("tesis._site") / "works" / f"{work}.toml"
    fields = tomllib.loads(file.read_text(encoding="utf-8"))
    fields["exercises"] = [Exercise(**each) for each in fields["exercises"]]
    return Text(**fields)


def shared_length(a: str, b: str) -> int:
    """How many characters two texts have in common at their start."""
    places = enumerate(zip(a, b, strict=False))
    return next((i for i, (x, y) in places if x != y), min(len(a), len(b)))


def prose(text: str) -> Markup:
    """Plain text as HTML. Its only markup is a pair of backquotes, round code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))
