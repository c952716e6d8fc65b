"""What the pages say in the same way in both editions: names, formulas and exercises' runs."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from importlib import resources
from typing import NamedTuple

from latex2mathml.converter import convert
from markupsafe import Markup, escape

SURNAMES = {
    "bures": "Bures",
    "baron": "Barón",
    "donolo": "Donolo",
    "farias": "Farías",
    "arias": "Arias",
}


class Exercise(NamedTuple):
    """An exercise is done by a command, or by a link to a live run."""

    command: str | None = None
    link: str | None = None


class Material(NamedTuple):
    """The contents of works/WORK.toml. Its keys are those of texts/LANGUAGE/WORK.toml.

    The `formulas` under a key are in LaTeX, and follow the paragraph of the method with that key.
    """

    formulas: Mapping[str, Sequence[str]]
    exercises: Mapping[str, Exercise]


def material_of(work: str) -> Material:
    file = resources.files("tesis._site") / "works" / f"{work}.toml"
    fields = tomllib.loads(file.read_text(encoding="utf-8"))
    exercises = {name: Exercise(**each) for name, each in fields["exercises"].items()}
    return Material(fields["formulas"], exercises)


def shared_length(a: str, b: str) -> int:
    """How many characters two texts have in common at their start."""
    places = enumerate(zip(a, b, strict=False))
    return next((i for i, (x, y) in places if x != y), min(len(a), len(b)))


def prose(text: str) -> Markup:
    """Plain text as HTML. Its only markup is a pair of backquotes, round code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def typeset(latex: str, display: str = "inline") -> Markup:
    """A formula as MathML, which a browser typesets by itself. `display` may be "block"."""
    mathml = convert(latex, display=display)
    return Markup(mathml.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ""))
