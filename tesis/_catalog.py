"""The names that the command takes, and how one is found from what the user typed."""

import difflib
import re
from collections.abc import Iterable

import golden
from tesis._errors import InputError
from tesis._words import fold, quote

PROGRAMS = {
    "bures/fletcher-powell": "Fletcher-Powell on Winters' smoothing",
    "bures/friedman-savage": "Friedman-Savage on Winters' smoothing",
    "baron/steepest": "Steepest descent (STEEPEST)",
    "baron/newton": "Newton's method (NEWREVIS)",
    "baron/powell": "Powell's conjugate directions (IRENE)",
    "baron/dsc": "Davies, Swann and Campey (COLOMBIA)",
    "donolo/flexi": "Flexible tolerance, with constraints (FLEXI)",
    "farias/mfri": "Fletcher's method on a reactor (MFRI)",
    "farias/hooke-jeeves": "Hooke-Jeeves on a reactor",
    "arias/gauss": "Gauss-Newton regression (NLMAX)",
    "arias/marquardt": "Marquardt's regression (BSOLVE)",
    "arias/powell": "Powell's least squares (SSQMIN)",
}
WORKS = tuple(dict.fromkeys(name.partition("/")[0] for name in PROGRAMS))
# Held equal to legacy.MACHINES by a test. Importing that would make `tesis list` wait for numpy.
MACHINES = {
    "ibm1620": "IBM 1620, Kingston FORTRAN II: 8 decimal digits",
    "cdc3300": "CDC 3300: 36 bits, rounded before normalising (fitted)",
    "ibm1130": "IBM 1130: 23 bits stored, 31 in the accumulator, truncated",
    "vax": "VAX-11: 24 bits, ties away from zero",
    "ieee32": "IEEE single: 24 bits",
    "ieee64": "IEEE double: 53 bits",
    "binary:N": "N bits, from 2 to 53, rounded to nearest",
}

_MOST_LISTED, _MOST_SUGGESTED = 13, 4
_LONGEST_NAME, _LONGEST_ABBREVIATION = 60, 4
_SLIP = 0.8  # the likeness of a name to itself with a letter or two mistyped


def choose(what: str, typed: str, names: Iterable[str], index: str = "tesis list") -> str:
    """The name that was meant, whatever the accents, letter case, spaces and hyphens."""
    known = {_fold(name): name for name in names}
    key = _fold(typed)
    if key in known:
        return known[key]
    near = _nearest(key[:_LONGEST_NAME], list(known))
    message = f"there is no {what} {quote(typed)}."
    if near:
        message += f" Did you mean {' or '.join(repr(known[name]) for name in near)}?"
    if len(known) > _MOST_LISTED:
        raise InputError(f"{message} `{index}` names them all.")
    raise InputError(f"{message} Choose from: {', '.join(known.values())}.")


def program(typed: str) -> str:
    return choose("program", typed, PROGRAMS)


def machine(typed: str) -> str:
    """`legacy` checks the N of binary:N when it runs."""
    if _fold(typed).startswith("binary"):
        return "".join(typed.lower().split())
    return choose("machine", typed, MACHINES)


def work_or_exhibit(typed: str) -> str:
    """Other works than the one named are read only to make a suggestion."""
    head, slash, _ = _fold(typed).partition("/")
    if head not in WORKS:
        return choose("work or exhibit", typed, [*WORKS, *(e.id for e in golden.exhibits())])
    if not slash:
        return head
    among = [each.id for each in golden.exhibits(head)]
    for name in PROGRAMS.keys() - among:
        if _fold(name) == _fold(typed):
            raise InputError(
                f"{name} is a program: `tesis run {name}` runs it."
                f" The exhibits of its work are: {', '.join(among)}."
            )
    return choose("exhibit", typed, among)


def work_or_entry(typed: str) -> golden.Work | golden.Entry:
    """The id of a ledger entry is its work's name, and more."""
    if _fold(typed) in WORKS or "/" in _fold(typed):
        return golden.work(choose("work", typed, WORKS))
    entries = {entry.id: entry for entry in golden.ledger()}
    return entries[choose("work or ledger entry", typed, [*WORKS, *entries], "tesis errata")]


def _nearest(key: str, names: list[str]) -> list[str]:
    """The names of which the key is a half, a slip, a piece or an abbreviation."""
    letters = re.compile(".*?".join(map(re.escape, key[:_LONGEST_ABBREVIATION])))
    for near in (
        [name for name in names if key in name.split("/") or name in key.split("/")],
        difflib.get_close_matches(key, names, n=1, cutoff=_SLIP),
        [name for name in names if key in name],
        difflib.get_close_matches(key, names, n=1),
        [name for name in names if len(key) <= _LONGEST_ABBREVIATION and letters.match(name)],
    ):
        if key and 0 < len(near) <= _MOST_SUGGESTED:
            return near
    return []


def _fold(name: str) -> str:
    return re.sub(r"[\s_\-\u2010-\u2015]", "", fold(name).replace("\\", "/")).strip("/")
