"""The authors' conclusions, from each work's claims.toml.

Each text is a table with the keys `en` and `es`. A text may name one of the claim's `limits` in
braces, so that the threshold that is shown is the one that is used.
"""

import functools
from collections.abc import Mapping
from dataclasses import dataclass

from golden._library import _folder
from golden._library import ledger as _ledger
from golden._toml import Table

LANGUAGES = "en", "es"
_TEXTS = "says", "place", "test", "note", "untestable"


@dataclass(frozen=True)
class Claim:
    """A conclusion, in our words.

    `texts` has, for each language, what the claim `says`, its `place` in the work and its `test`.
    It may have a `note` on how we read it. If it has `untestable`, that says why there is no test.
    `ledger` names the entries behind the verdict, and `exhibits` the tables that show it.
    """

    id: str
    work: str
    texts: Mapping[str, Mapping[str, str]]
    limits: Mapping[str, float]
    ledger: tuple[str, ...]
    exhibits: tuple[str, ...]

    def text(self, key: str, language: str = "en") -> str:
        return self.texts[language].get(key, "")


@functools.cache
def claims(work: str) -> tuple[Claim, ...]:
    """In the order of the work."""
    file = Table.read(_folder(work) / "claims.toml")
    file.allow("claim")
    return tuple(_claim(table, work) for table in file.tables("claim"))


def _claim(table: Table, work: str) -> Claim:
    table.allow("id", "limits", "ledger", "exhibits", *_TEXTS)
    limits, entries = table.table("limits").values, table.names("ledger")
    for name in set(entries) - {entry.id for entry in _ledger(work)}:
        raise table.error("ledger", f"the ledger has no entry {name!r}")
    texts = {
        language: {
            key: table.table(key).get(language, str).strip().format(**limits)
            for key in _TEXTS
            if key in table.values or key in ("says", "place")
        }
        for language in LANGUAGES
    }
    exhibits = tuple(f"{work}/{name}" for name in table.names("exhibits"))
    return Claim(table.get("id", str), work, texts, limits, entries, exhibits)
