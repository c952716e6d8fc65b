"""A program's units as `tesis source` prints them."""

from collections.abc import Iterator

from tesis._source.fortran.cards import RULE, comment_cards, program_cards
from tesis._source.fortran.setup import Setup
from tesis._source.units import units

_RENDERING = (
    "This is our rendering, in FORTRAN IV notation, of the Python that runs as {program}. It is not"
    " the author's cards. Statements and comments in lower case are ours, and so are the labels in"
    " the 8000s; `tesis errata` explains the entries that they name. It compiles with gfortran"
    " -std=legacy, and `tesis export` writes it with its data cards."
)
_RECONSTRUCTION = "A reconstruction, which the work does not list"


def python_text(program: str) -> Iterator[str]:
    for number, unit in enumerate(units(program)):
        yield from ["", ""] if number else []
        yield f"# ===== {_origin(unit.reconstructed, unit.file)}"
        yield from unit.python


def fortran_text(setup: Setup) -> Iterator[str]:
    yield from _comment(_RENDERING.format(program=setup.program))
    for file, cards in program_cards(setup).items():
        if not all(card.text.startswith("C") for card in cards):
            yield from ["C", RULE, *_comment(_origin(file.reconstructed, file.path))]
            yield from (card.text for card in cards)


def _origin(reconstructed: bool, path: str) -> str:
    return f"{_RECONSTRUCTION if reconstructed else 'Transliterated from the listing'}: {path}"


def _comment(text: str) -> list[str]:
    return [card.text for card in comment_cards(text, 0)]
