"""What the names in a formula stand for: its unknowns and, in a model, the columns of the data.

An unknown has a subscript from 1. A model's predictors have 0, -1, -2, ... in order of first use.
"""

import difflib
import re
import unicodedata
from collections.abc import Sequence

from legacy._errors import InputError
from legacy._message import Message

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"[^\W\d{SUPERSCRIPTS}][^\W{SUPERSCRIPTS}]*"
_MOST_LISTED = 12


class Names:
    """Without names of their own, the unknowns are x1, x2, ... or, in a model, b1, b2, ..."""

    def __init__(self, model: bool, unknowns: Sequence[str], columns: Sequence[str]) -> None:
        if isinstance(unknowns, str) or isinstance(columns, str):
            raise InputError("names and columns must be sequences of names, not one text")
        if len(columns) and not model:
            raise InputError("only a model has columns: make it with Formula(..., model=True)")
        self.model, self.letter = model, "b" if model else "x"
        self.unknowns, self.columns = tuple(unknowns), tuple(map(str, columns))
        self.predictors: list[str] = []
        for place, name in enumerate(self.unknowns):
            if not (isinstance(name, str) and re.fullmatch(NAME, name)):
                raise InputError(
                    Message(
                        "{name!r} cannot be a name: begin with a letter, and go on with letters, "
                        "digits and _",
                        name=name,
                        field="start",
                    )
                )
            if name in self.unknowns[:place]:
                raise InputError(
                    Message("the name {name} is given twice", name=name, field="start")
                )

    def exact(self, written: str) -> int | None:
        """The subscript of a name that is spelt just as it was declared.

        Such a name hides a constant or a function, but a column never hides e, pi or b1.
        """
        if written in self.unknowns:
            return self.unknowns.index(written) + 1
        numbered = not self.unknowns and re.fullmatch(r"[bB]_?[0-9]+", written)
        only_x = written == "X" and "x" not in self.columns  # It means the same as x.
        if written in self.columns and not (numbered or only_x or written in ("e", "pi")):
            return self._predictor(written)
        return None

    def loose(self, written: str) -> int | None:
        """The same, whatever the letter case and accents, and with _ for a heading's spaces.

        In a model, x stands for whichever column the caller chooses.
        """
        if self.model and written.lower() == "x":
            return self._predictor("x")
        if not self.unknowns and re.fullmatch(rf"{self.letter}_?[0-9]+", written.lower()):
            return None
        found = [name for name in (*self.unknowns, *self.columns) if _key(name) == _key(written)]
        if len(found) != 1:
            return None
        if found[0] in self.unknowns:
            return self.unknowns.index(found[0]) + 1
        return self._predictor(found[0])

    def nearest(self, written: str) -> str | None:
        """The known name of which this may be a misspelling."""
        known = {_key(name): name for name in (*self.unknowns, *map(_as_written, self.columns))}
        near = difflib.get_close_matches(_key(written), known, n=1, cutoff=0.7)
        return known[near[0]] if near else None

    def known(self) -> Message:
        unknowns = _listed(self.unknowns) or f"{self.letter}1, {self.letter}2, ..."
        if not self.model:
            return Message("the variables are {names}", names=unknowns)
        usable = [name for name in map(_as_written, self.columns) if re.fullmatch(NAME, name)]
        if not usable:
            return Message(
                "a model has the observation x and the parameters {names}", names=unknowns
            )
        both = {"names": unknowns, "columns": _listed(usable)}
        return Message("the parameters are {names}, and the columns are {columns}", **both)

    def _predictor(self, name: str) -> int:
        if name not in self.predictors:
            self.predictors.append(name)
        return -self.predictors.index(name)


def _as_written(heading: str) -> str:
    """A column's heading as a formula can write it: "Time (s)" is Time_s."""
    return re.sub(r"\W+", "_", heading).strip("_")


def _key(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return _as_written("".join(letter for letter in letters if not unicodedata.combining(letter)))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(name[:30] for name in names[:_MOST_LISTED]) + ", ..." * (
        len(names) > _MOST_LISTED
    )
