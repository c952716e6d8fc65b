"""Finds the name that the user meant, or refuses it and suggests the nearest."""

import difflib
import functools
import re
from collections.abc import Iterable
from typing import Any

from tesis._errors import InputError
from tesis._message import Message, joined
from tesis._words import fold, quote

_MOST_LISTED, _MOST_SUGGESTED = 13, 4
_LONGEST_NAME, _LONGEST_ABBREVIATION = 60, 4
_SLIP = 0.8  # the likeness of a name to itself with a letter or two mistyped


def choose(
    what: str, typed: str, names: Iterable[str], index: str = "tesis list", field: str = ""
) -> str:
    """The name that was meant, whatever the accents, letter case, spaces and hyphens.

    `field` is the flag that gave it, unless `what` is that flag's name.
    """
    known = {bare(name): name for name in names}
    key = bare(typed)
    if key in known:
        return known[key]
    near = _nearest(key[:_LONGEST_NAME], list(known))
    said = [
        Message(
            "there is no {what} {name}.", what=what, name=quote(str(typed)), field=field or what
        )
    ]
    if near:
        meant = functools.reduce(_either, (repr(known[name]) for name in near))
        said.append(Message("Did you mean {name}?", name=meant))
    if len(known) > _MOST_LISTED:
        raise InputError(
            Message("{fault} `{index}` names them all.", fault=joined(said), index=index)
        )
    said.append(Message("Choose from: {names}.", names=", ".join(known.values())))
    raise InputError(joined(said))


def _either(a: str, b: str) -> str:
    return Message("{a} or {b}", a=a, b=b)


def table_format(typed: object) -> str | None:
    """The format of a table to paste, or None for the usual text."""
    if typed is not None and not isinstance(typed, str):
        raise InputError(f"format must be text, not {type(typed).__name__}.")
    if typed is not None and bare(typed) == "json":
        raise InputError("JSON has an option of its own. Give --json in place of --format json.")
    form = choose(
        "format", "text" if typed is None else typed, ("csv", "markdown", "latex", "text")
    )
    return None if form == "text" else form


def truth(keyword: str, given: Any) -> bool:
    """A switch from Python: True or False, numpy's too, or 1 or 0. The text "no" would be true."""
    plain = given.item() if getattr(given, "ndim", None) == 0 else given
    if not (isinstance(plain, int) and plain in (0, 1)):
        raise InputError(f"{keyword} takes True or False, not {quote(str(given))}")
    return bool(plain)


def listed(given: Any) -> list[str]:
    """The names in one text or in several. Each text may hold several, with commas between."""
    several = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    items = given if several and getattr(given, "ndim", None) != 0 else [given]
    return [name for item in items if item is not None for name in str(item).split(",")]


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


def bare(name: str) -> str:
    """A name without its accents, letter case, spaces and hyphens."""
    return re.sub(r"[\s_\-\u2010-\u2015]", "", fold(str(name)).replace("\\", "/")).strip("/")
