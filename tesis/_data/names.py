"""Finding a column or a sheet by its name, and listing those that there are."""

import difflib
from collections.abc import Sequence

from tesis._errors import InputError
from tesis._words import fold, quote


def listing(items: Sequence[str]) -> str:
    """Join the first dozen items, and count the rest."""
    more = f" and {len(items) - 12} more" if len(items) > 12 else ""
    return ", ".join(items[:12]) + more


def matches(wanted: str, names: Sequence[str]) -> list[int]:
    """Return the places of the names that are `wanted` exactly or, failing that, once folded."""
    exact = [i for i, name in enumerate(names) if name == wanted]
    return exact or [i for i, name in enumerate(names) if fold(name) == fold(wanted)]


def find(wanted: str, names: Sequence[str], noun: str, flag: str) -> int:
    """Return the place of the column or sheet that has this name or 1-based number."""
    found = matches(wanted, names)
    if len(found) == 1:
        return found[0]
    if found:
        places = listing([str(i + 1) for i in found])
        raise InputError(f"{noun}s {places} are all named {quote(wanted)}; give {flag} a number.")
    if found := matches(wanted, [str(i + 1) for i in range(len(names))]):
        return found[0]
    folded = {fold(name): name for name in names}
    close = difflib.get_close_matches(fold(wanted), folded, n=1)
    hint = f" Did you mean {quote(folded[close[0]])}?" if close and not wanted.isdigit() else ""
    known = listing([f"{i} {quote(name)}" for i, name in enumerate(names, 1)])
    raise InputError(f"there is no {noun} {quote(wanted)}.{hint} Give {flag} one of: {known}.")
