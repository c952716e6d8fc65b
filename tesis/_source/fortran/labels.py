"""FORTRAN statements with their labels, and the tidying of the jumps between them.

A positive label is the listing's. A negative one is ours, made for a loop or a branch that the
kernel writes with Python's indentation, and gets its number last.
"""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from itertools import count


@dataclass(frozen=True)
class Statement:
    """Its text has {} for each of the labels that it names, and it may be empty, as a label is."""

    text: str
    lines: range  # of the Python that it stands for
    names: tuple[int, ...] = ()
    label: int = 0
    ours: bool = False  # the listing lacks it
    sets: tuple[str, ...] = ()  # the variables that a CALL sets without reading them
    form: "Statement | None" = None  # its FORMAT
    reads: str | None = None  # for a READ, the text of its FORMAT, or "" for a free list

    @property
    def spelt(self) -> str:
        return self.text.format(*self.names) if self.names else self.text

    @property
    def leaves(self) -> bool:
        """Whether control never goes on to the next statement."""
        arithmetic_if = self.text.endswith("){},{},{}")
        return arithmetic_if or bool(re.match(r"GO TO|RETURN$|STOP( |$)", self.text))

    @property
    def is_do(self) -> bool:
        return self.text.startswith("DO {} ")


def tidied(statements: list[Statement]) -> list[Statement]:
    """The same program, with no jump to the next statement and no label of ours that is idle."""
    while True:
        before = statements
        for tidy in (_without_idle_labels, _threaded, _attached, _without_idle_jumps, _loops_shut):
            statements = tidy(statements)
        if statements == before:
            return [s if s.text else replace(s, text="CONTINUE") for s in statements]


def numbered(statements: list[Statement], first: int, lines: Container[int]) -> list[Statement]:
    """Our labels that the statements on some lines name, numbered in the order that they stand."""
    named = [name for s in statements if s.lines.start in lines for name in s.names if name < 0]
    ours = [s.label for s in statements if s.label in named] + named
    return _renamed(statements, dict(zip(dict.fromkeys(ours), count(first))))


def _renamed(statements: list[Statement], new: dict[int, int]) -> list[Statement]:
    return [
        replace(s, label=new.get(s.label, s.label), names=tuple(new.get(n, n) for n in s.names))
        if s.label in new or not new.keys().isdisjoint(s.names)
        else s
        for s in statements
    ]


def _without_idle_labels(statements: list[Statement]) -> list[Statement]:
    named = {name for s in statements for name in s.names}
    kept = (s if s.label >= 0 or s.label in named else replace(s, label=0) for s in statements)
    return [s for s in kept if s.text or s.label]


def _threaded(statements: list[Statement]) -> list[Statement]:
    """A jump to a GO TO of ours goes straight to where that leads."""
    ends = {s.names[0] for s in statements if s.is_do}
    short = {s.label: s.names[0] for s in statements if s.label < 0 and s.text == "GO TO {}"}
    short = {label: target for label, target in short.items() if label not in ends}
    return [
        replace(s, names=tuple(short.get(n, n) for n in s.names)) if s.names else s
        for s in statements
    ]


def _attached(statements: list[Statement]) -> list[Statement]:
    """Each bare label moves to the next statement. Of two labels there, the listing's stays."""
    kept: list[Statement] = []
    same: dict[int, int] = {}
    for s in statements:
        bare = kept[-1] if kept and not kept[-1].text else None
        if bare and (bare.label < 0 or s.label <= 0 or bare.label == s.label):
            kept.pop()
            label = s.label if s.label > 0 else bare.label
            same = {old: label if new == bare.label else new for old, new in same.items()}
            same |= {old: label for old in (bare.label, s.label) if old and old != label}
            s = replace(s, label=label)
        kept.append(s)
    return _renamed(kept, same)


def _without_idle_jumps(statements: list[Statement]) -> list[Statement]:
    kept: list[Statement] = []
    for s in statements:
        if kept and kept[-1].leaves and not s.label:
            continue  # nothing can reach it
        if kept and kept[-1].text == "GO TO {}" and kept[-1].names == (s.label,):
            kept[-1] = replace(kept[-1], text="", names=())
        kept.append(s)
    return kept


def _loops_shut(statements: list[Statement]) -> list[Statement]:
    """Nested loops that end together share their CONTINUE."""
    jumped = {name for s in statements if not s.is_do for name in s.names}
    kept: list[Statement] = []
    for s in statements:
        inner = kept[-1] if kept and kept[-1].text == s.text == "CONTINUE" else None
        shared = inner and (min(inner.label, s.label) < 0 or inner.label == s.label)
        if inner and shared and s.label not in jumped:
            rest = [*kept, *statements[len(kept) + 1 :]]
            label = max(inner.label, s.label)
            return _loops_shut(_renamed(rest, {inner.label: label, s.label: label}))
        kept.append(s)
    return kept


def shortened(statements: list[Statement]) -> list[Statement]:
    """A loop of one statement ends on it, with no CONTINUE."""
    jumped = {name for s in statements if not s.is_do for name in s.names}
    kept: list[Statement] = []
    for s in statements:
        alone = len(kept) > 1 and kept[-2].is_do and kept[-2].names == (s.label,)
        idle = s.text == "CONTINUE" and s.label not in jumped
        if alone and idle and not kept[-1].label and not kept[-1].leaves:
            kept[-1] = replace(kept[-1], label=s.label)
        else:
            kept.append(s)
    return kept


def read_before_set(statements: list[Statement], name: str) -> bool:
    """Whether some path uses a variable before it has a value. A DO is taken to run once."""
    places = {s.label: place for place, s in enumerate(statements)}
    seen, todo = set(), [0]
    while todo:
        if (place := todo.pop()) in seen or place == len(statements):
            continue
        seen.add(place)
        s = statements[place]
        if name in s.sets or (s.reads is not None and re.search(rf"\b{name}\b", s.text)):
            continue
        counts = re.search(rf",{name}=", s.text)  # an implied DO
        if not counts and re.search(rf"\b{name}\b(?!=)", s.text):
            return True
        if not (counts or re.match(rf"(DO \S+ )?{name}=", s.text)):
            todo += [place + 1] * (not s.leaves) + [places[n] for n in s.names if not s.is_do]
    return False
