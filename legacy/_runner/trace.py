"""The record of a run, read back as events."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from types import MappingProxyType

import numpy as np

from legacy.fortran._core import Words
from legacy.fortran._format import edit_items, printed_lines, read_field
from legacy.fortran._job import EVALUATION, ITERATE, OPENS
from legacy.fortran._names import FORMATS, UNITS
from legacy.fortran._real import DOUBLE
from legacy.machines._machine import Machine

Point = tuple[float, ...]

# The first release pickled only a checksum of the title on a FLEXI deck's card A.
_TITLE_NOT_STORED = 2, "'0(THE TITLE OF THIS DECK WAS NOT STORED)'"


@dataclass(frozen=True)
class Event:
    """Something that a program did, and where it stood. Label 0 is a unit's first statement."""

    unit: str
    label: int


@dataclass(frozen=True)
class Evaluation(Event):
    """One call of the objective."""

    x: Point
    f: float


@dataclass(frozen=True)
class Iterate(Event):
    """The program's answer so far, with its own counts. `f` is NaN where it has no value yet."""

    x: Point
    f: float
    iterations: int
    evaluations: int
    vertices: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Printed(Event):
    """One PRINT or WRITE statement: the label of its FORMAT, and its items."""

    format: int
    values: Point
    _source: str = field(repr=False, compare=False)
    _kinds: Point = field(repr=False, compare=False)
    _machine: Machine = field(repr=False, compare=False)

    @cached_property
    def _edited(self) -> tuple[list[str], list[str]]:
        items = [(v, kind == DOUBLE) for v, kind in zip(self.values, self._kinds, strict=True)]
        return edit_items(self._source, items, self._machine)

    @property
    def lines(self) -> list[str]:
        """The lines on the paper."""
        return printed_lines(self._edited[0])

    @property
    def numbers(self) -> list[Decimal | None]:
        """Each item to the digits printed; None for text, or for a field of asterisks."""
        return [read_field(text) for text in self._edited[1]]


def unit_name(code: float) -> str:
    """DSC, for the unit in legacy/baron/listing/_dsc.py."""
    return UNITS.get(int(code), "").rpartition(".")[2].lstrip("_").upper()


class Record:
    """The pairs that a kernel wrote. Events are made only when they are asked for."""

    _formats: Mapping[int, tuple[int, str]] = MappingProxyType({})  # those that a pickle brought

    def __init__(self, pairs: Words, machine: Machine) -> None:
        self._pairs, self._machine = pairs, machine
        self._starts = np.flatnonzero(pairs[:, 0] == OPENS)
        self._ends = np.append(self._starts[1:], len(pairs))
        self._what = pairs[self._starts, 1]

    def __getstate__(self) -> dict[str, object]:
        """A pickle takes the run's FORMATs along, since one can be made from a deck's title."""
        codes = map(int, set(self._what[self._what > ITERATE].tolist()))
        return vars(self) | {"_formats": {code: self._format(code) for code in codes}}

    def _format(self, code: int) -> tuple[int, str]:
        return self._formats.get(code) or FORMATS.get(code, _TITLE_NOT_STORED)

    @property
    def values(self) -> Words:
        """The objective at each evaluation."""
        return np.asarray(self._pairs[self._starts[self._what == EVALUATION] + 2, 1])

    def last_iterate(self) -> Iterate | None:
        found = np.flatnonzero(self._what == ITERATE)
        event = self._event(found[-1]) if found.size else None
        return event if isinstance(event, Iterate) else None

    def iterates(self) -> list[Iterate]:
        events = map(self._event, np.flatnonzero(self._what == ITERATE).tolist())
        return [event for event in events if isinstance(event, Iterate)]

    def printed(self) -> list[Printed]:
        events = map(self._event, np.flatnonzero(self._what > ITERATE).tolist())
        return [event for event in events if isinstance(event, Printed)]

    def __iter__(self) -> Iterator[Event]:
        return map(self._event, range(len(self._starts)))

    def _event(self, index: int) -> Event:
        tags, words = self._pairs[self._starts[index] : self._ends[index]].T.tolist()
        what, place, values = int(words[0]), (unit_name(tags[1]), int(words[1])), tuple(words[2:])
        if what == EVALUATION:
            return Evaluation(*place, values[1:], values[0])
        if what == ITERATE:
            f, iterations, evaluations, n = values[0], *map(int, values[1:4])
            x, *vertices = (values[i : i + n] for i in range(4, len(values), n))
            return Iterate(*place, x, f, iterations, evaluations, tuple(vertices))
        label, source = self._format(what)
        return Printed(*place, label, values, source, tuple(tags[2:]), self._machine)
