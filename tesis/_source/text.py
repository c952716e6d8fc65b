"""A program's units as `tesis source` prints them."""

import textwrap
from collections.abc import Iterator

from tesis._source.units import Unit, units

_RENDERING = (
    "This is our rendering, in FORTRAN IV notation, of the Python that runs as {program}. It is not"
    " the author's cards, and it need not compile. The recording of a run and the fixes are left"
    " out. Labels in the 8000s are ours, and so are the comments in lower case; `tesis errata`"
    " explains the entries that they name."
)
_RECONSTRUCTION = "A reconstruction, which the work does not list"


def python_text(program: str) -> Iterator[str]:
    for number, unit in enumerate(units(program)):
        yield from ["", ""] if number else []
        yield f"# ===== {_origin(unit)}"
        yield from unit.python


def fortran_text(program: str) -> Iterator[str]:
    yield from _comment(_RENDERING.format(program=program))
    for unit in units(program):
        if not all(card.startswith("C") for card in unit.fortran):
            yield from ["C", "C     " + "=" * 66, *_comment(_origin(unit)), *unit.fortran]


def _origin(unit: Unit) -> str:
    origin = _RECONSTRUCTION if unit.reconstructed else "Transliterated from the listing"
    return f"{origin}: {unit.file}"


def _comment(text: str) -> list[str]:
    return [f"C     {line}" for line in textwrap.wrap(text, 66, break_on_hyphens=False)]
